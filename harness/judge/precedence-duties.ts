/** What is owed for a grammar with precedence or defaults, which is judged by its tables and not by its class. */
import { halvesOf, type Promises } from '../../engines/promises';
import { type Expansion, usualExpansionsOf } from '../../grammar/expansion';
import { isOperatorGrammar } from '../../grammar/operator-grammar';
import type { Method } from '../../reference/precedence/resolve';
import { isDecided, type Table, tablesOf } from '../../reference/precedence/semantics';
import { CONDITIONS, type Duty } from './duties';

const METHODS: readonly Method[] = ['slr1', 'lalr1', 'lr1'];

/** The engine's own automaton is among those that its promise names. A tool without tables owes what LALR(1) gives. */
export function tablesFor(promises: Promises, expansion: Expansion): Table[] {
  const { builds, refuses } = halvesOf(promises);
  const named = METHODS.filter((method) => builds.includes(method) || refuses.includes(`beyond-${method}`));
  const between = METHODS.slice(METHODS.indexOf(named[0] ?? 'lalr1'), METHODS.indexOf(named.at(-1) ?? 'lalr1') + 1);
  return tablesOf(usualExpansionsOf(expansion), between);
}

export function precedenceDuty(promises: Promises, expansion: Expansion): Duty {
  const { written, helpers, grammar } = expansion;
  if (isOperatorGrammar(written)) return { must: 'build', why: 'precedence settles every conflict' };
  const { builds, refuses } = halvesOf(promises);
  if (refuses.some((value) => value.endsWith('empty-rules') && CONDITIONS[value].holds(grammar, 1)))
    return { must: 'either' };
  const tables = tablesFor(promises, expansion);
  if (tables.some(({ resolution }) => resolution === undefined)) return { must: 'unknown' };
  if (tables.every(isDecided) && METHODS.some((method) => builds.includes(method))) {
    return {
      must: 'build',
      why: `${written.defaults ? 'precedence or the defaults settle' : 'precedence settles'} every conflict`,
    };
  }
  const unsettled = tables.every((table) => !isDecided(table) && !table.resolution!.unclear);
  return unsettled && helpers.size === 0 && METHODS.some((method) => refuses.includes(`beyond-${method}`))
    ? { must: 'refuse', why: 'precedence leaves a conflict' }
    : { must: 'either' };
}
