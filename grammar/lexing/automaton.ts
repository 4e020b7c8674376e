/** A lexicon's patterns as one automaton whose choices are in order of preference (Thompson, 1968). */
import type { Lexicon, Look, Pattern, Piece, Repeat } from './lexicon';
import type { CodeRanges } from '../formats/code-ranges';

export type Node =
  | { readonly type: 'return' }
  | { readonly type: 'read'; readonly chars: CodeRanges; readonly next: number }
  | { readonly type: 'fork'; readonly ways: number[]; readonly lazy?: boolean }
  | { readonly type: 'call'; readonly fragment: string; readonly next: number }
  | { readonly type: 'look'; readonly look: number; readonly next: number };

export interface Automaton {
  readonly nodes: readonly Node[];
  /** By rule, its first node. */
  readonly rules: readonly number[];
  readonly fragments: ReadonlyMap<string, number>;
  /** One that looks behind reads its pattern backwards. */
  readonly looks: readonly (Look & { readonly start: number })[];
}

const RETURN = 0;

export function automatonOf({ rules, fragments = new Map() }: Lexicon): Automaton {
  const nodes: Node[] = [{ type: 'return' }];
  const looks: Automaton['looks'][number][] = [];
  const lookNumbers = new Map<Look, number>();
  const add = (node: Node): number => nodes.push(node) - 1;

  function repeat({ of, min, max, lazy }: Repeat, exit: number, backwards: boolean): number {
    const body = (next: number): number => {
      const ways = of.map((each) => sequence(each, next, backwards));
      return ways.length === 1 ? ways[0] : add({ type: 'fork', ways });
    };
    const ordered = (again: number): number[] => (lazy ? [exit, again] : [again, exit]);
    let [first, owed] = [exit, min];
    if (max === Infinity) {
      const ways: number[] = [];
      first = add({ type: 'fork', ways, lazy });
      const again = body(first);
      ways.push(...ordered(again));
      if (min > 0) [first, owed] = [again, min - 1];
    } else for (let left = max - min; left > 0; left--) first = add({ type: 'fork', ways: ordered(body(first)), lazy });
    for (; owed > 0; owed--) first = body(first);
    return first;
  }

  function piece(each: Piece, next: number, backwards: boolean): number {
    if (typeof each === 'string') {
      const codes = [...each].map((character) => character.codePointAt(0)!);
      for (const code of backwards ? codes : codes.reverse()) next = add({ type: 'read', chars: [[code, code]], next });
      return next;
    }
    if ('chars' in each) return add({ type: 'read', chars: each.chars, next });
    if ('fragment' in each) return add({ type: 'call', fragment: each.fragment, next });
    if ('of' in each) return repeat(each, next, backwards);
    if (!lookNumbers.has(each))
      lookNumbers.set(each, looks.push({ ...each, start: sequence(each.at, RETURN, each.look === 'behind') }) - 1);
    return add({ type: 'look', look: lookNumbers.get(each)!, next });
  }

  function sequence(pattern: Pattern, next: number, backwards: boolean = false): number {
    for (const each of backwards ? pattern : pattern.toReversed()) next = piece(each, next, backwards);
    return next;
  }

  return {
    rules: rules.map(({ match }) => sequence(match, RETURN)),
    fragments: new Map([...fragments].map(([name, pattern]) => [name, sequence(pattern, RETURN)])),
    nodes,
    looks,
  };
}
