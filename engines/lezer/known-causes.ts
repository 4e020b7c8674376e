/** A divergence is known only if it goes away in a copy of the generator with the faulty lines corrected. */
import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import type { Input } from '../../grammar/grammar';
import { holdsInTime } from '../bounded';
import type { FailingCase, KnownCause, ParseResult, Refusal } from '../engine';
import type { LoadedPackage } from '../load-package';
import { renamed, safeNames } from '../safe-names';
import { write } from './source';

type Build = (source: string, tool: unknown) => Refusal | { ok: true; parse(input: Input): ParseResult };

type Edit = readonly [before: string, after: string];

const KEEP_GOTOS: readonly Edit[] = [
  ['dThis.sameReduce(dOther)', '$& && eqSet(this.goto, other.goto)'],
  ['if (!state.defaultReduce) {\n                state.actions =', '{ state.actions ='],
];
const LET_ACCEPT: Edit = [
  'this.actions.every(a => a instanceof Reduce && a.rule.sameReduce(rule))',
  '$& && !this.set.some(p => p.rule.name.top && p.pos > 0)',
];
const SKIP_CYCLE_SEARCH: Edit = ['function createsCycle(term, startState, parents = null) {', '$& return true;'];

function rightAfter(generator: LoadedPackage<unknown>, edits: readonly Edit[]): (failing: FailingCase) => boolean {
  let corrected: object | undefined;
  return ({ grammar, input, expectedTrees }) => {
    if (corrected === undefined) {
      const text = readFileSync(generator.require.resolve('@lezer/generator'), 'utf8');
      if (!edits.every(([before]) => text.includes(before))) return false;
      const edited = edits.reduce((code, [before, after]) => code.replace(before, after), text);
      compileFunction(edited, ['exports', 'require'])((corrected = {}), generator.require);
    }
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const build = require('./driver.js') as Build;
    const names = safeNames(grammar);
    return holdsInTime(() => {
      const parser = build(write(names.grammar), corrected);
      if (input === null || !parser.ok) return input === null;
      const result = parser.parse(renamed(input, names.safe));
      if (!result.accepted) return expectedTrees.length === 0;
      const actual = JSON.stringify(renamed(result.trees![0], names.original));
      return expectedTrees.some((tree) => JSON.stringify(tree) === actual);
    });
  };
}

export function knownCauses(generator: LoadedPackage<unknown>): KnownCause[] {
  const rightWithGotos = rightAfter(generator, KEEP_GOTOS);
  // One grammar can have both faults.
  const rightWithAccept = rightAfter(generator, [...KEEP_GOTOS, LET_ACCEPT]);
  const rightWithoutSearch = rightAfter(generator, [SKIP_CYCLE_SEARCH]);
  return [
    {
      id: 'merging-ignores-gotos',
      explanation:
        'When it merges states, the generator neither compares nor renumbers the gotos of a state that always ' +
        'reduces. After an empty rule they are used, and the parser goes on in the wrong state.',
      matches: (failing) => failing.input !== null && rightWithGotos(failing),
    },
    {
      id: 'accepting-state-always-reduces',
      explanation: 'An accepting state with one reduction makes it even at the end of the input, instead of accepting.',
      matches: (failing) => failing.input !== null && rightWithAccept(failing) && !rightWithGotos(failing),
    },
    {
      id: 'cycle-search-overflows',
      explanation: "The generator's search for cycles among forced reductions can itself recurse without end.",
      matches: (failing) =>
        failing.input === null && failing.message.includes('Maximum call stack') && rightWithoutSearch(failing),
    },
  ];
}
