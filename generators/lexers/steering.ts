/** Makes sure that the longest match can give every entry. The reference lexer comes from outside, as `LexerOracle`. */
import type { Lexer, LexerEntry } from '../../grammar/lexer';
import type { Random } from '../random';
import { LETTERS } from './characters';
import { times } from './patterns';
import { anyWord, coveringWords } from './words';

export interface EntryMatch {
  readonly terminal: string | null;
  readonly end: number;
}

/** The entries that match at an index of a text, in their order, each with the end of its longest match; and how far any looked. */
export type Matcher = (text: string, at: number) => { readonly matches: readonly EntryMatch[]; readonly reach: number };

export type LexerOracle = (lexer: Lexer) => Matcher;

/** Whether the longest match at the start of `word + after` is just the word, as that terminal. */
export function readsAs(matcher: Matcher, terminal: string | null, word: string, after: string = ''): boolean {
  if (word === '') return false;
  const { matches } = matcher(word + after, 0);
  const winner = matches.find(({ end }) => end === word.length);
  return winner?.terminal === terminal && matches.every(({ end }) => end <= word.length);
}

/** The entries for which no word was found that the longest match gives to them. */
export function shadowed(lexer: Lexer, oracle: LexerOracle, random: Random): LexerEntry[] {
  const matcher = oracle(lexer);
  return lexer.filter(({ terminal, match }) => {
    const wins = (word: string): boolean => readsAs(matcher, terminal, word);
    return !wins(anyWord(match, random)) && !coveringWords(match, random).some(wins);
  });
}

/** A skip that is shadowed goes, and a terminal that is gets a literal at the front, where it wins every tie. */
export function unshadowed(lexer: Lexer, oracle: LexerOracle, random: Random): Lexer {
  const lost = shadowed(lexer, oracle, random);
  if (lost.length === 0) return lexer;
  const literals = lost
    .filter(({ terminal }) => terminal !== null)
    .map(({ terminal }) => ({ terminal, match: [times(3, () => random.pick(LETTERS)).join('')] }));
  return unshadowed([...literals, ...lexer.filter((entry) => !lost.includes(entry))], oracle, random);
}

/** One terminal becomes a word of an earlier pattern, and so never wins: a keyword that its author put behind the names. */
export function withKeywordBehind(lexer: Lexer, random: Random): Lexer {
  const tokens = random.shuffled(lexer.filter(({ terminal }) => terminal !== null));
  const pattern = tokens.find(({ match }) => match.some((part) => typeof part !== 'string'));
  const [keyword, word] = [tokens.find((entry) => entry !== pattern), anyWord(pattern?.match ?? [], random)];
  if (!keyword || word === '') return lexer;
  return [...lexer.filter((entry) => entry !== keyword), { terminal: keyword.terminal, match: [word] }];
}
