import type { Derivation } from '../../grammar/derivation';
import type { Tokens } from '../../grammar/indexed';
import { ACCEPT } from '../automaton';
import { allowsLoops, canLoop } from './loops';
import type { Resolution } from './resolve';

export type ResolvedOutcome =
  | { readonly type: 'accepted'; readonly derivation: Derivation }
  /** `at` is the position of the token that the parser cannot take, or the input's length. */
  | { readonly type: 'rejected'; readonly at: number }
  /** Some correct parser would never answer, if only because of its default reductions. */
  | { readonly type: 'loops' };

/** Is told of each entry of the table that the parser consults. */
export type EntryVisitor = (state: number, terminal: number) => void;

/** A token's node is undefined. */
type Node = { readonly rule: number; readonly children: readonly Node[] } | undefined;

function preorder(root: Node): Derivation {
  const rules: number[] = [];
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop();
    if (node === undefined) continue;
    rules.push(node.rule);
    for (let at = node.children.length - 1; at >= 0; at--) pending.push(node.children[at]);
  }
  return rules;
}

/** Runs the resolved table. Conflicts that remain go to the defaults, whether or not the grammar asks for them. */
export function parseResolved(resolution: Resolution, tokens: Tokens, visit?: EntryVisitor): ResolvedOutcome {
  const { grammar, automaton, actionAt } = resolution;
  const states = [0];
  const nodes: Node[] = [];
  for (let at = 0; ; at++) {
    const terminal = at < tokens.length ? tokens[at] : grammar.terminalCount;
    if (allowsLoops(grammar) && canLoop(resolution, states, terminal)) return { type: 'loops' };
    for (;;) {
      visit?.(states.at(-1)!, terminal);
      const action = actionAt(states.at(-1)!, terminal);
      if (action.type === 'shift') {
        states.push(action.to);
        nodes.push(undefined);
        break;
      }
      if (action.type !== 'reduce') return { type: 'rejected', at };
      if (action.rule === ACCEPT) return { type: 'accepted', derivation: preorder(nodes[0]) };
      const { lhs, rhs } = grammar.rules[action.rule];
      nodes.push({ rule: action.rule, children: nodes.splice(nodes.length - rhs.length) });
      states.length -= rhs.length;
      states.push(automaton[states.at(-1)!].next.get(lhs)!);
    }
  }
}

/**
 * The terminals that the parser shifts after a prefix that it takes, and the end, as the terminal after the last, if it
 * accepts there. Undefined if it may loop on one.
 */
export function takenAfter(resolution: Resolution, prefix: Tokens): number[] | undefined {
  const { grammar, automaton, actionAt } = resolution;
  /** Leaves `states` as they are after the shift, if there is one. */
  const takes = (states: number[], terminal: number): boolean => {
    for (;;) {
      const action = actionAt(states.at(-1)!, terminal);
      if (action.type === 'shift') states.push(action.to);
      if (action.type !== 'reduce' || action.rule === ACCEPT)
        return action.type === 'shift' || action.type === 'reduce';
      const { lhs, rhs } = grammar.rules[action.rule];
      states.length -= rhs.length;
      states.push(automaton[states.at(-1)!].next.get(lhs)!);
    }
  };
  const states = [0];
  for (const terminal of prefix) takes(states, terminal);
  const terminals = Array.from({ length: grammar.terminalCount + 1 }, (_, terminal) => terminal);
  if (allowsLoops(grammar) && terminals.some((terminal) => canLoop(resolution, states, terminal))) return undefined;
  // Only a reduction reads more of the stack than its top.
  const top = states.at(-1)!;
  return terminals.filter((terminal) =>
    takes(actionAt(top, terminal).type === 'reduce' ? [...states] : [top], terminal),
  );
}
