/**
 * A grammar read as a PEG (Ford, "Parsing expression grammars", 2004): the first alternative that matches is final.
 * Operators need no code of their own, as their right-recursive expansion is greedy under that rule. Direct left
 * recursion grows a seed (Warth, Douglass and Millstein, 2008), on which the tools that take it agree.
 */
import { cyclicSymbols, indirectlyLeftRecursiveSymbols, leftRecursiveSymbols } from '../grammar/analysis';
import { expand, type Expansion, hasNullableLoop, spliced, TOP_DOWN } from '../grammar/expansion';
import type { RichGrammar, Tree } from '../grammar/grammar';
import type { Tokens } from '../grammar/indexed';
import { Failures, type Looking, lookingInside } from './farthest-failure';
import { type Semantics, soundnessOnly, type Stop } from './oracle';
import { ReferenceFault } from './reference';

interface Result {
  /** Absent for a failure, which is also what a call finds of itself before it has a seed. */
  match?: { readonly end: number; readonly node: Tree };
  /** The steps that a parser without a cache takes to get it. */
  steps: number;
}

/** A nonterminal being matched from `from`, and how far its present alternative has got. */
interface Call {
  readonly symbol: number;
  readonly from: number;
  readonly result: Result;
  readonly alternative: number;
  /** Counting the nonterminal itself, if it is a predicate. */
  readonly looking: Looking;
  at: number;
  readonly node: [string, ...(Tree | string)[]];
}

/**
 * The one tree of an input, if it is accepted. `expansion` is `TOP_DOWN`, and any left recursion in it is direct.
 * `failures` is told of all that fails.
 */
export function parseInOrder(
  expansion: Expansion,
  tokens: Tokens,
  failures?: Failures,
): { tree?: Tree; steps: number } {
  const { grammar, helpers, predicates } = expansion;
  const { names, rules, rulesOf, terminalCount, start } = grammar;
  const grows = leftRecursiveSymbols(grammar);
  const memo = new Map<number, Result>();
  // What fails in a predicate counts differently, so a result from there cannot stand for one from outside.
  const keyOf = (symbol: number, from: number, looking: Looking): number =>
    3 * (symbol * (tokens.length + 1) + from) + (failures ? looking : 0);
  const calls: Call[] = [];
  const attempt = (symbol: number, from: number, alternative: number, looking: Looking): void => {
    const result = memo.get(keyOf(symbol, from, looking)) ?? { steps: 0 };
    memo.set(keyOf(symbol, from, looking), result);
    if (alternative < rulesOf[symbol].length)
      calls.push({ symbol, from, result, alternative, looking, at: from, node: [names[symbol]] });
  };
  attempt(start, 0, 0, 0);
  while (calls.length > 0) {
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
        if (grows.includes(symbol)) attempt(symbol, from, 0, looking);
      }
      continue;
    }
    const op = predicates.get(names[next]);
    const called = next < terminalCount ? undefined : memo.get(keyOf(next, at, lookingInside(looking, op)));
    if (next >= terminalCount && called === undefined) {
      attempt(next, at, 0, lookingInside(looking, op));
      continue;
    }
    result.steps += called && called !== result ? 1 + called.steps : 1;
    const match = called ? called.match : tokens[at] === next && { end: at + 1, node: names[next] };
    if (match) {
      call.at = match.end;
      node.push(match.node);
      continue;
    }
    if (next < terminalCount) failures?.terminal(at, next, looking);
    else if (op) failures?.predicate(at, looking);
    attempt(symbol, from, calls.pop()!.alternative + 1, looking);
  }
  const { match, steps } = memo.get(keyOf(start, 0, 0))!;
  if (match) failures?.terminal(match.end, terminalCount, 0);
  return { tree: match?.end === tokens.length ? spliced(match.node, helpers) : undefined, steps };
}

/** Tools differ on indirect left recursion, on cycles and on loops over nothing. */
export function pegsAgreeOn(expansion: Expansion): boolean {
  const { grammar } = expansion;
  return (
    indirectlyLeftRecursiveSymbols(grammar).length + cyclicSymbols(grammar).length === 0 && !hasNullableLoop(expansion)
  );
}

/** What a parser without a cache is expected to manage on one input. */
const mostSteps = (length: number): number => 20_000 + 500 * length;

/** Unless the engine `memoizes`, it is spared the inputs on which backtracking takes exponential time. */
export function orderedChoice(written: RichGrammar, memoizes: boolean = false): Semantics {
  const expansion = expand(written, TOP_DOWN);
  const { grammar } = expansion;
  if (!pegsAgreeOn(expansion)) {
    return soundnessOnly('valid inputs rejected under indirect left recursion or a cycle, on which PEGs differ');
  }
  return ({ tokens, input, valid }) => {
    const { tree, steps } = parseInOrder(expansion, tokens);
    if (tree && !valid) throw new ReferenceFault(grammar, input, 'ordered choice accepts what is no sentence');
    if (!memoizes && steps > mostSteps(tokens.length)) {
      return { must: 'skip', reason: 'inputs that need too much backtracking for a PEG without "memoizes"' };
    }
    const stops = (): Stop[] => {
      const failures = new Failures(grammar);
      parseInOrder(expansion, tokens, failures);
      return failures.stops();
    };
    return tree ? { must: 'accept', only: tree } : { must: 'reject', stops };
  };
}
