/** Which entries of a lexer match at one place in a text. Each pattern is an automaton after Thompson (1968), searched depth first. */
import {
  allPatterns,
  type CharRange,
  isCharClass,
  type Lexer,
  matchesNothing,
  type Pattern,
  type PatternOperator,
} from '../../grammar/lexer';
import type { Match, Matcher, Matches } from './matcher';
import { remembered } from './remembered';

/** A state reads one character, or leads to others in the order in which a backtracking matcher tries them. */
type State = { readonly chars: readonly CharRange[]; readonly next: State } | { readonly ways: State[]; id: number };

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
    const body = (next: State): State =>
      of.length === 1 ? sequence(of[0], next) : fork(of.map((side) => sequence(side, next)));
    if (op === '()' || op === '?') return op === '?' ? fork([body(then), then]) : body(then);
    const again = fork([]);
    again.ways.push(body(again), then);
    return op === '*' ? again : again.ways[0];
  }
  return sequence(match, MATCHED);
}

/** Ends are -1 where there is no match. */
function search(start: State, text: string, from: number): Omit<Match, 'terminal'> & Omit<Matches, 'matches'> {
  const found = { end: -1, firstEnd: -1, repeats: 0, reach: from };
  const [states, places] = [[start], [from]];
  let seen: Set<number> | undefined;
  while (states.length > 0) {
    let [state, at] = [states.pop()!, places.pop()!];
    for (; 'chars' in state; state = state.next) {
      const point = text.codePointAt(at) ?? -1;
      found.reach = Math.max(found.reach, at);
      if (!hasChar(state.chars, point)) break;
      at += point > 0xffff ? 2 : 1;
    }
    if ('chars' in state) continue;
    const key = state.id * (text.length + 1) + at;
    if (state === MATCHED) {
      if (found.end < 0) found.firstEnd = at;
      found.end = Math.max(found.end, at);
    } else if ((seen ??= new Set()).size === seen.add(key).size) found.repeats++;
    else {
      for (let way = state.ways.length - 1; way >= 0; way--) {
        states.push(state.ways[way]);
        places.push(at);
      }
    }
  }
  return found;
}

function hasChar(chars: readonly CharRange[], point: number): boolean {
  for (const range of chars) if (point >= range[0] && point <= range[1]) return true;
  return false;
}

const operatorsIn = (sequence: readonly Pattern[]): PatternOperator[] =>
  allPatterns(sequence).filter((pattern) => typeof pattern !== 'string' && 'op' in pattern);

/** In `("a"? | "b")?` on `b`, Python takes the empty round, and JavaScript refuses it and goes on to the `b`. */
function dialectsDifferOn(match: readonly Pattern[]): boolean {
  const triesNothingEarly = ({ of }: PatternOperator): boolean => of.slice(0, -1).some(matchesNothing);
  return operatorsIn(match).some(
    (each) => each.op !== '()' && each.of.some(matchesNothing) && operatorsIn([each]).some(triesNothingEarly),
  );
}

const matchers = new WeakMap<Lexer, Matcher>();

export function matcherOf(lexer: Lexer): Matcher {
  if (matchers.has(lexer)) return matchers.get(lexer)!;
  const entries = lexer.map(({ terminal, match }) => ({
    terminal,
    start: automatonOf(match),
    disputed: dialectsDifferOn(match),
  }));
  const byFirstCharacter = new Map<number, typeof entries>();
  const matcher = remembered((text, at) => {
    const point = text.codePointAt(at)!;
    if (!byFirstCharacter.has(point)) {
      const alone = entries.map(({ start }) => search(start, String.fromCodePoint(point), 0));
      byFirstCharacter.set(
        point,
        entries.filter((_, entry) => alone[entry].reach > 0 || alone[entry].end > 0),
      );
    }
    const found = { matches: [] as Match[], repeats: 0, reach: at };
    for (const { terminal, start, disputed } of byFirstCharacter.get(point)!) {
      const { end, firstEnd, repeats, reach } = search(start, text, at);
      found.repeats += repeats;
      found.reach = Math.max(found.reach, reach);
      if (end >= 0) found.matches.push({ terminal, end, firstEnd: disputed ? at : firstEnd });
    }
    return found;
  });
  matchers.set(lexer, matcher);
  return matcher;
}
