import type { Derivation } from '../../grammar/derivation';
import type { IndexedGrammar, Tokens } from '../../grammar/indexed';
import { shortestOf, shortestTokens } from '../../grammar/shortest';
import { withoutRuns } from '../shrink/sequences';

/** A node of a tree, as the tokens below it. */
interface Span {
  readonly symbol: number;
  readonly from: number;
  to: number;
  /** The nearest ancestor with the same symbol. */
  readonly outer: Span | undefined;
}

/** In preorder. */
function spansOf(grammar: IndexedGrammar, derivation: Derivation): Span[] {
  const spans: Span[] = [];
  const open: (Span | undefined)[] = [];
  let position = 0;
  for (const pending: (number | Span)[] = [grammar.start]; pending.length > 0;) {
    const next = pending.pop()!;
    if (typeof next === 'object') [next.to, open[next.symbol]] = [position, next.outer];
    else if (next < grammar.terminalCount) position++;
    else {
      const span = (open[next] = { symbol: next, from: position, to: position, outer: open[next] });
      pending.push(span, ...grammar.rules[derivation[spans.length]].rhs.toReversed());
      spans.push(span);
    }
  }
  return spans;
}

/** Replaces a subtree by the shortest of its symbol, or by a subtree of its own. Deleting runs cannot undo nesting. */
function* pruned(grammar: IndexedGrammar, tokens: Tokens, derivation: Derivation): Generator<Tokens> {
  const replaced = ({ from, to }: Span, middle: Tokens): Tokens =>
    tokens.slice(0, from).concat(middle, tokens.slice(to));
  for (const span of spansOf(grammar, derivation)) {
    const { symbol, from, to, outer } = span;
    if (outer && to - from < outer.to - outer.from) yield replaced(outer, tokens.slice(from, to));
    if (shortestOf(grammar).length[symbol] < to - from) yield replaced(span, shortestTokens(grammar, [symbol]));
  }
}

/** Shorter inputs, then those with an earlier terminal in one place. Only a valid input has a derivation. */
export function* smallerInputs(grammar: IndexedGrammar, tokens: Tokens, derivation?: Derivation): Generator<Tokens> {
  if (derivation) yield* pruned(grammar, tokens, derivation);
  yield* withoutRuns(tokens);
  // The runs above are aligned, and so miss half of the pairs.
  for (let at = 1; at + 2 <= tokens.length; at += 2) yield tokens.toSpliced(at, 2);
  for (const [at, token] of tokens.entries())
    for (let earlier = 0; earlier < token; earlier++) yield tokens.with(at, earlier);
}
