/** What is owed for a grammar with operators. A tool may write them out in any usual way, so it never has to refuse one. */
import { type Builds, halvesOf, type Promises, type Refuses } from '../../engines/promises';
import { expand, type Expansion, isNullable, TOP_DOWN, usualExpansionsOf } from '../../grammar/expansion';
import { symbolsIn } from '../../grammar/grammar';
import { CONDITIONS, type Duty } from './duties';

export function operatorDuty(promises: Promises, expansion: Expansion): Duty {
  const { written, grammar } = expansion;
  const { builds, refuses } = halvesOf(promises);
  const topDown = expand(written, TOP_DOWN);
  // No left-recursive expansion is LL(1), and no top-down tool makes one.
  const viewsOf = (value: Builds | Refuses): readonly Expansion[] =>
    /lr1$/.test(value) ? usualExpansionsOf(expansion) : [topDown];
  const holds = (value: Builds | Refuses, view: Expansion): boolean | undefined =>
    CONDITIONS[value].holds(view.grammar, promises.lookahead ?? 1);
  const isUsed = (name: string): boolean => written.rules.some(({ rhs }) => symbolsIn(rhs).includes(name));
  const mayRefuse = refuses.some((value) =>
    value.endsWith('empty-rules')
      ? written.rules.some(({ lhs, rhs }) => isNullable(grammar, rhs) && (value === 'empty-rules' || isUsed(lhs)))
      : viewsOf(value).some((view) => holds(value, view) !== false),
  );
  const kept = builds.find(
    (value) => !mayRefuse && viewsOf(value).every((view) => (value === 'cfg' || !view.repeats) && holds(value, view)),
  );
  return kept ? { must: 'build', why: `with its operators written out, ${CONDITIONS[kept].why}` } : { must: 'either' };
}
