import type { EngineInfo } from '../../engines/engine';
import { toJson } from '../../grammar/json';
import { isSameTree } from '../../grammar/tree';
import { type Oracle, rightTrees, type Ruling } from '../../reference/oracle';
import type { Labelled } from '../../reference/reference';
import { AGREES, diverges, type Verdict } from './verdict';

export const ONCE_EACH = 'each tree must come once';

function problemOf(
  all: boolean,
  oracle: Oracle,
  labelled: Labelled,
  ruling: Ruling,
  trees: unknown,
): string | undefined {
  if (!Array.isArray(trees) || trees.length === 0) return 'an accepted input must come with a tree';
  const { form } = oracle;
  const { only, readings = [labelled] } = ruling.must === 'accept' ? ruling : {};
  const [right] = only ? rightTrees(oracle, labelled, ruling) : [];
  if (!only || !trees.every((tree) => isSameTree(right, tree))) {
    if (!trees.every((tree) => readings.some((reading) => form.derives(tree, reading))))
      return 'a tree must derive the input by the rules';
    if (only) return 'the choices that this parser must make give one tree';
  }
  const derivations = only ? 1 : readings.reduce((sum, { audit }) => sum + audit.derivations, 0);
  if (!all || ruling.must !== 'accept' || derivations === Infinity) return undefined;
  const distinct = trees.length > 1 ? new Set(trees.map(toJson)).size : 1;
  // Where a form leaves nodes out or a text has several readings, two derivations can look alike, and may come twice.
  const mayRepeat = form.reduce || readings.length > 1;
  if (distinct < trees.length && !mayRepeat) return ONCE_EACH;
  const listed = (): number => rightTrees(oracle, labelled, ruling).length;
  return distinct < (mayRepeat && derivations > 1 ? listed() : derivations) ? 'every tree must be there' : undefined;
}

/** For an input that was rightly accepted. */
export function judgeTrees(
  engine: EngineInfo,
  oracle: Oracle,
  labelled: Labelled,
  ruling: Ruling,
  trees: unknown,
): Verdict {
  const problem = engine.trees !== 'none' && problemOf(engine.trees === 'all', oracle, labelled, ruling, trees);
  return problem ? diverges('wrong-tree', problem) : AGREES;
}
