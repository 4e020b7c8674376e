import type { Tree } from './grammar';

/** Whether `value` has a tree's shape, under any grammar. */
export function isTree(value: unknown): value is Tree {
  for (const pending = [value]; pending.length > 0;) {
    const node = pending.pop();
    if (!Array.isArray(node) || typeof node[0] !== 'string') return false;
    for (const child of node) if (typeof child !== 'string') pending.push(child);
  }
  return true;
}

/** Whether nested lists, written out, have more than `most` elements. Shared parts count each time, so a cycle has. */
export function isLargerThan(value: unknown, most: number): boolean {
  for (const pending = [value]; pending.length > 0;) {
    const node = pending.pop();
    if (!Array.isArray(node)) continue;
    if ((most -= node.length) < 0) return true;
    for (const child of node) if (typeof child !== 'string') pending.push(child);
  }
  return false;
}
