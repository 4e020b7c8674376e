import { settlesConflicts } from '../../../grammar/features';
import type { RichGrammar, RichInput } from '../../../grammar/grammar';
import type { IndexedGrammar } from '../../../grammar/indexed';
import type { DivergenceKind } from '../../../grammar/kinds';
import type { Cause, FailingCase } from '../../engine';
import type { Notation } from '../notation';
import type { Edit } from '../runner';
import type { Observation } from './copy';

/** An understood fault of a tool, with its precondition: outside `kinds` and `fits`, nothing is put down to it. */
export interface Fault extends Cause {
  readonly kinds: readonly [DivergenceKind, ...DivergenceKind[]];
  /** Further kinds that it can give where precedence or the defaults settle a conflict that it makes or hides. */
  readonly settledKinds?: readonly DivergenceKind[];
  /** Whether the case has the size and shape without which the fault cannot show. */
  fits(grammar: IndexedGrammar, failing: FailingCase<RichGrammar>): boolean;
}

/** A fault that is recognised by going away: when the tool's source is edited, or the grammar is written another way. */
export type Correction = Fault & {
  /** It changes only what a parse reports, and not how far it gets. Such a fault can show on most inputs, so it is tried first, and cheaply. */
  readonly onlyReports?: boolean;
} & (
    | { readonly edits: readonly Edit[]; readonly notation?: undefined }
    | { readonly notation: Notation; readonly edits?: undefined }
  );

export type Observe = (grammar: RichGrammar, input: RichInput | null) => Promise<Observation>;

/** A fault that is recognised by what the tool does when it is given the case again, with any `notation` and `edits`. */
export interface Diagnosis extends Fault {
  readonly edits?: readonly Edit[];
  readonly notation?: Notation;
  confirms(seen: Observation, grammar: IndexedGrammar, failing: FailingCase<RichGrammar>): boolean;
  /** A further test that must hold too. It may `observe` what the tool, as it is, does with other cases. */
  experiment?(observe: Observe, seen: Observation, failing: FailingCase<RichGrammar>): Promise<boolean>;
}

export function canGive({ kinds, settledKinds = [] }: Fault, { kind, grammar }: FailingCase<RichGrammar>): boolean {
  return kinds.includes(kind) || (settlesConflicts(grammar) && settledKinds.includes(kind));
}

/** The edits of one file, each as its `before` and `after`. */
export function editsIn(file: string, ...pairs: (readonly [before: string, after: string])[]): Edit[] {
  return pairs.map(([before, after]) => ({ file, before, after }));
}
