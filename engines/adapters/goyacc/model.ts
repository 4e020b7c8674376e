/** The table that goyacc makes, with or without its faults. */
import { levelsOf, nonterminalsOf, type RichGrammar } from '../../../grammar/grammar';
import { type IndexedGrammar, indexGrammar, perGrammar } from '../../../grammar/indexed';
import { membersOf } from '../../../grammar/lookahead';
import type { Table } from '../../kit/causes/yacc-model';
import { lalrStatesOf } from '../../kit/lalr-states';
import { ACCEPT, ERROR, REDUCE, SHIFT } from '../../lalr/actions';
import { reductionsOf } from './lookaheads';

/** Levels count from 1, in six bits. */
export const LEVELS = 64;

/** With its rules in the order of its file, which decides the order of the states. */
export const asWritten = perGrammar((grammar: IndexedGrammar): IndexedGrammar => {
  const source: RichGrammar<string> = grammar.source;
  if (source.defaults) return grammar;
  const rules = nonterminalsOf(source).flatMap((name) => source.rules.filter(({ lhs }) => lhs === name));
  return indexGrammar({ ...source, rules });
});

/** A state makes its commonest reduction on every token for which it has no action. */
function addDefault(actions: Map<number, number>, terminalCount: number): void {
  const terminals = [terminalCount, ...Array(terminalCount).keys()];
  const counts = new Map<number, number>();
  for (const action of terminals.map((terminal) => actions.get(terminal) ?? ERROR))
    if ((action & 3) === REDUCE) counts.set(action, (counts.get(action) ?? 0) + 1);
  const [commonest] = [...counts].sort((a, b) => b[1] - a[1]);
  if (commonest) for (const terminal of terminals) if (!actions.has(terminal)) actions.set(terminal, commonest[0]);
}

function tableOf(grammar: IndexedGrammar, wraps: boolean, forgets: boolean): Table {
  const { terminalCount, start, names } = grammar;
  const source: RichGrammar<string> = grammar.source;
  const [states, levels] = [lalrStatesOf(grammar), levelsOf(source)];
  const powerOf = (name?: string): number => ((levels.get(name) ?? -1) + 1) % (wraps ? LEVELS : Infinity);
  let hasConflict = false;

  function settled(terminal: number, standing: number, rule: number): number {
    const reduction = (rule << 2) | REDUCE;
    const name = terminal < terminalCount ? names[terminal] : undefined;
    const [token, own] = [powerOf(name), powerOf(source.rules[rule].prec)];
    if ((standing & 3) === REDUCE || token === 0 || own === 0) {
      hasConflict = true;
      return (standing & 3) === REDUCE ? Math.min(standing, reduction) : standing;
    }
    const side = token === own ? source.precedence![levels.get(name)!].assoc : token > own ? 'right' : 'left';
    return side === 'left' ? reduction : side === 'right' ? standing : ERROR;
  }

  const rows = reductionsOf(grammar, forgets).map((items, state) => {
    const actions = new Map<number, number>();
    for (const [symbol, to] of states[state].next) if (symbol < terminalCount) actions.set(symbol, (to << 2) | SHIFT);
    if (state === states[0].next.get(start)) actions.set(terminalCount, ACCEPT);
    for (const { rule, ahead } of items) {
      for (const terminal of membersOf(ahead)) {
        const standing = actions.get(terminal);
        actions.set(terminal, standing === undefined ? (rule << 2) | REDUCE : settled(terminal, standing, rule));
      }
    }
    addDefault(actions, terminalCount);
    return { actions };
  });
  return { rows, hasConflict };
}

/** Each takes a grammar `asWritten`, and has the faults of the one before. */
export const rightTable = perGrammar((grammar) => tableOf(grammar, false, false));
export const wrappedTable = perGrammar((grammar) => tableOf(grammar, true, false));
export const actualTable = perGrammar((grammar) => tableOf(grammar, true, true));
