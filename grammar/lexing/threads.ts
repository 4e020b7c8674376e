/** The ways in which a lexicon's rules can be part of the way through a token, in order of preference (Pike, 1987). */
import { UserError } from '../errors';
import { type Automaton, automatonOf } from './automaton';
import type { Lexicon } from './lexicon';
import { hasCode } from '../formats/code-ranges';

/** A node, a stack, and whether a lazy loop has been met, as one number. */
export type Thread = number;

/** Where some threads can get without reading. */
export interface Closure {
  readonly readers: readonly Thread[];
  /** The rules that match here. */
  readonly matched: readonly number[];
}

/** The fragments that a thread is in. One at the bottom has no `below`. */
interface Stack {
  readonly rule: number;
  readonly depth: number;
  readonly below?: number;
  readonly next?: number;
  readonly above: Map<number, number>;
}

/** The rule of a look's own threads. */
const LOOK = -1;
const MOST_STACKS = 1_000_000;

export class Threads {
  readonly automaton: Automaton;
  private readonly stacks: Stack[];
  /** By rule, the rule that it is an alternative of. */
  private readonly families: number[] = [];

  constructor(
    private readonly lexicon: Lexicon,
    private readonly spend: (steps: number) => void,
  ) {
    this.automaton = automatonOf(lexicon);
    this.stacks = [LOOK, ...lexicon.rules.keys()].map((rule) => ({ rule, depth: 0, above: new Map() }));
    lexicon.rules.forEach(({ continues }, rule) => this.families.push(continues ? this.families[rule - 1] : rule));
  }

  ofRule(rule: number): Thread {
    return this.threadOf(this.automaton.rules[rule], rule + 1, 0);
  }

  ofLook(look: number): Thread {
    return this.threadOf(this.automaton.looks[look].start, 0, 0);
  }

  /** Those of the readers that take a character, after it. */
  step(readers: readonly Thread[], code: number): Thread[] {
    const { nodes } = this.automaton;
    const moved: Thread[] = [];
    for (const thread of readers) {
      const at = Math.floor(thread / 2) % nodes.length;
      const node = nodes[at];
      if (node.type === 'read' && hasCode(node.chars, code)) moved.push(thread + 2 * (node.next - at));
    }
    this.spend(readers.length);
    return moved;
  }

  /** A match ends the threads that its rule likes less: all of them where rules backtrack, and otherwise the lazy ones. */
  close(threads: readonly Thread[], holds: (look: number) => boolean): Closure {
    const { nodes, fragments } = this.automaton;
    const { backtracks, choice } = this.lexicon;
    const [readers, matched]: number[][] = [[], []];
    const [seen, done] = [new Set<Thread>(), new Set<number>()];
    for (const first of threads) {
      const deepest = this.stacks[Math.floor(first / 2 / nodes.length)].depth + fragments.size;
      for (const pending = [first]; pending.length > 0;) {
        const thread = pending.pop()!;
        if (seen.has(thread)) continue;
        seen.add(thread);
        this.spend(20);
        const [lazy, node] = [thread % 2, nodes[Math.floor(thread / 2) % nodes.length]];
        const stack = Math.floor(thread / 2 / nodes.length);
        const { rule, depth, below, next } = this.stacks[stack];
        if ((backtracks || lazy) && done.has(this.families[rule])) continue;
        if (node.type === 'read') readers.push(thread);
        else if (node.type === 'fork') {
          const met = node.lazy && !backtracks ? 1 : lazy;
          for (const way of node.ways.toReversed()) pending.push(this.threadOf(way, stack, met));
        } else if (node.type === 'look') {
          if (holds(node.look)) pending.push(this.threadOf(node.next, stack, lazy));
        } else if (node.type === 'call') {
          if (depth > deepest) throw new UserError(`the lexer is left-recursive, through ${node.fragment}`);
          pending.push(this.threadOf(fragments.get(node.fragment)!, this.pushed(stack, node.next), lazy));
        } else if (below !== undefined) pending.push(this.threadOf(next!, below, lazy));
        else {
          matched.push(rule);
          if (choice === 'first' || rule === LOOK) return { readers, matched };
          done.add(this.families[rule]);
        }
      }
    }
    return { readers, matched };
  }

  private threadOf(node: number, stack: number, lazy: number): Thread {
    return 2 * (stack * this.automaton.nodes.length + node) + lazy;
  }

  private pushed(below: number, next: number): number {
    const { rule, depth, above } = this.stacks[below];
    if (!above.has(next)) {
      if (this.stacks.length > MOST_STACKS) throw new UserError("the lexer's rules call each other in too many ways");
      above.set(next, this.stacks.push({ rule, depth: depth + 1, below, next, above: new Map() }) - 1);
    }
    return above.get(next)!;
  }
}
