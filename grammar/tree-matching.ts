/** Whether a tree follows a grammar as it is written: each node's children must spell one of its rules. */
import { nullableOf } from './analysis';
import type { Expansion } from './expansion';
import type { Input, Item } from './grammar';
import { type Reading, readerOf } from './spelling-automaton';
import { isLargerThan } from './tree';

/** With `omitsEmpty`, every node that spans no token must be left out, but for the root. The tree may be any value. */
export function treeMatcher(
  { written, grammar }: Expansion,
  omitsEmpty: boolean = false,
): (tree: unknown, input: Input) => boolean {
  const sidesOf = new Map<unknown, (readonly Item[])[]>();
  for (const { lhs, rhs } of written.rules) (sidesOf.get(lhs) ?? sidesOf.set(lhs, []).get(lhs)!).push(rhs);
  const mayLack = (name: string): boolean => omitsEmpty && nullableOf(grammar)[grammar.ids.get(name)!];
  const isWellNamed = (child: unknown): boolean => (Array.isArray(child) ? sidesOf.has(child[0]) : !sidesOf.has(child));
  const readers = new Map<string, Reading>();
  const readingOf = (lhs: string): Reading =>
    readers.get(lhs) ?? readers.set(lhs, readerOf(sidesOf.get(lhs)!, mayLack)).get(lhs)!;
  return (tree, input) => {
    if (!Array.isArray(tree) || tree[0] !== written.start) return false;
    // A tree that contains itself must not be walked.
    if (isLargerThan(tree, 2 ** 24)) return false;
    let position = 0;
    for (const pending: unknown[] = [tree]; pending.length > 0;) {
      const node = pending.pop();
      if (!Array.isArray(node)) {
        if (position === input.length || node !== input[position++]) return false;
        continue;
      }
      if (omitsEmpty && node.length === 1 && node !== tree) return false;
      let reading = readingOf(node[0]);
      for (let at = 1; at < node.length; at++) {
        const child: unknown = node[at];
        if (!isWellNamed(child)) return false;
        reading = reading.after(Array.isArray(child) ? child[0] : child);
      }
      if (!reading.isWhole) return false;
      for (let at = node.length - 1; at > 0; at--) pending.push(node[at]);
    }
    return position === input.length;
  };
}
