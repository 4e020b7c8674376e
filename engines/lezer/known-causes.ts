/** A divergence is known only if it goes away in a copy of the generator with just that one mechanism changed. */
import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import type { Input } from '../../grammar/grammar';
import { holdsInTime } from '../bounded';
import type { FailingCase, KnownCause, ParseResult, Refusal } from '../engine';
import type { LoadedPackage } from '../load-package';
import { renamed, safeNames } from '../safe-names';
import { write } from './source';

type Build = (source: string, tool: unknown) => Refusal | { ok: true; parse(input: Input): ParseResult };

function rightAfter(generator: LoadedPackage<unknown>, before: string, after: string): (failing: FailingCase) => boolean {
  let corrected: object | undefined;
  return ({ grammar, input, expectedTrees }) => {
    if (corrected === undefined) {
      const text = readFileSync(generator.require.resolve('@lezer/generator'), 'utf8');
      if (!text.includes(before)) return false;
      compileFunction(text.replace(before, after), ['exports', 'require'])((corrected = {}), generator.require);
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
  const sameReduce = 'dThis.sameReduce(dOther)';
  const rightWithGotos = rightAfter(generator, sameReduce, `${sameReduce} && eqSet(this.goto, other.goto)`);
  const search = 'function createsCycle(term, startState, parents = null) {';
  const rightWithoutSearch = rightAfter(generator, search, `${search} return true;`);
  return [
    {
      id: 'merged-states-lose-gotos',
      explanation:
        'The generator merges states that always make the same reduction without comparing their gotos. After an ' +
        'empty rule the goto is taken from that very state, so the parser goes on in the wrong place.',
      matches: (failing) => failing.input !== null && rightWithGotos(failing),
    },
    {
      id: 'cycle-search-overflows',
      explanation: "The generator's search for cycles among forced reductions can itself recurse without end.",
      matches: (failing) =>
        failing.input === null && failing.message.includes('Maximum call stack') && rightWithoutSearch(failing),
    },
  ];
}
