/** A report's own words, as a newcomer needs them. */
import type { DivergenceKind } from '../grammar/kinds';

export const KIND_MEANINGS: Record<DivergenceKind, string> = {
  'false-refusal': 'refuses a grammar that it promises to build',
  'missed-refusal': 'builds a grammar that it promises to refuse',
  'false-reject': 'rejects a valid input',
  'false-accept': 'accepts an invalid input',
  'wrong-tree': 'gives a wrong tree',
  'wrong-error': 'says wrongly where an error is, or what could stand there',
  'wrong-span': 'says wrongly where a node starts or ends',
  crash: 'crashes',
  timeout: 'hangs',
};

/** By the key under which a report stores a measure of coverage: its name, and what it counts. */
export const COVERAGE_WORDS: ReadonlyMap<string, readonly [name: string, meaning: string]> = new Map([
  ['rules', ['rules used', 'Rules that some valid input uses.']],
  [
    'rules under each parent',
    ['pairs of rules used', 'A rule together with each place in another rule where it can stand.'],
  ],
  ['rules under each grandparent', ['triples of rules used', 'The same, three rules deep.']],
  [
    'valid LR entries',
    ['parser moves tried', 'Each state of an LR parser for the grammar, with each token that may come next.'],
  ],
  [
    'erroneous LR entries',
    [
      'error cases tried',
      'Each state with each token that may not come next. Large grammars have very many, so only a sample is tried.',
    ],
  ],
  ['LR states with an error', ['states tried with a wrong token', 'States in which at least one such case was tried.']],
]);
