/** A grammar as calls of Chevrotain's DSL. The parser's source is written from these, and the models read them. */
import { expand, isNullable } from '../../../grammar/expansion';
import { type Item, nonterminalsOf, type Operator, type RichGrammar } from '../../../grammar/grammar';

export type Sequence = readonly Production[];

export interface Call {
  readonly method: 'consume' | 'subrule';
  readonly name: string;
  readonly index: number;
}

export interface Alternation {
  readonly method: 'or';
  readonly alternatives: readonly Sequence[];
  readonly index: number;
}

export interface Repetition {
  readonly method: 'option' | 'many' | 'atLeastOne';
  readonly body: Sequence;
  readonly separator?: string;
  readonly index: number;
}

/** Its `index` tells it from the other calls of the same method in its rule, with the same name if it has one. */
export type Production = Call | Alternation | Repetition;

/** The body of each nonterminal's rule. */
export type Definitions = ReadonlyMap<string, Sequence>;

/** `MANY_SEP` to `MANY_SEP9`, and the same for `AT_LEAST_ONE_SEP`, have no form that takes an index. */
const MOST_LISTS = 10;

/** What Chevrotain's users write where they cannot use a `_SEP` method. */
export function spelledOut({ op, of }: Operator, separator: string): Operator {
  const one: Operator = { op: '()', of };
  return { op: op === '*' ? '?' : '()', of: [[one, { op: '*', of: [[separator, one]] }]] };
}

export function definitionsOf(source: RichGrammar): Definitions {
  const { grammar } = expand(source);
  const uses = new Map<string, number>();
  const next = (key: string): number => uses.set(key, (uses.get(key) ?? -1) + 1).get(key)!;
  const rank = (side: readonly Item[]): number => (side.length === 0 ? 2 : Number(isNullable(grammar, side)));

  // Chevrotain requires an alternative that can be empty to be the last.
  function choiceOf(sides: readonly (readonly Item[])[]): Sequence {
    if (sides.length === 1) return sides[0].flatMap(sequenceOf);
    const index = next('or');
    const alternatives = sides.toSorted((a, b) => rank(a) - rank(b)).map((side) => side.flatMap(sequenceOf));
    return [{ method: 'or', index, alternatives }];
  }

  function sequenceOf(item: Item): Sequence {
    if (typeof item === 'string') {
      const method = grammar.ids.get(item)! < grammar.terminalCount ? 'consume' : 'subrule';
      return [{ method, name: item, index: next(`call ${item}`) }];
    }
    const { op, of, separator } = item;
    if (op === '()') return choiceOf(of);
    const method = op === '?' ? 'option' : op === '*' ? 'many' : 'atLeastOne';
    const index = next(separator === undefined ? method : `${method} separated`);
    if (separator !== undefined && index >= MOST_LISTS) return sequenceOf(spelledOut(item, separator));
    return [{ method, index, separator, body: choiceOf(of) }];
  }

  const sides = new Map(nonterminalsOf(source).map((name) => [name, [] as (readonly Item[])[]]));
  for (const { lhs, rhs } of source.rules) sides.get(lhs)!.push(rhs);
  return new Map(
    [...sides].map(([name, own]) => {
      uses.clear();
      return [name, choiceOf(own)];
    }),
  );
}

/** The sequences directly inside a production. */
export function partsOf(production: Production): readonly Sequence[] {
  return 'name' in production ? [] : production.method === 'or' ? production.alternatives : [production.body];
}

export function allProductions(definitions: Definitions): Production[] {
  const all = [...definitions.values()].flat();
  for (const production of all) for (const part of partsOf(production)) all.push(...part);
  return all;
}

/** What may come after one round of a loop: any number of others. */
export function furtherRounds({ body, separator, index }: Repetition): Repetition {
  const between: Sequence = separator === undefined ? [] : [{ method: 'consume', name: separator, index: 0 }];
  return { method: 'many', body: [...between, ...body], index };
}
