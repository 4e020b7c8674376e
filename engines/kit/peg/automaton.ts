/** A pattern's deterministic automaton. A state is a set of partial derivatives (Antimirov, 1996): what may be left to match. */
import { type CharRange, isCharClass, matchesNothing, type Pattern } from '../../../grammar/lexer';
import { firstChars, shareChar } from '../overlaps';

type Sequence = readonly Pattern[];

export interface State {
  /** By the state that they lead to, the characters. */
  readonly edges: ReadonlyMap<number, readonly CharRange[]>;
  readonly accepts: boolean;
}

/** Each way to read one character, with what is then left. */
function stepsOf([head, ...tail]: Sequence): { chars: readonly CharRange[]; left: Sequence }[] {
  if (head === undefined) return [];
  if (typeof head === 'string') return [{ chars: firstChars([head]), left: [...[...head].slice(1), ...tail] }];
  if (isCharClass(head)) return [{ chars: head.chars, left: tail }];
  const again: Sequence = head.op === '*' || head.op === '+' ? [{ op: '*', of: head.of }] : [];
  const inside = head.of.flatMap(stepsOf).map(({ chars, left }) => ({ chars, left: [...left, ...again, ...tail] }));
  return matchesNothing([head]) ? [...inside, ...stepsOf(tail)] : inside;
}

/** The first state is the start. */
export function automatonOf(sequence: Sequence): State[] {
  const [found, numbers] = [[] as Sequence[][], new Map<string, number>()];
  function numberOf(lefts: readonly Sequence[]): number {
    const distinct = new Map(lefts.map((left) => [JSON.stringify(left), left]));
    const key = [...distinct.keys()].sort().join();
    if (!numbers.has(key)) numbers.set(key, found.push([...distinct.values()]) - 1);
    return numbers.get(key)!;
  }
  numberOf([sequence]);
  const states: State[] = [];
  for (const lefts of found) {
    const steps = lefts.flatMap(stepsOf);
    const borders = steps.flatMap(({ chars }) => chars.flatMap(([first, last]) => [first, last + 1]));
    const sorted = [...new Set(borders)].sort((a, b) => a - b);
    const edges = new Map<number, CharRange[]>();
    sorted.slice(1).forEach((end, at) => {
      const range: CharRange = [sorted[at], end - 1];
      const taken = steps.filter(({ chars }) => shareChar(chars, [range])).map(({ left }) => left);
      if (taken.length === 0) return;
      const to = numberOf(taken);
      edges.set(to, [...(edges.get(to) ?? []), range]);
    });
    states.push({ edges, accepts: lefts.some(matchesNothing) });
  }
  return states;
}
