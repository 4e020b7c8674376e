import { EngineHang } from '../../../engines/engine';
import { cyclicSymbols } from '../../../grammar/analysis';
import type { RichGrammar } from '../../../grammar/grammar';
import { indexGrammar } from '../../../grammar/indexed';
import { chartOf, type Edge } from './located-chart';
import { EMPTY_LANGUAGE, type Model, modelOf, stepBudget } from './model';
import { setsOf } from './sets';
import type { Core, Node, Token } from './source';

/** Each edge is taken from a child that has a token, and a node without one has no span. */
function extended(node: Node, child: Node | Token): Node {
  const start = node.start < 0 ? child.start : node.start;
  const end = child.start < 0 ? node.end : child.end;
  return { name: node.name, children: [...node.children, child], start, end };
}

function forestOf(model: Model, goals: readonly Edge[]): Node[] {
  const step = stepBudget(5_000_000);
  const nodes = new Map<Edge | Token, (Node | Token)[]>();
  const entered = new Set<Edge | Token>();
  for (const todo: (Edge | Token)[] = [...goals]; todo.length > 0; step()) {
    const part = todo.at(-1)!;
    const lacking = 'steps' in part ? part.steps.flat().filter((each) => !nodes.has(each)) : [];
    // Only a fault can do this, and the step budget would take seconds to tell.
    if (lacking.length > 0 && entered.size === entered.add(part).size) throw new EngineHang('a node is inside itself');
    if (lacking.length > 0) todo.push(...lacking);
    else if (nodes.has(todo.pop()!)) continue;
    else if (!('steps' in part)) nodes.set(part, [part]);
    else if (part.dot === 0)
      nodes.set(part, [{ name: model.names[model.rules[part.rule].lhs], children: [], start: -1, end: -1 }]);
    else {
      const grown = part.steps.flatMap(([before, passed]) =>
        nodes
          .get(before)!
          .flatMap((node) => nodes.get(passed)!.map((child) => (step(), extended(node as Node, child)))),
      );
      nodes.set(part, grown);
    }
  }
  return goals.flatMap((goal) => (nodes.get(goal) as Node[]).map(({ children }) => children[0] as Node));
}

export function locatedEarley(): Core<RichGrammar<string>> {
  return {
    name: 'earley',
    class: 'cfg',
    trees: 'all',
    build(grammar) {
      if (cyclicSymbols(indexGrammar(grammar)).length > 0) return { ok: false, reason: 'the grammar is cyclic' };
      const model = modelOf(grammar);
      if (!model) return EMPTY_LANGUAGE;
      const sets = setsOf(model);
      return (source) => {
        const goals = chartOf(model, sets, source);
        return 'errorAt' in goals ? goals : { roots: forestOf(model, goals) };
      };
    },
  };
}
