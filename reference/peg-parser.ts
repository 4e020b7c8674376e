/**
 * A grammar read as a PEG (Ford, "Parsing expression grammars", 2004): the first alternative that matches is final.
 * Operators need no code of their own, as their right-recursive expansion is greedy under that rule.
 * Left recursion is bounded (Medeiros, Mascarenhas and Ierusalimschy, 2014): a rule that comes back to itself at one
 * place first fails there, and is then tried again with its last match, the seed, for as long as that grows.
 */
import { leftRecursiveGroups } from '../grammar/analysis';
import { type Expansion, spliced } from '../grammar/expansion';
import type { Tree } from '../grammar/grammar';
import type { Tokens } from '../grammar/indexed';
import { type Failures, type Looking, lookingInside } from './farthest-failure';

interface Result {
  /** Absent for a failure, which is also what a call finds of itself before it has a seed. */
  match?: { readonly end: number; readonly node: Tree };
  /** The steps that a parser without a cache takes to get it. */
  steps: number;
  /** It was asked for while it was being matched. */
  isSeed?: boolean;
}

/** A nonterminal being matched from `from`. */
interface Match {
  readonly symbol: number;
  readonly from: number;
  readonly result: Result;
  /** Counting the nonterminal itself, if it is a predicate. */
  readonly looking: Looking;
  /** Its caller, if that began at the same place and is left-recursive through it. */
  readonly outer?: Match;
}

/** How far one alternative has got. */
interface Call extends Match {
  readonly alternative: number;
  at: number;
  readonly node: [string, ...(Tree | string)[]];
  /** The result of the nonterminal that it has called. */
  awaited?: Result;
}

function seedIn(innermost: Match | undefined, symbol: number): Result | undefined {
  for (let match = innermost; match; match = match.outer) if (match.symbol === symbol) return match.result;
  return undefined;
}

export interface Parse {
  /** The one tree of the input, if it is accepted. */
  readonly tree?: Tree;
  readonly steps: number;
  /** Why it gave up: it passed `mostWork`, or an operator came back to itself, which only some tools make a rule. */
  readonly undecided?: 'work' | 'operator';
}

/** `expansion` is `TOP_DOWN`, and has no cycle. `failures` is told of all that fails. */
export function parseInOrder(
  expansion: Expansion,
  tokens: Tokens,
  failures?: Failures,
  mostWork: number = Infinity,
): Parse {
  const { grammar, helpers, predicates } = expansion;
  const { names, rules, rulesOf, terminalCount, start } = grammar;
  const groups = leftRecursiveGroups(grammar);
  const memo = new Map<number, Result>();
  // What fails in a predicate counts differently, so a result from there cannot stand for one from outside.
  const keyOf = (symbol: number, from: number, looking: Looking): number =>
    3 * (symbol * (tokens.length + 1) + from) + (failures ? looking : 0);
  const calls: Call[] = [];
  const attempt = ({ symbol, from, looking, result, outer }: Match, alternative: number): void => {
    if (alternative < rulesOf[symbol].length)
      calls.push({ symbol, from, looking, result, outer, alternative, at: from, node: [names[symbol]] });
  };
  const whole: Result = { steps: 0 };
  attempt({ symbol: start, from: 0, looking: 0, result: whole }, 0);
  for (let work = 0; calls.length > 0; work++) {
    if (work > mostWork) return { steps: work, undecided: 'work' };
    const call = calls.at(-1)!;
    const { symbol, from, result, alternative, looking, at, node } = call;
    const next = rules[rulesOf[symbol][alternative]].rhs.at(node.length - 1);
    if (next === undefined) {
      calls.pop();
      // A predicate's first rule is its body, and its second is empty.
      const predicate = predicates.get(names[symbol]);
      if (predicate)
        result.match = (predicate === '&') === (alternative === 0) ? { end: from, node: [node[0]] } : undefined;
      else if (at > (result.match?.end ?? -1)) {
        result.match = { end: at, node };
        if (result.isSeed) attempt(call, 0);
      }
      continue;
    }
    const op = predicates.get(names[next]);
    let [called, seed]: (Result | undefined)[] = [call.awaited, undefined];
    call.awaited = undefined;
    if (next >= terminalCount && called === undefined) {
      // A result from inside a left recursion rests on the present seeds, so it is neither kept nor looked up.
      const outer = at === from && groups.has(next) && groups.get(next) === groups.get(symbol) ? call : undefined;
      const inside = lookingInside(looking, op);
      seed = seedIn(outer, next);
      called = outer ? seed : memo.get(keyOf(next, at, inside));
      if (called === undefined) {
        call.awaited = { steps: 0 };
        if (!outer) memo.set(keyOf(next, at, inside), call.awaited);
        attempt({ symbol: next, from: at, looking: inside, result: call.awaited, outer }, 0);
        continue;
      }
      if (seed && helpers.has(names[next])) return { steps: work, undecided: 'operator' };
      if (seed) seed.isSeed = true;
    }
    result.steps += called && !seed ? 1 + called.steps : 1;
    const match = called ? called.match : tokens[at] === next && { end: at + 1, node: names[next] };
    if (match) {
      call.at = match.end;
      node.push(match.node);
      continue;
    }
    if (next < terminalCount) failures?.terminal(at, next, looking);
    else if (op) failures?.predicate(at, looking);
    attempt(call, calls.pop()!.alternative + 1);
  }
  const { match, steps } = whole;
  if (match) failures?.terminal(match.end, terminalCount, 0);
  return { tree: match?.end === tokens.length ? spliced(match.node, helpers) : undefined, steps };
}
