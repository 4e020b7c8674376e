import type { Engine, ParseResult } from '../../../engines/engine';
import type { Input, Item, Operator, RichGrammar, Tree } from '../../../grammar/grammar';
import { stepBudget } from './model';
import { problemOf } from './peg-checks';

type Choice = readonly (readonly Item[])[];
type Children = (Tree | string)[];

/** It yields each attempt that it needs, and is told whether that matched. So deep inputs need no deep calls. */
export type Attempt = Generator<Attempt, boolean, boolean>;

interface Remembered {
  readonly node?: Tree;
  readonly end: number;
}

export function run(first: Attempt, step: () => void): boolean {
  let matched = false;
  for (const open = [first]; open.length > 0; step()) {
    const { done, value } = open[open.length - 1].next(matched);
    if (done) matched = value;
    if (done) open.pop();
    else open.push(value);
  }
  return matched;
}

/** A packrat parser (Ford, 2002). An attempt that fails leaves the position and the children as it found them. */
function parse(start: string, choices: ReadonlyMap<string, Choice>, input: Input): ParseResult {
  const numbers = new Map([...choices.keys()].map((name, number) => [name, number]));
  const memo = new Map<number, Remembered>();
  let position = 0;

  function token(terminal: string, children: Children): boolean {
    if (input[position] !== terminal) return false;
    children.push(input[position++]);
    return true;
  }

  function* call(name: string, children: Children): Attempt {
    const key = position * numbers.size + numbers.get(name)!;
    let known = memo.get(key);
    if (known === undefined) {
      const own: Children = [];
      const found = yield choose(choices.get(name)!, own);
      known = { node: found ? [name, ...own] : undefined, end: position };
      memo.set(key, known);
    }
    if (known.node === undefined) return false;
    position = known.end;
    children.push(known.node);
    return true;
  }

  function* choose(choice: Choice, children: Children): Attempt {
    const [from, count] = [position, children.length];
    for (const side of choice) {
      let done = 0;
      for (const item of side) {
        const isToken = typeof item === 'string' && !choices.has(item);
        if (!(isToken ? token(item, children) : yield attempt(item, children))) break;
        done++;
      }
      if (done === side.length) return true;
      position = from;
      children.length = count;
    }
    return false;
  }

  function* repeat({ op, of, separator }: Operator, children: Children): Attempt {
    for (let rounds = 0; ; rounds++) {
      const [before, kept] = [position, children.length];
      const separated = rounds === 0 || separator === undefined || token(separator, children);
      if (separated && (yield choose(of, children))) continue;
      position = before;
      children.length = kept;
      return rounds > 0 || op === '*';
    }
  }

  function* look({ op, of }: Operator): Attempt {
    const saved = position;
    const seen = yield choose(of, []);
    position = saved;
    return seen === (op === '&');
  }

  function attempt(item: Item, children: Children): Attempt {
    if (typeof item === 'string') return call(item, children);
    if (item.op === '&' || item.op === '!') return look(item);
    if (item.op === '*' || item.op === '+') return repeat(item, children);
    return choose(item.op === '?' ? [...item.of, []] : item.of, children);
  }

  const roots: Children = [];
  const accepted = run(call(start, roots), stepBudget(100_000 + 2500 * input.length)) && position === input.length;
  return accepted ? { accepted, trees: [roots[0] as Tree] } : { accepted };
}

export function pegEngine(): Engine {
  return {
    name: 'peg',
    class: 'peg',
    builds: 'cfg',
    trees: 'one',
    features: ['ordered-choice', 'ebnf', 'separators', 'predicates'],
    build(grammar: RichGrammar) {
      const choices = new Map<string, (readonly Item[])[]>(grammar.rules.map(({ lhs }) => [lhs, []]));
      for (const { lhs, rhs } of grammar.rules) choices.get(lhs)!.push(rhs);
      const reason = problemOf(grammar, choices);
      return reason ? { ok: false, reason } : { ok: true, parse: (input) => parse(grammar.start, choices, input) };
    },
  };
}
