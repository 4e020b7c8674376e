import { expand } from '../expansion';
import { featuresOf, settlesConflicts } from '../features';
import { type Grammar, hasNoOperator, type RichGrammar } from '../grammar';
import type { Lexicon } from '../lexing/lexicon';
import { withoutPredicates } from '../predicates';
import type { CodeRanges } from './code-ranges';
import type { Preferences } from '../preferences';

/** A Yacc file's `%expect` and `%expect-rr`. Under `%glr-parser` the conflicts that remain split the parse. */
export interface Expectation {
  readonly shiftReduce?: number;
  readonly reduceReduce?: number;
  readonly glr?: boolean;
}

/** What a grammar file says. Engines see only the grammar; the rest is for turning inputs into text and back. */
export interface Reading {
  /** Plain rules, with operators written out and no precedence. */
  readonly grammar: Grammar;
  /** The grammar as it was written, where that has operators, precedence or mid-rule actions. It has the same terminals. */
  readonly rich?: RichGrammar;
  readonly expected?: Expectation;
  readonly warnings: string[];
  /** By rule, its weight among the rules of its nonterminal. Absent when all are equal. */
  readonly weights?: readonly number[];
  /** The file gives no weight: `weights` only follow from its counted repeats and from rules that it has twice. */
  readonly impliedWeights?: boolean;
  /** The terminals are characters, and a text is an input with nothing between them. */
  readonly scannerless?: boolean;
  /** By terminal, all the UTF-16 code units that it stands for, because no rule tells them apart. */
  readonly standIns?: ReadonlyMap<string, string>;
  /** Present where a character is a code point and not a code unit: by stand-in, what it stands for beyond U+FFFF. */
  readonly wideStandIns?: ReadonlyMap<string, CodeRanges>;
  /** Yacc's `error`, which is a terminal of the tables but of no text. */
  readonly errorToken?: string;
  /** The file's own lexer. */
  readonly lexicon?: Lexicon;
  /** By terminal, its text in a file without a lexer, where that is not its name. The end of input has none. */
  readonly aliases?: ReadonlyMap<string, string>;
  /** Which tree the file's tool gives for an input that has several. */
  readonly preferences?: Preferences;
}

/** A grammar as a file's text, with what the format could not hold. */
export interface Writing {
  readonly text: string;
  readonly warnings: string[];
}

/** The written rules of a rich grammar come first among the plain ones, in their order. */
export function asReading(from: RichGrammar | Reading): Reading {
  if ('grammar' in from) return from;
  if (featuresOf(from).length === 0) return { grammar: from as Grammar, warnings: [] };
  const { start, terminals, rules } = expand(withoutPredicates(from)).grammar.source;
  return {
    grammar: { start, terminals, rules: rules.map(({ lhs, rhs }) => ({ lhs, rhs })) },
    rich: from,
    warnings: [],
  };
}

/** For what works on the plain rules: a warning, if the file says more about its language than they do. */
export function ignoredBy(what: string, file: string, { grammar, rich = grammar }: Reading): string[] {
  const ignored = featuresOf(rich).filter((each) => each !== 'ebnf' && each !== 'separators');
  if (ignored.length === 0) return [];
  return [
    `${what} ignores the ${ignored.join(' and ').replace('text', 'lexer')} of ${file}, whose parser may accept less than its rules`,
  ];
}

/** The rules that a table is built from: without operators, but with the precedence and the mid-rule actions. */
export function tabledForm({ grammar, rich }: Reading): RichGrammar<string> {
  if (!rich) return grammar;
  if (hasNoOperator(rich)) return rich;
  return settlesConflicts(rich) ? expand(withoutPredicates(rich)).grammar.source : grammar;
}
