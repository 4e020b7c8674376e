/** Whether a case is large enough for the two places at which Lezer forces reductions, and for its buffers to overflow. */
import { nullableOf } from '../../../grammar/analysis';
import { allItems, type RichGrammar, type Tree } from '../../../grammar/grammar';
import type { IndexedGrammar } from '../../../grammar/indexed';
import { isLargerThan } from '../../../grammar/tree';
import type { FailingCase } from '../../engine';

const STACK_ENTRIES = 2800;
const BIG_CHARACTERS = 2000;
const BIG_REDUCTIONS = 300;

/** The most entries that the stack holds for `tree`. A loop's repeats are joined as they come, so a long run is shallow. */
function stackDepth(tree: Tree, { rules }: RichGrammar): number {
  const widest = rules.reduce((most, { rhs }) => Math.max(most, allItems(rhs).length), 0);
  let deepest = 0;
  for (const pending: [Tree | string, number][] = [[tree, 1]]; pending.length > 0;) {
    const [node, depth] = pending.pop()!;
    deepest = Math.max(deepest, depth);
    if (typeof node !== 'string')
      node.slice(1).forEach((child, at) => pending.push([child, depth + Math.min(at, widest)]));
  }
  return deepest;
}

/** The most nodes of `BIG_CHARACTERS` or more that start in one place. */
function bigReductions(tree: Tree, widthOf: (terminal: string) => number): number {
  const counts = new Map<number, number>();
  let [offset, most] = [0, 0];
  // A number stands for the end of a node that began at that offset.
  for (const pending: (Tree | string | number)[] = [tree]; pending.length > 0;) {
    const next = pending.pop()!;
    if (typeof next === 'string') offset += widthOf(next);
    else if (typeof next !== 'number') pending.push(offset, ...next.slice(1).toReversed());
    else if (offset - next >= BIG_CHARACTERS)
      most = Math.max(most, counts.set(next, (counts.get(next) ?? 0) + 1).get(next)!);
  }
  return most;
}

/** An invalid input has no tree to measure, so it counts as if every nullable symbol came before every token. */
export function mayFillStack(grammar: IndexedGrammar, failing: FailingCase<RichGrammar>): boolean {
  const { input, expectedTrees } = failing;
  if (input === null) return false;
  if (expectedTrees.length > 0) return expectedTrees.some((tree) => stackDepth(tree, failing.grammar) >= STACK_ENTRIES);
  const nullable = nullableOf(grammar);
  const empties = grammar.rules.flatMap(({ rhs }) => rhs).filter((part) => nullable[part]).length;
  return (input.length + 1) * (empties + 1) >= STACK_ENTRIES;
}

/** Where the tokens of a text lie is not known here, so in one that is long enough each counts as big. */
export function mayReduceTooOften(
  _: IndexedGrammar,
  { input, text, expectedTrees }: FailingCase<RichGrammar>,
): boolean {
  if (input === null || (text ?? `${input.join(' ')} `).length < BIG_CHARACTERS) return false;
  const widthOf = (terminal: string): number => (text === undefined ? terminal.length + 1 : BIG_CHARACTERS);
  return expectedTrees.length === 0 || expectedTrees.some((tree) => bigReductions(tree, widthOf) > BIG_REDUCTIONS);
}

/**
 * A buffer has four 16-bit numbers for each node. Every node takes at least one element of a tree as we write it, or is
 * a skipped token among the buffer's 1,024 characters.
 */
export function mayOverflowBuffer(_: IndexedGrammar, { expectedTrees, text = '' }: FailingCase): boolean {
  return expectedTrees.some((tree) => isLargerThan(tree, 2 ** 14 - 4 - Math.min(text.length, 1024)));
}
