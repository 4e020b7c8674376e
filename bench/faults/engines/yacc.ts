import type { Engine, Refusal } from '../../../engines/engine';
import { reduceGrammar } from '../../../grammar/analysis';
import type { Level, RichGrammar } from '../../../grammar/grammar';
import { parserOf } from './lr';
import { type Action, automatonOf, type Method, type State, type Table } from './lr-table';
import { EMPTY_LANGUAGE, type Model, modelOf } from './model';
import { setsOf, terminalsIn } from './sets';

interface Rank {
  readonly level: number;
  readonly assoc: Level['assoc'];
}

interface Ranks {
  readonly ofTerminal: readonly (Rank | undefined)[];
  readonly ofRule: readonly (Rank | undefined)[];
  readonly defaults: boolean;
}

function ranksOf(grammar: RichGrammar<string>): Ranks {
  const byName = new Map<string | undefined, Rank>();
  for (const [level, { assoc, symbols }] of (grammar.precedence ?? []).entries()) {
    for (const symbol of symbols) byName.set(symbol, { level, assoc });
  }
  return {
    ofTerminal: grammar.terminals.map((terminal) => byName.get(terminal)),
    ofRule: reduceGrammar(grammar).rules.map((rule) => byName.get(rule.prec)),
    defaults: grammar.defaults === true,
  };
}

const ON_A_TIE = { left: 'reduce', right: 'shift', nonassoc: 'error', precedence: undefined } as const;

function winnerOf(rule: Rank | undefined, token: Rank | undefined): 'shift' | 'reduce' | 'error' | undefined {
  if (rule === undefined || token === undefined) return undefined;
  if (rule.level !== token.level) return rule.level > token.level ? 'reduce' : 'shift';
  return ON_A_TIE[token.assoc];
}

function rowOf(model: Model, state: State, ranks: Ranks): Map<number, Action> | Refusal {
  const row = new Map<number, Action>();
  for (const [symbol, target] of state.next) row.set(symbol, { kind: 'shift', target });
  const reductions = new Map<number, number[]>();
  // Accepting comes first, as it is a shift of the end of input to Yacc.
  const order = (rule: number): number => (rule === model.goalRule ? -1 : rule);
  for (const { rule, lookahead } of state.complete.toSorted((a, b) => order(a.rule) - order(b.rule))) {
    for (const terminal of terminalsIn(lookahead)) {
      const winner = row.has(terminal) ? winnerOf(ranks.ofRule[rule], ranks.ofTerminal[terminal]) : undefined;
      if (winner === 'reduce' || winner === 'error') row.delete(terminal);
      if (winner === 'shift' || winner === 'error') continue;
      reductions.set(terminal, [...(reductions.get(terminal) ?? []), rule]);
    }
  }
  for (const [terminal, rules] of reductions) {
    const conflict = row.has(terminal) ? 'shift/reduce' : rules.length > 1 && 'reduce/reduce';
    if (conflict && !ranks.defaults) return { ok: false, reason: `${conflict} conflict` };
    if (!row.has(terminal)) row.set(terminal, { kind: 'reduce', target: rules[0] });
  }
  return row;
}

export function settledTable(grammar: RichGrammar<string>, model: Model, method: Method): Table | Refusal {
  const ranks = ranksOf(grammar);
  const table: Table = [];
  for (const state of automatonOf(model, setsOf(model), method)) {
    const row = rowOf(model, state, ranks);
    if ('ok' in row) return row;
    table.push(row);
  }
  return table;
}

export function yaccEngine(method: Exclude<Method, 'slr1'>): Engine {
  return {
    name: `${method}-yacc`,
    class: method,
    trees: 'one',
    features: ['precedence', 'defaults'],
    build(grammar) {
      const model = modelOf(grammar);
      if (!model) return EMPTY_LANGUAGE;
      const table = settledTable(grammar, model, method);
      return 'ok' in table ? table : parserOf(model, table);
    },
  };
}
