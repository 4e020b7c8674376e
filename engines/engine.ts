import type { Grammar, GrammarClass, Input, RichGrammar, RichInput, Tree } from '../grammar/grammar';
import type { DivergenceKind } from '../grammar/kinds';
import type { RightPositions } from '../grammar/positions';
import type { Promises } from './promises';
import type { Cause, EngineInfo, ParseResult, Refusal, Reproduction } from './protocol';

export type { Cause, EngineInfo, Limits, ParseResult, Refusal, Reproduction, SourceFile } from './protocol';

export type Awaitable<T> = T | Promise<T>;

/** One generated parser. It gets all of a grammar's inputs, valid and invalid mixed, so leftover state shows. */
export type Parser<I extends RichInput = Input> = { readonly ok: true; dispose?(): Awaitable<void> } & (
  | { parse(input: I): Awaitable<ParseResult> }
  | {
      /** For a parser that is costly to reach. If it throws, the inputs are sent again one at a time. */
      parseAll(inputs: readonly I[]): Awaitable<readonly ParseResult[]>;
    }
);

/** Work that an engine may spare itself. One that ignores them is judged just the same. */
export interface BuildHints {
  /** The campaign tests none of the features about positions that the engine lists, so results may leave them out. */
  readonly positions?: false;
}

/** What a known cause's test sees: one divergence, at any size, before and during shrinking. */
export interface FailingCase<G extends RichGrammar = Grammar> {
  readonly kind: DivergenceKind;
  readonly grammar: G;
  /** The classes that the grammar's useful rules are in. */
  readonly classes: readonly GrammarClass[];
  /** Null in the generation phase. For a text, the terminals that it is cut into, as far as any match. */
  readonly input: Input | null;
  /** What the parser was given, if the grammar has a lexer. */
  readonly text?: string;
  /** The reference's trees, at most a few; none when the input is invalid. */
  readonly expectedTrees: readonly Tree[];
  /** How many right trees there are, where that is finite. With 1, the first expected tree is the only right one. */
  readonly treeCount?: number;
  readonly actualTrees: readonly unknown[];
  /** The engine must give every tree. */
  readonly allTrees?: boolean;
  /** The engine's trees, and so the expected ones, leave out the nodes that span no token. */
  readonly omitsEmptySubtrees?: boolean;
  /** For a reproduction: the engine was free to refuse the grammar, so doing that would also put the case right. */
  readonly mayRefuse?: boolean;
  /** It crashed or hung on a valid input that correct parsers may also reject. */
  readonly mayReject?: boolean;
  /** It gave a tree twice, where no two derivations look alike. */
  readonly repeatsTree?: boolean;
  /** Each way to cut the text into terminals, where the engine tries them all and there are several. */
  readonly readings?: readonly Input[];
  /** For `wrong-error` and `wrong-span`, what is right. */
  readonly positions?: RightPositions;
  /** The refusal's reason or the crash's message; otherwise empty. */
  readonly message: string;
}

/** A fault of the tool that is already understood. It is reported, and fails a run only under `--strict`. */
export interface KnownCause<G extends RichGrammar = Grammar> extends Cause {
  /** Must model the fault itself: whatever else it matches is hidden. */
  matches(failing: FailingCase<G>): Awaitable<boolean>;
}

/**
 * A parser generator under test. A refusal or a rejection is a return value. Whatever is thrown is a crash, except a
 * `UserError`, which stops the run with exit 2, and an `EngineHang`. One that lists `features` is an `Engine<RichGrammar>`,
 * and with `text` an `Engine<RichGrammar, RichInput>`: the parser of a grammar that has a lexer is given strings.
 */
export interface Engine<G extends RichGrammar = Grammar, I extends RichInput = Input> extends EngineInfo {
  build(grammar: G, hints?: BuildHints): Awaitable<Parser<I> | Refusal>;
  /**
   * With `batch`: the grammars that will probably be built next. It is only a hint, so `build` must answer the same
   * without it, and blames no grammar if it throws.
   */
  prepare?(grammars: readonly G[]): Awaitable<void>;
  /**
   * `build` and `parse` are synchronous, and nothing is kept from one build to the next. A hang is then stopped in
   * place, which costs far less than a new process.
   */
  readonly interruptible?: boolean;
  readonly knownCauses?: readonly KnownCause<G>[];
  /** `history` lists the inputs that the same parser must see first. */
  reproduce?(failing: FailingCase<G>, history: readonly I[]): Awaitable<Reproduction>;
  close?(): Awaitable<void>;
}

/** Thrown by an adapter that can tell by itself that its parser will never answer. It counts as a `timeout`. */
export class EngineHang extends Error {
  override name = 'EngineHang';
}

/** A built-in adapter. Importing one must not load its tool. */
export interface Adapter {
  readonly summary: string;
  /** Those of the engine that `load` gives, known without the tool, so that a message can suggest it. */
  readonly promises?: Promises;
  readonly features?: EngineInfo['features'];
  /** The forms of `NAME:ARGUMENT` that it takes, for messages. Without them it takes no argument. */
  readonly forms?: readonly string[];
  /** Whether the argument names one physical device. Then one process drives it, whatever `--workers` says. */
  isExclusive?(argument: string): boolean;
  /** Whether a saved finding may name this argument: it runs no command of the file's choice and opens no link. */
  isSelfContained?(argument: string): boolean;
  /** Throws a `UserError` that names the install command when the tool is missing. */
  load(options: AdapterOptions): Awaitable<Engine<RichGrammar>>;
}

export interface AdapterOptions {
  /** From `NAME@PATH`, made absolute: another copy of the tool. */
  readonly path?: string;
  /** From `NAME:ARGUMENT`. */
  readonly argument?: string;
}
