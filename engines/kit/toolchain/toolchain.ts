import type { SourceFile } from '../../engine';
import type { Source } from '../runner';

export interface Step {
  /** A program and its arguments, run in the folder that holds the grammar's file. No shell reads them. */
  readonly argv: readonly [string, ...string[]];
  /** The same step with a quicker program. It is tried first, and `argv` is run if it is missing or fails. */
  readonly quicker?: readonly [string, ...string[]];
  /** The step is run only for a grammar that has a lexer's file. */
  readonly forLexer?: boolean;
  /**
   * The step refuses the grammar when it exits with one of `statuses` and has printed a match of `pattern`, a POSIX
   * extended regular expression that JavaScript reads alike. Any other failure is a crash.
   */
  readonly refusal?: {
    readonly statuses: readonly number[];
    readonly pattern: string;
    /** For a tool without `%expect`: if the grammar's file has this line, the run goes on after what would be a refusal. */
    readonly unless?: string;
    /** The one of `statuses` with which the tool writes no parser, so that `unless` does not apply. */
    readonly final?: number;
  };
}

export const overlookedStatuses = ({ refusal }: Step, { text }: Source): readonly number[] =>
  refusal?.unless !== undefined && text.split('\n').includes(refusal.unless)
    ? refusal.statuses.filter((status) => status !== refusal.final)
    : [];

/** Takes the place of every step but the first for several grammars at once, to save starting a compiler for each. */
export interface Batch {
  /** The most grammars in one. */
  readonly size: number;
  /** Each member is the name of a folder in which the first step has been run. All else happens in the folder above. */
  files(members: readonly string[]): readonly SourceFile[];
  steps(members: readonly string[]): readonly (readonly string[])[];
  parser(member: string): readonly string[];
}

/** A tool that is driven by writing files, running steps, and piping inputs to what they made. */
export interface Toolchain {
  /** The first step runs the tool under test, and `NAME@PATH` replaces its program. */
  readonly steps: readonly [Step, ...Step[]];
  /** Written beside every grammar. */
  readonly files?: readonly SourceFile[];
  /**
   * The generated parser's command. Each line that it reads is an input: terminals and then a full stop, with spaces
   * between, or else a text. Both are percent-encoded. It answers each with a line of JSON: the tree, `null`, or a whole
   * result as in `ParseResult`. With `{"crash":"why"}` it reports a failure that it has survived.
   */
  readonly parser: readonly [string, ...string[]];
  readonly batch?: Batch;
  /** The arguments with which the tool prints its version. */
  readonly versionArguments: readonly string[];
  /** The command that installs the programs of all steps. */
  readonly install: string;
}

export const stepsFor = ({ steps }: Toolchain, { lexer }: Source): Step[] =>
  steps.filter(({ forLexer }) => lexer || !forLexer);

export const filesFor = ({ files = [] }: Toolchain, source: Source): SourceFile[] => [
  source,
  ...(source.lexer ? [source.lexer] : []),
  ...files,
];
