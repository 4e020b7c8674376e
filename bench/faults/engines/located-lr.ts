import type { RichGrammar } from '../../../grammar/grammar';
import { namesOf, numberOf, sourceBudget } from './located-model';
import type { Table } from './lr-table';
import { EMPTY_LANGUAGE, type Model, modelOf } from './model';
import { ANY, type Core, type Node, type Parsed, type Source, type Token } from './source';
import { settledTable } from './yacc';

/** Whether the parser would shift the terminal, or accept. It tries the reductions on a stack of its own. */
function wouldTake(model: Model, table: Table, states: readonly number[], terminal: number, step: () => void): boolean {
  const pushed: number[] = [];
  let height = states.length;
  const top = (): number => pushed.at(-1) ?? states[height - 1];
  for (; ; step()) {
    const action = table[top()].get(terminal);
    if (action === undefined) return false;
    if (action.kind === 'shift' || action.target === model.goalRule) return true;
    const { lhs, rhs } = model.rules[action.target];
    const own = Math.min(rhs.length, pushed.length);
    pushed.length -= own;
    height -= rhs.length - own;
    pushed.push(table[top()].get(lhs)!.target);
  }
}

/** As in Bison, a token is checked before any reduction is made on it, and an empty node lies where the last token ended. */
function parseLr(model: Model, table: Table, source: Source, contextual: boolean): Parsed {
  const step = sourceBudget(model, source);
  const states = [0];
  const values: (Node | Token)[] = [];
  const isInRow = (name: string): boolean => table[states.at(-1)!].has(model.ids.get(name)!);
  const fits = (terminal: number): boolean => wouldTake(model, table, states, terminal, sourceBudget(model, source));
  for (let consumed = 0; ;) {
    const token = source.read(consumed, contextual ? isInRow : ANY);
    const lookahead = numberOf(model, token);
    if (!fits(lookahead)) {
      const candidates = [...table[states.at(-1)!].keys()].filter((symbol) => symbol <= model.end);
      return { errorAt: token.start, expected: namesOf(model, candidates.filter(fits)) };
    }
    let action = table[states.at(-1)!].get(lookahead)!;
    for (; action.kind === 'reduce'; action = table[states.at(-1)!].get(lookahead)!) {
      step();
      if (action.target === model.goalRule) return { roots: [values[0] as Node] };
      const { lhs, rhs } = model.rules[action.target];
      const children = values.splice(values.length - rhs.length);
      const start = children[0]?.start ?? consumed;
      const end = children.at(-1)?.end ?? consumed;
      values.push({ name: model.names[lhs], children, start, end });
      states.length -= rhs.length;
      states.push(table[states.at(-1)!].get(lhs)!.target);
    }
    states.push(action.target);
    values.push(token);
    consumed = token.end;
  }
}

export function locatedLr(contextual: boolean): Core<RichGrammar<string>> {
  return {
    name: 'lalr1',
    class: 'lalr1',
    trees: 'one',
    features: ['precedence', 'defaults'],
    build(grammar) {
      const model = modelOf(grammar);
      if (!model) return EMPTY_LANGUAGE;
      const table = settledTable(grammar, model, 'lalr1');
      return 'ok' in table ? table : (source) => parseLr(model, table, source, contextual);
    },
  };
}
