/** What is right for one grammar. The reference says which inputs are sentences; an oracle says what a parser owes them. */
import type { Tree } from '../grammar/grammar';
import { toJson } from '../grammar/json';
import type { IndexedGrammar } from '../grammar/indexed';
import type { Expected } from '../grammar/positions';
import type { Labelled, Reference } from './reference';
import type { TreeForm } from './tree-forms';

/** Where a parser gives up: at a token by its number, at the end by the number after the last, or where a text has no token. */
export interface Stop {
  readonly at: number | 'no match';
  /** What failed reads no token, so it may also lie in the skipped text before this one. */
  readonly inGap?: boolean;
  /** Absent, or without a result, where that is not judged. */
  expected?(): Expected | undefined;
}

/** The end of the input is the terminal after the last. */
export function expectedOf({ names, terminalCount }: IndexedGrammar, terminals: readonly number[]): Expected {
  return terminals.map((terminal) => (terminal < terminalCount ? names[terminal] : null));
}

/** A `reason` is a phrase to show after the number of such inputs. */
export type Ruling =
  /** Any of `stops` is right. Without them, correct parsers differ. */
  | { readonly must: 'reject'; stops?(): readonly Stop[] | undefined }
  /**
   * Without `only`, any derivation is right. It has no helper of an expansion in it. `readings` are the sentences that
   * a text can be cut into, where there may be several.
   */
  | { readonly must: 'accept'; readonly only?: Tree; readonly readings?: readonly Labelled[] }
  /** A sentence that may be rejected. */
  | { readonly must: 'either'; readonly reason: string }
  /** A correct parser may never answer, so the input is not sent. */
  | { readonly must: 'skip'; readonly reason: string };

/** One reading of a grammar. */
export type Semantics = (labelled: Labelled) => Ruling;

export interface Oracle {
  readonly reference: Reference;
  readonly rule: Semantics;
  readonly form: TreeForm;
}

export const REJECT: Ruling = { must: 'reject' };
const ACCEPT: Ruling = { must: 'accept' };

/** The error is at the first token that no sentence has after those before it. */
export function contextFree({ grammar, auditor }: Reference): Semantics {
  return ({ valid, tokens, audit: { viable } }) => {
    if (valid) return ACCEPT;
    const expected = (): Expected | undefined => {
      const terminals = auditor.after(tokens, viable);
      return terminals && expectedOf(grammar, terminals);
    };
    return { must: 'reject', stops: () => [{ at: viable, expected }] };
  };
}

/** Only what is accepted is judged. */
export function soundnessOnly(reason: string): Semantics {
  return ({ valid, judge }) => {
    if (judge === 'oracle') return { must: 'skip', reason: 'long inputs of grammars on which tools differ' };
    return valid ? { must: 'either', reason } : REJECT;
  };
}

/** The right trees in the engine's form: all of them where they can be listed, and otherwise one. */
export function rightTrees({ reference, form }: Oracle, labelled: Labelled, ruling: Ruling): readonly Tree[] {
  if (ruling.must === 'reject') return [];
  const { only, readings = [labelled] } = ruling.must === 'accept' ? ruling : {};
  const trees = only ? [only] : readings.flatMap((reading) => reference.trees(reading));
  const shown = form.reduce ? trees.map(form.reduce) : trees;
  const mayRepeat = form.reduce || readings.length > 1;
  return mayRepeat && shown.length > 1 ? [...new Map(shown.map((tree) => [toJson(tree), tree])).values()] : shown;
}
