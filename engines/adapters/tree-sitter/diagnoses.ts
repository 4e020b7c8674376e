import type { Diagnosis } from '../../kit/causes/fault';
import { treeSitterNotation } from './source';

/** The JSON reader's limit. */
const DEEPEST = 127;

function depthOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  return 1 + Object.values(value).reduce((most: number, member) => Math.max(most, depthOf(member)), 0);
}

export const DIAGNOSES: readonly Diagnosis[] = [
  {
    id: 'deep-rule-is-not-read',
    explanation: `The generator cannot read a grammar.json that nests deeper than ${DEEPEST} levels, as 32 options in one another do.`,
    kinds: ['false-refusal'],
    fits: (_, { grammar }) => depthOf(JSON.parse(treeSitterNotation().write(grammar))) > DEEPEST,
    confirms: (seen) => seen.type === 'refused' && seen.message === 'recursion limit exceeded',
  },
];
