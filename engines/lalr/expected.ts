import type { Expected } from '../../grammar/positions';
import { ERROR, REDUCE } from './actions';
import { actionOf, type Entry, gotoOf } from './stack';
import type { Tables } from './tables';

/** Terminals that have all led to the same stack, and by entry the states that were put on it since they last parted. */
interface Attempt {
  readonly top: Entry;
  readonly terminals: readonly number[];
  readonly pushed: Map<Entry, number[]>;
}

/**
 * The terminals that the parser would take, with the stack as its last shift left it. Merged states reduce on more
 * than those, so the reductions are tried out, as in Denny and Malloy's lookahead correction.
 */
export function expectedAfter(tables: Tables, shifted: Entry): Expected {
  const { terminalCount, names, rules } = tables.grammar;
  // Settled conflicts can make reductions endless. Then a state comes twice: on one entry, or above itself.
  const deepest = shifted.depth + tables.actions.length / (terminalCount + 1);
  const expected: (string | null)[] = [];
  const all: number[] = [];
  for (let terminal = 0; terminal <= terminalCount; terminal++) all.push(terminal);
  for (const pending: Attempt[] = [{ top: shifted, terminals: all, pushed: new Map() }]; pending.length > 0;) {
    const attempt = pending.pop()!;
    const byRule = new Map<number, number[]>();
    for (const terminal of attempt.terminals) {
      const action = actionOf(tables, attempt.top, terminal);
      if ((action & 3) === REDUCE) listIn(byRule, action >> 2).push(terminal);
      else if (action !== ERROR) expected.push(terminal < terminalCount ? names[terminal] : null);
    }
    for (const [rule, terminals] of byRule) {
      let below = attempt.top;
      for (let left = rules[rule].rhs.length; left > 0; left--) below = below.below!;
      const top = { state: gotoOf(tables, below, rules[rule].lhs), below, depth: below.depth + 1 };
      const pushed = byRule.size === 1 ? attempt.pushed : new Map<Entry, number[]>();
      const earlier = listIn(pushed, below);
      if (top.depth > deepest || earlier.includes(top.state)) continue;
      earlier.push(top.state);
      pending.push({ top, terminals, pushed });
    }
  }
  return expected;
}

function listIn<K>(lists: Map<K, number[]>, key: K): number[] {
  return lists.get(key) ?? lists.set(key, []).get(key)!;
}
