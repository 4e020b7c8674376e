import type { Item, Operator } from '../../../grammar/grammar';
import { stepBudget } from './model';
import { type Attempt, run } from './peg';
import { problemOf } from './peg-checks';
import type { Core, Node, Parsed, Source, Token, Wanted } from './source';

type Options = readonly (readonly Item[])[];
type Parts = (Node | Token)[];

/** By terminal, the test that wants it alone. */
type Tests = ReadonlyMap<string | null, Wanted>;

/** A packrat parser that asks its lexer for one terminal at a time. What fails inside `!` is not an error's place. */
function parsePeg(start: string, rules: ReadonlyMap<string, Options>, tests: Tests, source: Source): Parsed {
  const caches = [0, 1].map(() => new Map<string, Map<number, Node | null>>());
  let [cursor, silenced, farthest] = [0, 0, 0];
  let tried = new Set<string | null>();

  const starts = new Map<number, number>();

  function nextStart(): number {
    if (!starts.has(cursor)) starts.set(cursor, source.read(cursor, tests.get(null)!).start);
    return starts.get(cursor)!;
  }

  function fail(at: number, wanted?: string | null): false {
    if (silenced > 0 || at < farthest) return false;
    if (at > farthest) [farthest, tried] = [at, new Set()];
    if (wanted !== undefined) tried.add(wanted);
    return false;
  }

  function expect(wanted: string | null, parts: Parts): boolean {
    const next = source.read(nextStart(), tests.get(wanted)!);
    if (next.terminal !== wanted) return fail(next.start, wanted);
    parts.push(next);
    cursor = next.end;
    return true;
  }

  function* apply(name: string, parts: Parts): Attempt {
    const [entry, byRule] = [cursor, caches[Math.min(silenced, 1)]];
    const cache = byRule.get(name) ?? byRule.set(name, new Map()).get(name)!;
    if (!cache.has(entry)) {
      const inner: Parts = [];
      const matched = yield firstOf(rules.get(name)!, inner);
      const begins = inner.find((part) => part.start < part.end)?.start ?? entry;
      cache.set(entry, matched ? { name, children: inner, start: begins, end: cursor } : null);
    }
    const node = cache.get(entry);
    if (!node) return false;
    parts.push(node);
    cursor = node.end;
    return true;
  }

  function* firstOf(options: Options, parts: Parts, separator?: string): Attempt {
    const [mark, held] = [cursor, parts.length];
    for (const option of options) {
      let going = separator === undefined || expect(separator, parts);
      for (let at = 0; going && at < option.length; at++) {
        const part = option[at];
        if (typeof part !== 'string') going = yield operate(part, parts);
        else going = rules.has(part) ? yield apply(part, parts) : expect(part, parts);
      }
      if (going) return true;
      [cursor, parts.length] = [mark, held];
    }
    return false;
  }

  function* operate({ op, of, separator }: Operator, parts: Parts): Attempt {
    if (op === '&' || op === '!') {
      const [origin, silence] = [cursor, Number(op === '!')];
      silenced += silence;
      const present = yield firstOf(of, []);
      silenced -= silence;
      cursor = origin;
      return op === '&' ? present : !present || fail(nextStart());
    }
    if (!(yield firstOf(of, parts))) return op === '?' || op === '*';
    if (op === '*' || op === '+') while (yield firstOf(of, parts, separator));
    return true;
  }

  const whole: Parts = [];
  if (run(apply(start, whole), stepBudget(300_000 + 7500 * source.length)) && expect(null, []))
    return { roots: [whole[0] as Node] };
  return { errorAt: farthest, expected: [...tried] };
}

export function locatedPeg(): Core {
  return {
    name: 'peg',
    class: 'peg',
    builds: 'cfg',
    trees: 'one',
    features: ['ordered-choice', 'ebnf', 'separators', 'predicates'],
    build(grammar) {
      const rules = new Map<string, Options>();
      for (const { lhs, rhs } of grammar.rules) rules.set(lhs, [...(rules.get(lhs) ?? []), rhs]);
      const problem = problemOf(grammar, rules);
      const tests: Tests = new Map([null, ...grammar.terminals].map((only) => [only, (name) => name === only]));
      return problem ? { ok: false, reason: problem } : (source) => parsePeg(grammar.start, rules, tests, source);
    },
  };
}
