/** Last touches to a case with a lexer. An odd character that is left after them is one that the fault needs. */
import type { RichInput } from '../../grammar/grammar';
import { allPatterns, isCharClass, type Lexer, type Pattern } from '../../grammar/lexer';
import type { Case } from '../judge/divergence';

const LETTERS = [...'xyzwvutsrqponmlkjihgfedcba'];
const MOST_CHARACTERS = 12;

const literalsOf = (lexer: Lexer): string =>
  lexer.flatMap(({ match }) => allPatterns(match).filter((pattern) => typeof pattern === 'string')).join('');

const textsOf = ({ input, history }: Case): string => [...history, input].filter((each) => each !== null).join('');

/** The characters of a case's literals and texts that are not as plain as can be. */
export function oddCharacters(subject: Case): string[] {
  const { lexer } = subject.grammar;
  const all = lexer ? [...new Set(literalsOf(lexer) + textsOf(subject))] : [];
  return all.filter((character) => !/[a-z ?]/.test(character)).slice(0, MOST_CHARACTERS);
}

/** Everywhere but in classes: a space for what only skips have, a letter for what tokens have, and otherwise `?`. */
export function withoutCharacter(subject: Case, odd: string): Case {
  const { grammar, input, history } = subject;
  const lexer = grammar.lexer!;
  const used = literalsOf(lexer) + textsOf(subject);
  const inToken = literalsOf(lexer.filter(({ terminal }) => terminal !== null)).includes(odd);
  const choices = inToken ? LETTERS : [literalsOf(lexer).includes(odd) ? ' ' : '?', ...LETTERS];
  const plain = choices.find((character) => !used.includes(character)) ?? odd;
  const inPattern = (pattern: Pattern): Pattern => {
    if (typeof pattern === 'string') return pattern.replaceAll(odd, () => plain);
    return isCharClass(pattern) ? pattern : { ...pattern, of: pattern.of.map((side) => side.map(inPattern)) };
  };
  const inText = (text: RichInput): RichInput => inPattern(text as string) as string;
  return {
    ...subject,
    grammar: { ...grammar, lexer: lexer.map(({ terminal, match }) => ({ terminal, match: match.map(inPattern) })) },
    input: input === null ? null : inText(input),
    history: history.map(inText),
  };
}

/** The entries in the order of the terminals, and then the skips. */
export function withLexerInOrder(subject: Case): Case {
  const { lexer, terminals } = subject.grammar;
  const rank = (terminal: string | null): number =>
    terminal === null ? terminals.length : terminals.indexOf(terminal);
  const sorted = lexer?.toSorted((a, b) => rank(a.terminal) - rank(b.terminal));
  return sorted ? { ...subject, grammar: { ...subject.grammar, lexer: sorted } } : subject;
}
