import { featuresOf } from '../../../grammar/features';
import type { Reading } from '../../../grammar/formats/reading';
import { separatorOf } from '../../../grammar/formats/spelling';
import type { Lexer, Pattern as Plain } from '../../../grammar/lexer';
import { FIRST_MODE, type Lexicon, type Piece, type TokenRule } from '../../../grammar/lexing/lexicon';
import { merged } from '../../../grammar/formats/code-ranges';
import { rangesOf } from '../../../grammar/lexing/ranges';

export interface TextOptions {
  /** From `--tokens`. */
  readonly tokens?: readonly TokenRule[];
  /** The grammar is Yacc's: its tokens are cut before they are parsed, and its conflicts go to the defaults. */
  readonly yacc?: boolean;
}

const WHITE_SPACE: TokenRule = { terminal: null, match: [{ chars: rangesOf(' \t\n\v\f\r') }] };

function lexiconOf(lexer: Lexer): Lexicon {
  const piece = (each: Plain): Piece => {
    if (typeof each === 'string') return each;
    if ('chars' in each) return { chars: merged(each.chars) };
    const { op, of } = each;
    return {
      of: of.map((side) => side.map(piece)),
      min: Number(op === '+' || op === '()'),
      max: op === '*' || op === '+' ? Infinity : 1,
    };
  };
  return { rules: lexer.map(({ terminal, match }) => ({ terminal, match: match.map(piece) })), choice: 'longest' };
}

export function ownLexicon({ lexicon, rich }: Reading): Lexicon | undefined {
  return lexicon ?? (rich?.lexer && lexiconOf(rich.lexer));
}

/** Texts go before patterns, so a keyword is no name. */
const inOrder = (rules: readonly TokenRule[]): TokenRule[] =>
  rules.toSorted((a, b) => Number(!a.keyword) - Number(!b.keyword));

/** For a grammar without a lexer: a terminal is its alias or its name, and white space is skipped unless the rules have it. */
function speltLexicon(reading: Reading, { tokens = [], yacc }: TextOptions): Lexicon {
  const { grammar, rich = grammar, aliases, errorToken } = reading;
  const given = new Set(tokens.map(({ terminal }) => terminal));
  const spelt = grammar.terminals
    .filter((terminal) => !given.has(terminal) && terminal !== errorToken)
    .map((terminal) => ({ terminal, text: aliases?.get(terminal) ?? terminal }));
  const own = spelt
    .filter(({ text }) => text !== '')
    .sort((a, b) => b.text.length - a.text.length)
    .map(({ terminal, text }) => ({ terminal, match: [text], keyword: true }));
  const isFree =
    !yacc && tokens.length === 0 && featuresOf(rich).every((each) => each === 'ebnf' || each === 'separators');
  const end = spelt.find(({ text }) => text === '')?.terminal;
  const rules = [...inOrder([...tokens, ...own]), ...(separatorOf(reading) === '' ? [] : [WHITE_SPACE])];
  return { rules, choice: isFree ? 'contextual' : 'longest', ...(end && { end }) };
}

/** What cuts a grammar's texts into terminals. In a lexer of its own, the rules for terminals that it lacks go first. */
export function lexiconFor(reading: Reading, options: TextOptions): Lexicon {
  const own = ownLexicon(reading);
  if (!own) return speltLexicon(reading, options);
  const defined = new Set(own.rules.flatMap(({ terminal }) => terminal ?? []));
  const modes = [...new Set(own.rules.flatMap((rule) => rule.modes ?? FIRST_MODE))];
  const added = (options.tokens ?? [])
    .filter(({ terminal }) => !defined.has(terminal!))
    .map((rule) => ({ ...rule, modes }));
  return added.length === 0 ? own : { ...own, rules: [...inOrder(added), ...own.rules] };
}
