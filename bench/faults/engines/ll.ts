import type { Engine, Parser, ParseResult, Refusal } from '../../../engines/engine';
import type { Input, Tree } from '../../../grammar/grammar';
import { EMPTY_LANGUAGE, type Model, modelOf, parseBudget, tokenAt } from './model';
import { firstOf, setsOf, terminalsIn } from './sets';

/** The rule to expand, by nonterminal and lookahead. */
type Table = Map<number, number>[];
type Node = [string, ...(Tree | string)[]];

export function tableOf(model: Model): Table | Refusal {
  const sets = setsOf(model);
  const table: Table = model.names.map(() => new Map());
  for (const [rule, { lhs, rhs }] of model.rules.entries()) {
    for (const terminal of terminalsIn(firstOf(sets, rhs, 0, sets.follow[lhs]))) {
      if (table[lhs].has(terminal)) return { ok: false, reason: 'two rules share a lookahead' };
      table[lhs].set(terminal, rule);
    }
  }
  return table;
}

function parserOf(model: Model, table: Table): Parser {
  function parse(input: Input): ParseResult {
    const step = parseBudget(model, input);
    const root: Node = [''];
    const stack = [{ symbol: model.start, parent: root }];
    let position = 0;
    while (stack.length > 0) {
      step();
      const { symbol, parent } = stack.pop()!;
      const token = tokenAt(model, input, position);
      if (symbol < model.end) {
        if (symbol !== token) return { accepted: false };
        parent.push(model.names[symbol]);
        position++;
        continue;
      }
      const rule = table[symbol].get(token);
      if (rule === undefined) return { accepted: false };
      const { rhs } = model.rules[rule];
      const node: Node = [model.names[symbol]];
      parent.push(node);
      for (const child of rhs.toReversed()) stack.push({ symbol: child, parent: node });
    }
    if (position < input.length) return { accepted: false };
    return { accepted: true, trees: [root[1] as Tree] };
  }
  return { ok: true, parse };
}

export function llEngine(): Engine {
  return {
    name: 'll1',
    class: 'll1',
    trees: 'one',
    build(grammar) {
      const model = modelOf(grammar);
      if (!model) return EMPTY_LANGUAGE;
      const table = tableOf(model);
      return 'ok' in table ? table : parserOf(model, table);
    },
  };
}
