import type { Engine, ParseResult } from '../../../engines/engine';
import type { Input, Item, Operator, RichGrammar, RichRule, Tree } from '../../../grammar/grammar';
import { toJson } from '../../../grammar/json';

/** Lists recur to the left or to the right. `copied` is as `left`, but copies a rule for each way through its options. */
export type Manner = 'left' | 'right' | 'copied';

type Side = readonly string[];
type Node = [string, ...(Tree | string)[]];

interface Lowered {
  readonly grammar: RichGrammar<string>;
  readonly hidden: ReadonlySet<string>;
}

/** Equal operators share a helper, but for a top-down parser. */
export function lower(source: RichGrammar, manner: Manner): Lowered {
  const rules: RichRule<string>[] = [];
  const hidden = new Set<string>();
  const made = new Map<string, string>();
  const names = new Set([...source.terminals, ...source.rules.map(({ lhs }) => lhs)]);
  let count = 0;

  function add(rule: Omit<RichRule, 'rhs'>, sides: readonly Side[]): void {
    for (const rhs of new Map(sides.map((side) => [JSON.stringify(side), side])).values()) rules.push({ ...rule, rhs });
  }

  function helper(op: string, body: readonly Side[], between: Side, sides: (self: string) => readonly Side[]): string {
    const key = JSON.stringify([op, body, between]);
    if (manner !== 'right' && made.has(key)) return made.get(key)!;
    let name = `${op}${between.length}#${count++}`;
    while (names.has(name)) name += '#';
    made.set(key, name);
    hidden.add(name);
    add({ lhs: name }, sides(name));
    return name;
  }

  function oneOf(op: string, sides: readonly Side[]): readonly Side[] {
    return manner === 'copied' ? sides : [[helper(op, sides, [], () => sides)]];
  }

  function anyNumber(body: readonly Side[], between: Side): string {
    return helper('*', body, between, (self) => [
      ...body.map((side) => (manner === 'right' ? [...between, ...side, self] : [self, ...side])),
      [],
    ]);
  }

  function atLeastOne(body: readonly Side[], between: Side): Side {
    if (manner === 'right') {
      const round = oneOf('()', body);
      return [...round[0], anyNumber(round, between)];
    }
    return [helper('+', body, between, (self) => [...body, ...body.map((side) => [self, ...between, ...side])])];
  }

  function lowerOperator({ op, of, separator }: Operator): readonly Side[] {
    const body = of.flatMap(lowerItems);
    const between = separator === undefined ? [] : [separator];
    if (op === '()') return oneOf(op, body);
    if (op === '?') return oneOf(op, [...body, []]);
    if (op === '+') return [atLeastOne(body, between)];
    if (separator === undefined && manner !== 'copied') return [[anyNumber(body, between)]];
    return oneOf('?', [atLeastOne(body, between), []]);
  }

  function lowerItems(items: readonly Item[]): Side[] {
    let sides: Side[] = [[]];
    for (const item of items) {
      const ways = typeof item === 'string' ? [[item]] : lowerOperator(item);
      sides = sides.flatMap((side) => ways.map((way) => [...side, ...way]));
    }
    return sides;
  }

  for (const { rhs, ...rule } of source.rules) add(rule, lowerItems(rhs));
  const own = rules.filter(({ lhs }) => !hidden.has(lhs));
  return { grammar: { ...source, rules: [...own, ...rules.filter(({ lhs }) => hidden.has(lhs))] }, hidden };
}

/** The children of each helper take its place. */
function withoutHelpers(tree: Tree, hidden: ReadonlySet<string>): Tree {
  const top: Node = [''];
  const pending: [Tree | string, Node][] = [[tree, top]];
  while (pending.length > 0) {
    const [part, parent] = pending.pop()!;
    if (typeof part === 'string') {
      parent.push(part);
      continue;
    }
    const isHelper = hidden.has(part[0]);
    const node: Node = isHelper ? parent : [part[0]];
    if (!isHelper) parent.push(node);
    for (let at = part.length - 1; at > 0; at--) pending.push([part[at], node]);
  }
  return top[1] as Tree;
}

/** An engine of plain rules that also takes operators. */
export function withOperators(plain: Engine, manner: Manner): Engine {
  return {
    ...plain,
    features: ['ebnf', 'separators', ...(plain.features ?? [])],
    async build(source: RichGrammar) {
      const { grammar, hidden } = lower(source, manner);
      const parser = await plain.build(grammar);
      if (!('parse' in parser) || hidden.size === 0) return parser;
      const parse = (input: Input): ParseResult => {
        const result = parser.parse(input) as ParseResult;
        if (!result.accepted) return result;
        const trees = result.trees!.map((tree) => withoutHelpers(tree, hidden));
        const distinct = trees.length > 1 ? new Map(trees.map((tree) => [toJson(tree), tree])).values() : trees;
        return { accepted: true, trees: [...distinct] };
      };
      return { ok: true, parse };
    },
  };
}
