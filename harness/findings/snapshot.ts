import type { EngineSummary, Report } from '../../reports/result';
import type { Sampling } from './frequency';
import type { Ledger } from './ledger';

export type EngineIdentity = Pick<
  EngineSummary,
  'name' | 'spec' | 'version' | 'class' | 'promise' | 'trees' | 'features'
>;

/** A campaign at some moment. */
export interface Snapshot extends Pick<Report, 'seed' | 'status' | 'error' | 'seconds' | 'cutShort'> {
  readonly engines: readonly EngineIdentity[];
  readonly ledger: Ledger;
  /** Absent in a run saved before it was kept. */
  readonly sampling?: Sampling;
}
