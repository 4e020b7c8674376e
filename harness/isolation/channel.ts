/** The requests of the line protocol, and what carries them. `engines/protocol.ts` has the answers. */
import type { BuildHints, FailingCase } from '../../engines/engine';
import type { Input, RichGrammar, RichInput } from '../../grammar/grammar';

export type Request =
  | { readonly op: 'hello'; readonly protocol: 1 }
  | { readonly op: 'prepare'; readonly grammars: readonly RichGrammar[] }
  | { readonly op: 'build'; readonly grammar: RichGrammar; readonly hints?: BuildHints; readonly limitMs?: number }
  | { readonly op: 'parse'; readonly inputs: readonly Input[]; readonly limitMs?: number }
  | { readonly op: 'parse'; readonly texts: readonly string[]; readonly limitMs?: number }
  | { readonly op: 'explain'; readonly cases: readonly FailingCase<RichGrammar>[] }
  | { readonly op: 'reproduce'; readonly case: FailingCase<RichGrammar>; readonly history: readonly RichInput[] };

/** The engine's process gave no answer. */
export type Loss = { readonly type: 'died'; readonly message: string } | { readonly type: 'silent' };

export type Reply = { readonly type: 'answer'; readonly answer: Record<string, unknown> } | Loss;

/** One running engine. After a loss it is closed, and takes no more requests. */
export interface Channel {
  request(request: Request, limitMs: number): Promise<Reply>;
  /** The end of what the engine has printed, ready to append to a message. */
  tail(): string;
  /** With `graceful`, the engine first gets a moment to end by itself. */
  close(graceful: boolean): Promise<void>;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
