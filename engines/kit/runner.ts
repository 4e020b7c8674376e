/** What the kit needs to know of a way to run a tool. All names that a runner sees are safe. */
import type { RichInput } from '../../grammar/grammar';
import type { RightPositions } from '../../grammar/positions';
import type { Awaitable, ParseResult, Refusal, SourceFile } from '../engine';

/** Replaces the first `before` in one of the tool's own source files. In `after`, `$&` stands for `before`. */
export interface Edit {
  /** Begins with the package's name, as in `jison/lib/jison.js`. For a toolchain, a file that its first step writes. */
  readonly file: string;
  readonly before: string;
  readonly after: string;
}

/** A grammar's file, and its lexer's where the notation keeps that apart. */
export interface Source extends SourceFile {
  readonly lexer?: SourceFile;
  /** No position will be judged, so the parser's results may leave them out. */
  readonly positions?: false;
}

/** A call that is given `ms` throws an `EngineHang` after that time, and leaves nothing running. */
export interface Parse {
  (input: RichInput, ms?: number): Awaitable<ParseResult>;
  /**
   * A quicker way to make a call for each input, with what one would throw in place of its result. It belongs to the
   * function, so that code which puts another `parse` in a parser is never bypassed.
   */
  readonly together?: (inputs: readonly RichInput[]) => Promise<readonly (ParseResult | Error)[]>;
}

export interface TimedParser {
  readonly ok: true;
  readonly parse: Parse;
  dispose?(): Awaitable<void>;
}

export interface Instance {
  /** The parser lasts until the next build. */
  build(source: Source, ms?: number): Awaitable<TimedParser | Refusal>;
  /** For a runner with a `batch`: does ahead of time, and together, the work of building these. */
  prepare?(sources: readonly Source[]): Awaitable<void>;
  close?(): Awaitable<void>;
}

/** What a standalone script does, and what it should see. */
export interface ScriptTest {
  readonly history: readonly RichInput[];
  readonly input: RichInput | null;
  /** Any of these is right. */
  readonly outcomes: readonly ('builds' | 'refuses' | 'accepts' | 'rejects')[];
  /** As JSON. Empty unless the tree is what is wrong. */
  readonly trees: readonly string[];
  /** How many different trees there must be, if the engine must give them all and has not. */
  readonly treeCount?: number;
  /** No tree may come twice. */
  readonly onceEach?: boolean;
  /** Absent unless a position is what is wrong. */
  readonly positions?: RightPositions;
}

export interface Runner {
  readonly version: string;
  /** Its instances are synchronous. */
  readonly interruptible?: boolean;
  /** The most grammars that an instance should `prepare` at once. */
  readonly batch?: number;
  /** In milliseconds, if it keeps time limits by another clock than the one on the wall. */
  readonly clock?: () => number;
  /** With a list of edits, even an empty one, the instance shares no state with any other. */
  open(edits?: readonly Edit[]): Instance;
  /** It makes edits in the parser that the tool has generated, and a build fails if one does not apply. */
  readonly editsOutput?: boolean;
  /** Where the file that an edit names would be. A runner without this or `editsOutput` takes no edits. */
  locate?(file: string): string | undefined;
  script(source: Source, test: ScriptTest): SourceFile;
}
