/** The grammars of a probe. They are small and ordinary, so that they show an adapter's slips more often than a tool's bugs. */
import type { Feature } from '../../grammar/features';
import { readGrammar } from '../../grammar/formats/read';
import type { RichGrammar } from '../../grammar/grammar';
import { renameSymbols } from '../../grammar/rename';

function bnf(...lines: string[]): RichGrammar {
  const { grammar, rich } = readGrammar(lines.join('\n'), 'bnf');
  return rich ?? grammar;
}

/** In every class, with a node of one child, and a sentence that is the beginning of no other. */
export const SIMPLEST = bnf('S → a A b | c', 'A → B', 'B → d | e S');

export const NESTED = bnf('S → a S b | c');

/** Any engine can take these, but for one that refuses ε-rules. They share names, so that what is left of one spoils the next. */
export const BASICS: readonly RichGrammar[] = [
  SIMPLEST,
  bnf('%start S', 'A → b a | d', 'S → c A | a A S', 'A → e'),
  bnf('S → a A b S | ε', 'A → c | ε'),
];

/** Between them these tell the promises apart. */
export const CLASSES: readonly RichGrammar[] = [
  // SLR(1), and not LL(1): with two tokens of lookahead, with no number of them, and left-recursive in both ways.
  bnf('S → a b | a c'),
  bnf('S → A b | A c', 'A → a A | d'),
  bnf('S → S a A | A', 'A → b | c S d'),
  bnf('S → A a | b', 'A → S c'),
  // LALR(1) and not SLR(1); LR(1) and not LALR(1).
  bnf('S → A a | b A c | d c | b d a', 'A → d'),
  bnf('S → a A d | b B d | a B e | b A e', 'A → c', 'B → c'),
  // Beyond LR(1): a shift/reduce conflict without ambiguity, a reduce/reduce conflict, and ambiguous left recursion.
  bnf('S → a S a | a'),
  bnf('S → A | B', 'A → a | b', 'B → a | c'),
  bnf('S → S a S | b'),
];

/** For an engine with `precedence` that does not say `needsAssociativity`. */
export const BARE_LEVEL = bnf('%left a', '%precedence P1', 'S → S a S %prec a | b S %prec P1 | c');

const NAMES = Object.entries({ S: 'value', A: 'item_list', a: '+', b: 'if', c: 'NUMBER', d: '(', e: 'é' });

/** In the order in which they are tried: texts come after positions, which are then judged in them too. */
export const BY_FEATURE: Record<Feature, RichGrammar> = {
  'error-position': SIMPLEST,
  expected: SIMPLEST,
  spans: SIMPLEST,
  'ordered-choice': bnf('S → A c', 'A → a b | a | a d'),
  predicates: bnf('S → !a A | &a A c', 'A → a | b', '%token a b c'),
  ebnf: bnf('S → a A* b (c | d e)+ f', 'A → c d? e', '%token a b c d e f'),
  separators: bnf('S → a (A %sep b)+ c', 'A → d | e', '%token a b c d e'),
  operators: bnf('%left a', '%right b', 'S → S a S %prec a | S b S %prec b | c'),
  precedence: bnf('%nonassoc a', '%left b', '%right P1', 'S → S a S %prec a | S b S %prec b | b S %prec P1 | c'),
  defaults: bnf('%defaults', 'S → a S | a S b S | A c | B c d', 'A → e', 'B → e'),
  names: renameSymbols(SIMPLEST, new Map(NAMES)),
  text: bnf('S → a S b | c', '%token a = "if"', '%token b = ";"', '%token c = [0-9]+', '%skip " "'),
};
