import type { Input, Tree } from '../../grammar/grammar';
import type { Span } from '../../grammar/positions';
import type { ParseResult } from '../engine';
import { ACCEPT, ERROR, SHIFT } from './actions';
import { expectedAfter } from './expected';
import { actionOf, type Entry, gotoOf } from './stack';
import type { Tables } from './tables';

/** An entry with the symbol that led to it. It begins where the one below it ends. */
interface Parsed extends Entry {
  readonly below: Parsed | undefined;
  readonly value: Tree | string;
  readonly end: number;
  /** For a node, the top of the stack that it was reduced from. */
  readonly reduced: Parsed | undefined;
}

function spansOf(root: Parsed): Span[] {
  const spans: Span[] = [];
  for (const pending = [root]; pending.length > 0;) {
    const { below, end, reduced } = pending.pop()!;
    spans.push([below!.end, end]);
    for (let child = reduced!; child !== below; child = child.below!) if (child.reduced) pending.push(child);
  }
  return spans;
}

export function parse(tables: Tables, input: Input): ParseResult {
  const { terminalCount, names, ids, rules } = tables.grammar;
  const terminalAt = (position: number): number =>
    position < input.length ? ids.get(input[position])! : terminalCount;
  let top: Parsed = { state: 0, below: undefined, depth: 0, value: '', end: 0, reduced: undefined };
  for (let shifted = top, terminal = terminalAt(0); ;) {
    const action = actionOf(tables, top, terminal);
    const { depth, end }: Parsed = top;
    if (action === ERROR) return { accepted: false, errorAt: end, expected: expectedAfter(tables, shifted) };
    if (action === ACCEPT) return { accepted: true, trees: [top.value as Tree], spans: spansOf(top) };
    if ((action & 3) === SHIFT) {
      top = { state: action >> 2, below: top, depth: depth + 1, value: input[end], end: end + 1, reduced: undefined };
      shifted = top;
      terminal = terminalAt(end + 1);
      continue;
    }
    const { lhs, rhs } = rules[action >> 2];
    const node = Array(rhs.length + 1) as [string, ...(Tree | string)[]];
    node[0] = names[lhs];
    let below: Parsed = top;
    for (let at = rhs.length; at > 0; at--, below = below.below!) node[at] = below.value;
    top = { state: gotoOf(tables, below, lhs), below, depth: below.depth + 1, value: node, end, reduced: top };
  }
}
