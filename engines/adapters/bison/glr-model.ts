/** What becomes of a GLR parser that, like Bison's, keeps each of its stacks apart. */
import { leadingSymbols, reduceGrammar, symbolGraph } from '../../../grammar/analysis';
import type { Grammar, Input } from '../../../grammar/grammar';
import { components, nodesOnCycles } from '../../../grammar/graph';
import { type IndexedGrammar, indexGrammar, perGrammar } from '../../../grammar/indexed';
import { type LalrState, lalrStatesOf } from '../../kit/lalr-states';

function hasHiddenLeftRecursion(grammar: IndexedGrammar): boolean {
  const groupOf: number[] = [];
  const graph = symbolGraph(grammar, ({ rhs }) => leadingSymbols(grammar, rhs));
  components(graph).forEach((members, group) => members.forEach((symbol) => (groupOf[symbol] = group)));
  return grammar.rules.some(({ lhs, rhs }) =>
    leadingSymbols(grammar, rhs).some((symbol, at) => at > 0 && groupOf[symbol] === groupOf[lhs]),
  );
}

/**
 * The stacks that a parser is given room for. Bison's time grows with the square of their number, and with the cube
 * while it splits without end, as hidden left recursion makes it do.
 */
export const mostStacks = (grammar: Grammar): number => (hasHiddenLeftRecursion(indexGrammar(grammar)) ? 64 : 1024);

/** Bison reduces a state's commonest rule on the tokens that have no action. */
function defaultOf({ next, reductions }: LalrState, terminalCount: number): number[] {
  const counts = new Map<number, number>();
  for (const [terminal, [rule]] of reductions)
    if (terminal === terminalCount || !next.has(terminal)) counts.set(rule, (counts.get(rule) ?? 0) + 1);
  const commonestFirst = [...counts].sort(([a, ofA], [b, ofB]) => ofB - ofA || a - b);
  return commonestFirst.slice(0, 1).map(([rule]) => rule);
}

const automatonOf = perGrammar(({ source }) => {
  const grammar = indexGrammar(reduceGrammar(source));
  const states = lalrStatesOf(grammar);
  const defaults = states.map((state) => defaultOf(state, grammar.terminalCount));
  // Bison has a stack for each split, also for those that the model joins at once.
  return { grammar, states, defaults, crowd: mostStacks(source) / 4 };
});

interface Stack {
  readonly state: number;
  readonly below?: Stack;
  /** The number of tokens that it has read. */
  readonly position: number;
}

/**
 * `climbs`: it pushes empty nodes without end. `cycles`: reductions lead from a stack to the same stack.
 * `crowded`: it splits into more stacks than there is room for.
 */
export type Trouble = 'climbs' | 'cycles' | 'crowded';

function repeatsItsState(top: Stack): boolean {
  for (let entry = top.below; entry?.position === top.position; entry = entry.below)
    if (entry.state === top.state) return true;
  return false;
}

/** What the parser meets on its way. `isCutShort` puts something that is no token in place of the end. */
export function troublesOf(given: IndexedGrammar, input: Input, isCutShort: boolean): Set<Trouble> {
  const { grammar, states, defaults, crowd } = automatonOf(given);
  const { ids, rules, terminalCount } = grammar;
  const troubles = new Set<Trouble>();
  const tokens = [...input.map((name) => ids.get(name) ?? -1), isCutShort ? -1 : terminalCount];
  let stacks: Stack[] = [{ state: 0, position: 0 }];
  for (const [position, token] of tokens.entries()) {
    const shiftOf = ({ state }: Stack): number | undefined =>
      token < terminalCount ? states[state].next.get(token) : undefined;
    /** The places in `stacks`, by what lies below the top and then by its state. */
    const places = new Map<Stack, Map<number, number>>();
    const reducesTo: number[][] = [];
    let branches = stacks.length;
    for (const top of stacks) {
      const shifts = shiftOf(top) !== undefined;
      const reduced = states[top.state].reductions.get(token) ?? (shifts ? [] : defaults[top.state]);
      branches += Math.max(0, reduced.length + Number(shifts) - 1);
      const targets = reduced.map((rule) => {
        const below = rules[rule].rhs.reduce((entry) => entry.below!, top);
        const made = { state: states[below.state].next.get(rules[rule].lhs)!, below, position };
        const known = places.get(below) ?? places.set(below, new Map()).get(below)!;
        if (!known.has(made.state)) known.set(made.state, stacks.push(made) - 1);
        if (repeatsItsState(made)) troubles.add('climbs');
        return known.get(made.state)!;
      });
      reducesTo.push(targets);
      if (troubles.has('climbs')) return troubles;
      if (branches > crowd) return troubles.add('crowded');
    }
    if (nodesOnCycles(reducesTo).length > 0) troubles.add('cycles');
    stacks = stacks.flatMap((below) =>
      shiftOf(below) === undefined ? [] : { state: shiftOf(below)!, below, position: position + 1 },
    );
  }
  return troubles;
}
