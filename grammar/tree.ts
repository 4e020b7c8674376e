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
