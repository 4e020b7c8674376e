/** A model of Chevrotain's choice between alternatives. A false rejection is known only if the model makes it too. */
import { type IndexedGrammar, indexGrammar, type Tokens, tokensOf } from '../../grammar/indexed';
import type { FailingCase, KnownCause } from '../engine';
import { alternativesOf } from './source';

/** Chevrotain's default `maxLookahead`. */
const WINDOW = 3;

/** How far into the window a sequence of symbols can get, and at which offsets it can end. */
interface Reach {
  readonly furthest: number;
  readonly ends: ReadonlySet<number>;
}

/**
 * The first alternative that ends inside the window, fills it, or gets further than any other. Nothing after the
 * nonterminal is considered. Without `seesEmpty`, the empty alternatives of the rules that it calls are not either.
 */
function choose(grammar: IndexedGrammar, symbol: number, window: Tokens, seesEmpty: boolean): number | undefined {
  const known = new Map<number, Reach>();
  const across = (sides: readonly (readonly number[])[], from: number): Reach => {
    const ends = new Set<number>();
    let furthest = from;
    for (const side of sides) {
      let offsets = [from];
      for (const part of side) {
        const reaches = offsets.map((offset) => reachOf(part, offset));
        furthest = Math.max(furthest, ...reaches.map((reach) => reach.furthest));
        offsets = [...new Set(reaches.flatMap((reach) => [...reach.ends]))];
      }
      for (const offset of offsets) ends.add(offset);
    }
    return { furthest, ends };
  };
  const reachOf = (part: number, from: number): Reach => {
    const stuck = { furthest: from, ends: new Set<number>() };
    if (window[from] === part) return { furthest: from + 1, ends: new Set([from + 1]) };
    const key = part * (WINDOW + 1) + from;
    if (!known.has(key)) {
      const sides = grammar.rulesOf[part].map((rule) => grammar.rules[rule].rhs);
      known.set(key, stuck);
      known.set(
        key,
        across(
          sides.filter((side) => seesEmpty || side.length > 0 || sides.length === 1),
          from,
        ),
      );
    }
    return known.get(key)!;
  };
  const rules = alternativesOf(grammar, symbol);
  if (rules.length === 1) return rules[0];
  const reaches = rules.map((rule) => across([grammar.rules[rule].rhs], 0));
  return rules.find((_, i) => {
    const { furthest, ends } = reaches[i];
    return ends.size > 0 || furthest === WINDOW || reaches.every((other, j) => j === i || other.furthest < furthest);
  });
}

/** Undefined if the model accepts; otherwise whether an unseen empty alternative changed any choice on the way. */
function modelRejects({ kind, grammar: source, input }: FailingCase): { byEmpty: boolean } | undefined {
  if (kind !== 'false-reject') return undefined;
  const grammar = indexGrammar(source);
  const tokens = tokensOf(grammar, input!);
  const choices = new Map<string, number | undefined>();
  let [position, byEmpty] = [0, false];
  for (const pending = [grammar.start]; pending.length > 0;) {
    const symbol = pending.pop()!;
    if (symbol < grammar.terminalCount) {
      if (tokens[position++] !== symbol) return { byEmpty };
      continue;
    }
    const window = tokens.slice(position, position + WINDOW);
    const key = `${symbol} ${window}`;
    if (!choices.has(key)) {
      choices.set(key, choose(grammar, symbol, window, false));
      byEmpty ||= choices.get(key) !== choose(grammar, symbol, window, true);
    }
    const rule = choices.get(key);
    if (rule === undefined) return { byEmpty };
    pending.push(...grammar.rules[rule].rhs.toReversed());
    // Left recursion would be an overflow, not a rejection.
    if (pending.length > 1_000_000) return undefined;
  }
  return position < tokens.length ? { byEmpty } : undefined;
}

export const KNOWN_CAUSES: readonly KnownCause[] = [
  {
    id: 'lookahead-ignores-follow',
    explanation:
      'Lookahead stops at the end of the current rule. Where only what follows the rule can tell two alternatives ' +
      'apart, Chevrotain reports no ambiguity and takes the first that fits.',
    link: 'https://github.com/Chevrotain/chevrotain/issues/2094',
    matches: (failing) => modelRejects(failing)?.byEmpty === false,
  },
  {
    id: 'lookahead-skips-empty-alternative',
    explanation:
      "Lookahead through a called rule leaves out that rule's empty alternative, so the tokens that come after it " +
      'never select the calling alternative.',
    matches: (failing) => modelRejects(failing)?.byEmpty === true,
  },
];
