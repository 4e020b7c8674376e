import { UserError } from '../../grammar/errors';
import type { Random } from '../random';
import type { Expression, Ref, Terminal } from './expression';

type Nested<Leaf> = (Leaf | Nested<Leaf>)[];

/** One value three ways. In `nested`, each sequence and repeat is an array. */
export interface Sentence {
  readonly nested: Nested<Terminal>;
  readonly flat: Terminal[];
  readonly text: string;
}

const MAX_STEPS = 1_000_000;

/** Makes every choice in an expression. A nonterminal that `resolve` does not replace stays in the result. */
export function unfold(
  expression: Expression,
  random: Random,
  resolve: (name: string) => Expression | undefined = () => undefined,
): { nested: Nested<Terminal | Ref>; flat: (Terminal | Ref)[] } {
  const root: Nested<Terminal | Ref> = [];
  const flat: (Terminal | Ref)[] = [];
  const pending = [{ next: expression, into: root }];
  let lastRule = '';
  for (let steps = 0; pending.length > 0; steps++) {
    if (steps + pending.length > MAX_STEPS)
      throw new UserError(`runaway expansion${lastRule}: over ${MAX_STEPS} steps; favour the choices that end`);
    const { next, into } = pending.pop()!;
    if (typeof next !== 'object' || next.kind === 'ref') {
      const body = typeof next === 'object' ? resolve(next.name) : undefined;
      if (body === undefined) {
        into.push(next);
        flat.push(next);
      } else {
        lastRule = ` in "${(next as Ref).name}"`;
        pending.push({ next: body, into });
      }
    } else if (next.kind === 'oneOf') pending.push({ next: next.items[random.weighted(next.weights)], into });
    else {
      const group: Nested<Terminal | Ref> = [];
      into.push(group);
      const items: readonly Expression[] =
        next.kind === 'sequence' ? next.items : Array(random.int(next.min, next.max)).fill(next.item);
      for (const item of items.toReversed()) pending.push({ next: item, into: group });
    }
  }
  return { nested: Array.isArray(root[0]) ? root[0] : root, flat };
}

export function productionOf(productions: ReadonlyMap<string, Expression>, name: string): Expression {
  const body = productions.get(name);
  if (body === undefined) throw new UserError(`the nonterminal ${JSON.stringify(name)} has no production`);
  return body;
}

/** A value of any expression. Its nonterminals, if it has some, come from `productions`. */
export function evaluate(
  expression: Expression,
  random: Random,
  productions: ReadonlyMap<string, Expression> = new Map(),
): Sentence {
  const { nested, flat } = unfold(expression, random, (name) => productionOf(productions, name));
  return { nested: nested as Nested<Terminal>, flat: flat as Terminal[], text: flat.join(' ') };
}
