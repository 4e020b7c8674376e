import type { RichGrammar } from '../../../grammar/grammar';
import type { TerminalSet } from '../../../grammar/lookahead';
import { tableOf } from './ll';
import { namesOf, numberOf, sourceBudget } from './located-model';
import { EMPTY_LANGUAGE, type Model, modelOf } from './model';
import { bit, type Sets, setsOf, terminalsIn } from './sets';
import { ANY, type Core, type Node, type Parsed, type Source } from './source';

/** A list of what is left to do, which shares its tail. A goal without a symbol closes its node. */
interface Goal {
  readonly symbol?: number;
  readonly node: Node;
  readonly below?: Goal;
}

function couldCome(model: Model, sets: Sets, goals: Goal | undefined): TerminalSet {
  let possible = 0n;
  for (let goal = goals; goal; goal = goal.below) {
    if (goal.symbol === undefined) continue;
    possible |= sets.first[goal.symbol];
    if (!sets.nullable[goal.symbol]) return possible;
  }
  return possible | bit(model.end);
}

/** A node starts with the token that chose its rule, and an empty one has no span. */
function parseLl(model: Model, sets: Sets, table: readonly Map<number, number>[], source: Source): Parsed {
  const step = sourceBudget(model, source);
  const holder: Node = { name: '', children: [], start: 0, end: 0 };
  let goals: Goal | undefined = { symbol: model.start, node: holder };
  let afterMatch: Goal | undefined = goals;
  let [token, consumed] = [source.read(0, ANY), 0];
  const failure = (): Parsed => ({
    errorAt: token.start,
    expected: namesOf(model, terminalsIn(couldCome(model, sets, afterMatch))),
  });
  for (; goals; step()) {
    const { symbol, node }: Goal = goals;
    goals = goals.below;
    if (symbol === undefined) {
      node.end = consumed;
      if (consumed <= node.start) node.start = -1;
    } else if (symbol < model.end) {
      if (symbol !== numberOf(model, token)) return failure();
      node.children.push(token);
      [consumed, afterMatch] = [token.end, goals];
      token = source.read(consumed, ANY);
    } else {
      const chosen = table[symbol].get(numberOf(model, token));
      if (chosen === undefined) return failure();
      const child: Node = { name: model.names[symbol], children: [], start: token.start, end: 0 };
      node.children.push(child);
      goals = { node: child, below: goals };
      for (const part of model.rules[chosen].rhs.toReversed()) goals = { symbol: part, node: child, below: goals };
    }
  }
  return token.terminal === null ? { roots: [holder.children[0] as Node] } : failure();
}

export function locatedLl(): Core<RichGrammar<string>> {
  return {
    name: 'll1',
    class: 'll1',
    trees: 'one',
    build(grammar) {
      const model = modelOf(grammar);
      if (!model) return EMPTY_LANGUAGE;
      const [sets, table] = [setsOf(model), tableOf(model)];
      return 'ok' in table ? table : (source) => parseLl(model, sets, table, source);
    },
  };
}
