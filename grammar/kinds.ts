/** The ways in which an engine can differ from the reference. */
export const DIVERGENCE_KINDS = [
  'false-refusal',
  'missed-refusal',
  'false-reject',
  'false-accept',
  'wrong-tree',
  'wrong-error',
  'wrong-span',
  'crash',
  'timeout',
] as const;

export type DivergenceKind = (typeof DIVERGENCE_KINDS)[number];
