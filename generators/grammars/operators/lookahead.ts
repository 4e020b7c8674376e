/** Decisions that the first token does not settle, so that a parser must look through an operator to make them. */
import type { Item, Operator } from '../../../grammar/grammar';
import { isLoop } from './draft';
import type { DraftEdit, Workbench } from './edits';

/** The tokens of one way through some items that hold no nonterminal, with up to three repeats of each loop. */
function someTokens(items: readonly Item[], bench: Workbench): string[] {
  return items.flatMap((item) => {
    if (typeof item === 'string') return item;
    const { op, of, separator } = item;
    const repeats = bench.random.int(op === '?' || op === '*' ? 0 : 1, isLoop(item) ? 3 : 1);
    return Array.from({ length: repeats }, (_, i) => [
      ...(i > 0 && separator !== undefined ? [separator] : []),
      ...someTokens(bench.random.pick(of), bench),
    ]).flat();
  });
}

/** A sequence with an operator among its first tokens, and a plain one that follows it for one or two and then parts. */
function rivals(bench: Workbench): [Item[], Item[]] {
  const { random } = bench;
  const [first, second, closing] = [bench.fresh(), bench.fresh(), bench.fresh()];
  const inner = { ...bench.kind(), of: [[second]] };
  const of = random.pick<Item[][]>([
    [[first]],
    [[first]],
    [[first]],
    [[first, second]],
    [[first], [second]],
    [[first, inner]],
  ]);
  const operator: Operator = { ...bench.kind(), of };
  const before = Array.from({ length: random.pick([0, 0, 0, 1, 1, 2]) }, () => bench.terminal());
  const side = [...before, operator, closing];
  const ways = Array.from({ length: 30 }, () => someTokens(side, bench));
  const shared = random
    .pick(ways)
    .slice(0, -1)
    .slice(0, random.int(Math.max(1, before.length), 2));
  const next = ways.filter((way) => shared.every((token, at) => way[at] === token)).map((way) => way[shared.length]);
  // Best is a token that a parser would expect there if it misread the operator.
  const tempting = [first, closing, operator.separator ?? second].filter((token) => !next.includes(token));
  const parting = tempting.length > 0 && random.chance(0.8) ? random.pick(tempting) : bench.fresh();
  return [side, [...shared, parting, ...(random.chance(0.3) ? [bench.terminal()] : [])]];
}

/** Rivals as the rules of a nonterminal, as the alternatives of an operator, or as a body and what follows it. */
export const needsLookahead: DraftEdit = (bench) => {
  const { random } = bench;
  const [one, other] = random
    .shuffled(rivals(bench))
    .map((side) => (random.chance(0.5) ? side : [bench.named(() => [side])]));
  const form = random.float();
  if (form < 0.25) return bench.inserted([{ ...bench.kind(), of: [one, other] }, bench.fresh()]);
  if (form < 0.45) return bench.inserted([{ ...bench.kind(), of: [one] }, ...other]);
  return bench.inserted([bench.named(() => [one, other])]);
};

/** As `(a c (a b)?)*`: only the second token tells the operator at the end of a round from the next round. */
export const likeNextRound: DraftEdit = (bench) => {
  const { random } = bench;
  const [first, inRound, inOperator] = [bench.fresh(), bench.fresh(), bench.fresh()];
  const last: Operator = { op: random.pick(['?', '?', '*', '+'] as const), of: [[first, inOperator]] };
  const round = [first, inRound, random.chance(0.8) ? last : bench.named(() => [[last]])];
  return bench.inserted([{ op: random.pick(['*', '+'] as const), of: [round] }]);
};

/** A list that its own separator follows, alone or with more. Only the token after it tells whether the list goes on. */
export const trailingSeparator: DraftEdit = (bench) => {
  const { random } = bench;
  const [item, separator] = [bench.side(), bench.fresh()];
  const list: Item[] = bench.features.includes('separators')
    ? [{ op: random.pick(['*', '+'] as const), of: [item], separator }]
    : [...item, { op: '*', of: [[separator, ...item]] }];
  const after = random.pick<Item[]>([[separator], [separator, bench.fresh()], [{ op: '?', of: [[separator]] }]]);
  return bench.inserted([...list, ...after, ...(random.chance(0.6) ? [bench.fresh()] : [])]);
};
