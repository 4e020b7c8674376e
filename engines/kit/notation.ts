import type { RichGrammar, RichInput, Tree } from '../../grammar/grammar';
import type { RightPositions } from '../../grammar/positions';
import type { Awaitable, BuildHints, ParseResult, Refusal, Reproduction } from '../engine';
import { withEndToken } from './end-token';
import { renamed, safeNames, type NameTest, type Spelling } from './names';
import type { Instance, Parse, Source, TimedParser } from './runner';

/** How a tool's grammars are written. */
export interface Notation {
  readonly grammarFile: string;
  readonly spelling?: Spelling;
  /** Whether the tool's syntax allows a name, once it is spelled. Any other is replaced, as are all but the plainest by default. */
  readonly allows?: NameTest;
  /** The tool needs the end of the input as a token, so grammars and inputs get one as in `withEndToken`. */
  readonly endToken?: boolean;
  /** Writes a grammar whose names are already safe. Without `features`, it is a plain `Grammar`. */
  write(grammar: RichGrammar): string;
  /** For a correction that writes a lexer with other characters: the same change to a text, which keeps its offsets. */
  text?(text: string, grammar: RichGrammar): string;
  /** For a tool whose lexer has a file of its own, which only a grammar with a lexer gets. */
  readonly lexer?: { readonly file: string; write(grammar: RichGrammar): string };
}

/** One grammar as a tool sees it. Inputs and trees are translated to the tool, and results back. */
export interface Translation {
  readonly source: Source;
  /** How the source differs from the grammar, for a bug report. */
  changes(): Pick<Reproduction, 'names' | 'wrapper'>;
  input(original: RichInput): RichInput;
  tree(original: Tree): Tree;
  positions(original: RightPositions): RightPositions;
  restore(result: ParseResult): ParseResult;
}

export function translate(notation: Notation, grammar: RichGrammar): Translation {
  const wrapping = notation.endToken ? withEndToken(grammar) : undefined;
  const names = safeNames(wrapping?.grammar ?? grammar, notation.spelling, notation.allows);
  const lexer = grammar.lexer &&
    notation.lexer && { name: notation.lexer.file, text: notation.lexer.write(names.grammar) };
  // Most grammars keep all their names, and then no input or tree has to be copied.
  const rename: typeof renamed = [...names.safe].every(([own, safe]) => own === safe) ? (value) => value : renamed;
  return {
    source: { name: notation.grammarFile, text: notation.write(names.grammar), ...(lexer && { lexer }) },
    changes: () => ({
      names: [...names.safe].filter(([own, safe]) => own !== safe),
      ...(wrapping && { wrapper: { rule: names.grammar.start, token: names.grammar.terminals.at(-1)! } }),
    }),
    input: (input) =>
      typeof input === 'string'
        ? (notation.text?.(input, grammar) ?? input)
        : rename(wrapping?.input(input) ?? input, names.safe),
    tree: (tree) => renamed(wrapping?.tree(tree) ?? tree, names.safe),
    positions(original) {
      const right = wrapping?.positions(original) ?? original;
      const errors = right.errors?.map((error) => ({ ...error, expected: renamed(error.expected, names.safe) }));
      return { ...right, errors };
    },
    restore(result) {
      const named = result.accepted
        ? { ...result, trees: rename(result.trees, names.original) }
        : { ...result, ...(result.expected && { expected: rename(result.expected, names.original) }) };
      return wrapping?.unwrapResult(named) ?? named;
    },
  };
}

function restored(translation: Translation, result: ParseResult | Error): ParseResult | Error {
  try {
    return result instanceof Error ? result : translation.restore(result);
  } catch (error) {
    return error as Error;
  }
}

/** Unlike `await`, it keeps a synchronous tool synchronous, and so interruptible. */
function andThen<T, U>(value: Awaitable<T>, next: (value: T) => U): Awaitable<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

function translatedParse(parser: TimedParser, translation: Translation): Parse {
  const parse: Parse = (input, ms) => andThen(parser.parse(translation.input(input), ms), translation.restore);
  const { together } = parser.parse;
  if (together === undefined) return parse;
  return Object.assign(parse, {
    together: async (inputs: readonly RichInput[]) =>
      (await together(inputs.map(translation.input))).map((result) => restored(translation, result)),
  });
}

/** Builds from the tool's own notation, and gives a parser that speaks in the grammar's real names. */
export function buildTranslated(
  instance: Instance,
  notation: Notation,
  grammar: RichGrammar,
  buildMs?: number,
  hints?: BuildHints,
): Awaitable<TimedParser | Refusal> {
  const translation = translate(notation, grammar);
  return andThen(instance.build({ ...translation.source, ...hints }, buildMs), (parser): TimedParser | Refusal => {
    if (!parser.ok) return parser;
    return { ok: true, parse: translatedParse(parser, translation), dispose: () => parser.dispose?.() };
  });
}
