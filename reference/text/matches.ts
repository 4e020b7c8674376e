/** Which entries of a lexer match at one place in a text. Each pattern is an automaton after Thompson (1968), searched depth first. */
import { type CharRange, isCharClass, type Lexer, type Pattern } from '../../grammar/lexer';

/** A state reads one character, or leads to others in the order in which a backtracking matcher tries them. */
type State = { readonly chars: readonly CharRange[]; readonly next: State } | { readonly ways: State[]; id: number };

export interface Match {
  readonly terminal: string | null;
  /** Where its longest match ends. */
  readonly end: number;
  /** Where it ends for a backtracking matcher, which stops at the first way that it finds: `a|ab` takes only the `a`. */
  readonly firstEnd: number;
}

export interface Matches {
  /** In the order of the entries. */
  readonly matches: readonly Match[];
  /** How often a search came to where it had been. For a backtracking matcher, each time may double the work. */
  readonly repeats: number;
}

const MATCHED: State = { ways: [], id: 0 };

function automatonOf(match: readonly Pattern[]): State {
  let forks = 0;
  const fork = (ways: State[]): State & { ways: State[] } => ({ ways, id: ++forks });
  const sequence = (patterns: readonly Pattern[], then: State): State =>
    patterns.reduceRight((next, pattern) => one(pattern, next), then);
  function one(pattern: Pattern, then: State): State {
    if (typeof pattern === 'string') {
      const points = [...pattern].map((character) => character.codePointAt(0)!);
      return points.reduceRight((next, point): State => ({ chars: [[point, point]], next }), then);
    }
    if (isCharClass(pattern)) return { chars: pattern.chars, next: then };
    const { op, of } = pattern;
    const body = (next: State): State => fork(of.map((side) => sequence(side, next)));
    if (op === '()' || op === '?') return op === '?' ? fork([body(then), then]) : body(then);
    const again = fork([]);
    again.ways.push(body(again), then);
    return op === '*' ? again : again.ways[0];
  }
  return sequence(match, MATCHED);
}

function search(start: State, text: string, from: number): { ends: number[]; repeats: number; moved: boolean } {
  const found = { ends: [] as number[], repeats: 0, moved: false };
  let seen: Set<number> | undefined;
  for (const pending: [State, number][] = [[start, from]]; pending.length > 0;) {
    let [state, at] = pending.pop()!;
    for (let point; 'chars' in state; state = state.next) {
      point = text.codePointAt(at) ?? -1;
      if (!hasChar(state.chars, point)) break;
      at += point > 0xffff ? 2 : 1;
      found.moved = true;
    }
    if ('chars' in state) continue;
    const key = state.id * (text.length + 1) + at;
    if (state === MATCHED) found.ends.push(at);
    else if ((seen ??= new Set()).has(key)) found.repeats++;
    else {
      seen.add(key);
      for (let way = state.ways.length - 1; way >= 0; way--) pending.push([state.ways[way], at]);
    }
  }
  return found;
}

function hasChar(chars: readonly CharRange[], point: number): boolean {
  return chars.some(([first, last]) => point >= first && point <= last);
}

export type Matcher = (text: string, at: number) => Matches;

const matchers = new WeakMap<Lexer, Matcher>();

export function matcherOf(lexer: Lexer): Matcher {
  if (matchers.has(lexer)) return matchers.get(lexer)!;
  const entries = lexer.map(({ terminal, match }) => ({ terminal, start: automatonOf(match) }));
  const byFirstCharacter = new Map<number, typeof entries>();
  const matcher: Matcher = (text, at) => {
    const point = text.codePointAt(at)!;
    if (!byFirstCharacter.has(point)) {
      const begins = entries.filter(({ start }) => search(start, String.fromCodePoint(point), 0).moved);
      byFirstCharacter.set(point, begins);
    }
    const found = { matches: [] as Match[], repeats: 0 };
    for (const { terminal, start } of byFirstCharacter.get(point)!) {
      const { ends, repeats } = search(start, text, at);
      found.repeats += repeats;
      if (ends.length > 0)
        found.matches.push({ terminal, end: ends.reduce((a, b) => Math.max(a, b)), firstEnd: ends[0] });
    }
    return found;
  };
  matchers.set(lexer, matcher);
  return matcher;
}
