/** Ranges such as `"a".."z"`, and exceptions such as `Char - "'"`, as the classes that they come to. */
import { isSymbol, isTerminator } from './bnf-dialects';
import type { Production } from './bnf-outline';
import type { BnfToken } from './bnf-scanner';
import { classOf, codeOf, type CodeRanges, difference, merged } from './code-ranges';
import { MAX_NESTING, MAX_TOKENS } from './limits';
import type { Source } from './source';

/** What derives single terminals and nothing else. */
interface Terminals {
  readonly ranges: CodeRanges;
  /** Those of more than one character. */
  readonly longer: readonly string[];
}

const isMark = (token: BnfToken | undefined, marks: string): boolean =>
  token?.kind === 'mark' && marks.includes(token.text);

const asClass = (token: BnfToken, ranges: CodeRanges): BnfToken => ({
  ...token,
  kind: 'class',
  name: classOf(ranges),
  ranges,
});

/** `"a".."z"`, `'1'-'9'` or `0 | ... | 9`. */
export function withRanges(
  source: Source,
  body: readonly BnfToken[],
  isRule: (token: BnfToken) => boolean,
): BnfToken[] {
  const codeAt = (at: number): number | undefined =>
    at < body.length && isSymbol(body[at]) && !isRule(body[at]) ? codeOf(body[at].name) : undefined;
  const result: BnfToken[] = [];
  for (let at = 0; at < body.length; at++) {
    const listed = isMark(body[at + 1], '|') && body[at + 2]?.kind === 'ellipsis' && isMark(body[at + 3], '|');
    const to = at + (listed ? 4 : body[at + 1]?.kind === 'ellipsis' || isMark(body[at + 1], '-') ? 2 : 0);
    const [low, high] = to > at ? [codeAt(at), codeAt(to)] : [];
    if (low === undefined || high === undefined) result.push(body[at]);
    else if (low > high)
      throw source.error(body[at].at, `the range from ${body[at].text} to ${body[to].text} is empty`);
    else {
      result.push(asClass(body[at], [[low, high]]));
      at = to;
    }
  }
  return result;
}

/** Works out each exception between two sets of terminals. Any other is left in place: it need not be context-free. */
export function withoutExceptions(
  source: Source,
  productions: readonly Production[],
  isRule: (token: BnfToken) => boolean,
): Production[] {
  const bodies = new Map<string, (readonly BnfToken[])[]>(productions.map(({ head }) => [head.name, []]));
  for (const { head, body } of productions) bodies.get(head.name)!.push(body);
  const known = new Map<string, Terminals | undefined>();
  let work = 0;

  function union(sets: readonly (Terminals | undefined)[]): Terminals | undefined {
    if (!sets.every((set) => set !== undefined)) return undefined;
    const [ranges, longer] = [sets.flatMap((set) => set.ranges), sets.flatMap((set) => set.longer)];
    work += ranges.length + longer.length;
    return work > MAX_TOKENS ? undefined : { ranges: merged(ranges), longer: [...new Set(longer)] };
  }

  function minus(left: Terminals | undefined, right: Terminals | undefined): Terminals | undefined {
    if (!left || !right || !union([left, right])) return undefined;
    const taken = new Set(right.longer);
    return { ranges: difference(left.ranges, right.ranges), longer: left.longer.filter((name) => !taken.has(name)) };
  }

  function ofToken(token: BnfToken, depth: number): Terminals | undefined {
    const { kind, name, ranges } = token;
    if (ranges) return { ranges, longer: [] };
    if (isSymbol(token) && isRule(token)) {
      if (!known.has(name))
        known.set(name, undefined).set(name, union(bodies.get(name)!.map((body) => whole(body, depth + 1))));
      return known.get(name);
    }
    // A name without a rule could stand for anything.
    if (kind !== 'quoted' && kind !== 'bare' && !(kind === 'word' && /^\d$/.test(name))) return undefined;
    const code = codeOf(name);
    return code === undefined ? { ranges: [], longer: [name] } : { ranges: [[code, code]], longer: [] };
  }

  /** A symbol or a group, and where it ends. */
  function operand(tokens: readonly BnfToken[], from: number, depth: number): [Terminals | undefined, number] {
    if (from >= tokens.length || depth > MAX_NESTING || ++work > MAX_TOKENS) return [undefined, from];
    if (!isMark(tokens[from], '(')) return [ofToken(tokens[from], depth), from + 1];
    const [set, to] = choice(tokens, from + 1, depth + 1);
    return [isMark(tokens[to], ')') ? set : undefined, to + 1];
  }

  function choice(tokens: readonly BnfToken[], from: number, depth: number): [Terminals | undefined, number] {
    const sets: (Terminals | undefined)[] = [];
    for (let next = from; ;) {
      const subtracts = sets.length > 0 && isMark(tokens[next - 1], '-');
      const [set, to] = operand(tokens, next, depth);
      sets.push(subtracts ? minus(sets.pop(), set) : set);
      if (!sets.at(-1) || !isMark(tokens[to], '|-')) return [union(sets), to];
      next = to + 1;
    }
  }

  function whole(body: readonly BnfToken[], depth: number): Terminals | undefined {
    const [set, to] = choice(body, 0, depth);
    return to === body.length || (to === body.length - 1 && isTerminator(body[to])) ? set : undefined;
  }

  function tokensOf(token: BnfToken, { ranges, longer }: Terminals): BnfToken[] {
    const like = (kind: string, text: string): BnfToken => ({ ...token, kind, text, name: text, ranges: undefined });
    const items = [...(ranges.length > 0 ? [asClass(token, ranges)] : []), ...longer.map((name) => like('bare', name))];
    if (items.length === 0) throw source.error(token.at, 'this exception leaves nothing');
    const listed = items.flatMap((item) => [like('mark', '|'), item]).slice(1);
    return items.length === 1 ? items : [like('mark', '('), ...listed, like('mark', ')')];
  }

  return productions.map((production) => {
    const { body } = production;
    const result: BnfToken[] = [];
    const open: number[] = [];
    // `from` is where the operand that was last read begins in the result.
    for (let at = 0, from = 0; at < body.length; at++) {
      const token = body[at];
      const isBound =
        isMark(result[from - 1], '&!-') || (isMark(result[from - 1], '*') && /^\d+$/.test(result[from - 2]?.text));
      if (isMark(token, '-') && result.length > 0 && !isBound) {
        const [[left, end], [right, to]] = [operand(result, from, 0), operand(body, at + 1, 0)];
        const suffixed = isMark(body[to], '?*+') || body[to]?.kind === 'bounds';
        const rest = end === result.length && !suffixed ? minus(left, right) : undefined;
        if (rest) {
          for (const each of tokensOf(result.splice(from)[0], rest)) result.push(each);
          at = to - 1;
          continue;
        }
      }
      if (isMark(token, '(')) open.push(result.length);
      from = (isMark(token, ')') ? open.pop() : undefined) ?? result.length;
      result.push(token);
    }
    return { ...production, body: result };
  });
}
