import type { Lexer } from '../../../grammar/lexer';
import { type Position, positionsOf } from './dfa-positions';
import type { Match, Matcher } from './source';

interface State {
  /** The positions that may come next. */
  readonly ahead: readonly number[];
  /** The entries that end here, in their order. */
  readonly entries: readonly number[];
  /** By band. */
  readonly next: State[];
}

const ascending = (numbers: Iterable<number>): number[] => [...new Set(numbers)].sort((a, b) => a - b);

/** The first code point of each band, within which no range tells characters apart. */
function bandsOf(positions: readonly Position[]): number[] {
  const edges = positions.flatMap(({ ranges }) => ranges.flatMap(([low, high]) => [low, high + 1]));
  return ascending([0, ...edges]);
}

/** The longest match and then the earlier entry, by a DFA whose states are made when they are first reached. */
export function dfaMatcher(lexer: Lexer): Matcher {
  const positions = positionsOf(lexer);
  const bands = bandsOf(positions);
  const states = new Map<string, State>();

  function stateOf(members: readonly number[]): State {
    const key = members.join();
    if (!states.has(key)) {
      const ahead = ascending(members.flatMap((member) => [...positions[member].follow]));
      const entries = ascending(members.flatMap((member) => positions[member].accepts ?? []));
      states.set(key, { ahead, entries, next: [] });
    }
    return states.get(key)!;
  }

  function move(state: State, point: number): State {
    let band = 0;
    for (let above = bands.length; above - band > 1;) {
      const middle = (band + above) >> 1;
      if (bands[middle] <= point) band = middle;
      else above = middle;
    }
    const lowest = bands[band];
    const has = (member: number): boolean =>
      positions[member].ranges.some(([low, high]) => low <= lowest && lowest <= high);
    return (state.next[band] ??= stateOf(state.ahead.filter(has)));
  }

  const initial = stateOf([0]);
  return (text, from, wanted) => {
    const counts = (entry: number): boolean => lexer[entry].terminal === null || wanted(lexer[entry].terminal);
    let best: Match | undefined;
    let [state, index] = [initial, from];
    while (index < text.length && state.ahead.length > 0) {
      const point = text.codePointAt(index)!;
      state = move(state, point);
      index += point > 0xffff ? 2 : 1;
      const entry = state.entries.find(counts);
      if (entry !== undefined) best = { terminal: lexer[entry].terminal, end: index };
    }
    return best ? [best] : [];
  };
}
