import type { EngineSummary, Report } from '../../reports/result';

export type EngineTally = Pick<EngineSummary, 'built' | 'refused' | 'valid' | 'invalid' | 'overLimit' | 'skipped'>;

/** The counts of one grammar, or of many added together. Engines are in the campaign's order. */
export interface Tally extends Pick<Report, 'grammars' | 'classes' | 'lengths' | 'coverage' | 'reference'> {
  readonly engines: EngineTally[];
}

export function emptyEngineTally(): EngineTally {
  return { built: 0, refused: 0, valid: 0, invalid: 0, overLimit: { grammars: 0, inputs: 0 }, skipped: {} };
}

export function emptyTally(engines: number): Tally {
  return {
    grammars: 0,
    classes: {},
    lengths: {},
    coverage: {},
    reference: { nearley: 0, auditor: 0, skipped: {} },
    engines: Array.from({ length: engines }, emptyEngineTally),
  };
}

export function count(counts: Record<string, number>, key: string | number, amount: number = 1): void {
  if (amount > 0) counts[key] = (counts[key] ?? 0) + amount;
}

/** Adds every number in `part` to the same place in `total`. */
export function addTally(total: object, part: object): void {
  const sums = total as Record<string, number | object>;
  for (const [key, value] of Object.entries(part)) {
    if (typeof value === 'number') sums[key] = ((sums[key] as number) ?? 0) + value;
    else addTally((sums[key] ??= {}) as object, value);
  }
}
