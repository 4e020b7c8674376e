/** A divergence is known only if it goes away in a copy of Lezer with the faulty lines corrected. */
import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import type { Input } from '../../grammar/grammar';
import { holdsInTime } from '../bounded';
import type { FailingCase, KnownCause, ParseResult, Refusal } from '../engine';
import type { LoadedPackage } from '../load-package';
import { renamed, safeNames } from '../safe-names';
import { write } from './source';

type Build = (load: () => unknown, source: string) => Refusal | { ok: true; parse(input: Input): ParseResult };

type Edit = readonly [before: string, after: string];

const KEEP_GOTOS: readonly Edit[] = [
  ['dThis.sameReduce(dOther)', '$& && eqSet(this.goto, other.goto)'],
  ['if (!state.defaultReduce) {\n                state.actions =', '{ state.actions ='],
];
const LET_ACCEPT: Edit = [
  'this.actions.every(a => a instanceof Reduce && a.rule.sameReduce(rule))',
  '$& && !this.set.some(p => p.rule.name.top && p.pos > 0)',
];
const KEEP_ACCEPTING: Edit = [
  'let dThis = this.defaultReduce, dOther = other.defaultReduce;',
  '$& const ends = s => s.set.some(p => p.rule.name.top && p.pos > 0); if (ends(this) != ends(other)) return false;',
];
const NO_CUT: Edit = ['stack.stack.length >= 8400', 'false'];
const SKIP_CYCLE_SEARCH: Edit = ['function createsCycle(term, startState, parents = null) {', '$& return true;'];

/** Where no edit applies, the copy keeps the fault and nothing matches. */
function rightAfter(generator: LoadedPackage<unknown>, edits: readonly Edit[]): (failing: FailingCase) => boolean {
  let corrected: object | undefined;
  return ({ grammar, input, expectedTrees }) => {
    if (corrected === undefined) {
      const load = (name: string): object => {
        if (name !== '@lezer/generator' && name !== '@lezer/lr') return generator.require(name);
        const text = readFileSync(generator.require.resolve(name), 'utf8');
        const edited = edits.reduce((code, [before, after]) => code.replace(before, after), text);
        const exports = {};
        compileFunction(edited, ['exports', 'require'])(exports, load);
        return exports;
      };
      corrected = load('@lezer/generator');
    }
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const build = require('./driver.js') as Build;
    const names = safeNames(grammar);
    return holdsInTime(() => {
      const parser = build(() => corrected, write(names.grammar));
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
  // One grammar can have several faults.
  const rightWithAccept = rightAfter(generator, [...KEEP_GOTOS, LET_ACCEPT]);
  const rightUnmerged = rightAfter(generator, [...KEEP_GOTOS, LET_ACCEPT, KEEP_ACCEPTING]);
  const rightUncut = rightAfter(generator, [NO_CUT]);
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
      id: 'merging-ignores-acceptance',
      explanation: 'The generator merges an accepting state with one that is not, so the parser accepts too early.',
      matches: (failing) => failing.kind === 'false-accept' && rightUnmerged(failing) && !rightWithAccept(failing),
    },
    {
      id: 'deep-stack-is-cut',
      explanation: 'At 2,800 stack entries the parser forces reductions on purpose, even in strict mode.',
      matches: (failing) => failing.input !== null && rightUncut(failing),
    },
    {
      id: 'cycle-search-overflows',
      explanation: "The generator's search for cycles among forced reductions can itself recurse without end.",
      matches: (failing) =>
        failing.input === null && failing.message.includes('Maximum call stack') && rightWithoutSearch(failing),
    },
  ];
}
