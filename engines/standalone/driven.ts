import type { Grammar, Input } from '../../grammar/grammar';
import type { Awaitable, ParseResult, Refusal } from '../engine';
import { renamed, renamedResult, safeNames, type Spelling } from '../safe-names';

export type DriverParser<Result> = Refusal | { ok: true; parse(input: Input): Result; dispose?(): Awaitable<void> };

/** How a tool's grammars are written. */
export interface Notation {
  readonly grammarFile: string;
  readonly spelling?: Spelling;
  /** Writes a grammar whose names are already safe. */
  write(grammar: Grammar): string;
}

/** Builds from the tool's own notation under safe names, and gives the trees their real names back. */
export function buildRenamed<Result extends Awaitable<ParseResult>>(
  notation: Notation,
  grammar: Grammar,
  build: (source: string) => DriverParser<Result>,
): DriverParser<Result> {
  const names = safeNames(grammar, notation.spelling);
  const parser = build(notation.write(names.grammar));
  if (!parser.ok) return parser;
  const restored = (result: ParseResult): ParseResult => renamedResult(result, names.original);
  return {
    ...parser,
    parse(input) {
      const result = parser.parse(renamed(input, names.safe));
      return (result instanceof Promise ? result.then(restored) : restored(result as ParseResult)) as Result;
    },
  };
}
