/** What a PEG owes each input, where tools agree on that or the engine has said what it does. */
import { cyclicSymbols, indirectlyLeftRecursiveSymbols } from '../grammar/analysis';
import { expand, type Expansion, hasNullableLoop, TOP_DOWN } from '../grammar/expansion';
import { operatorsOf, type RichGrammar, symbolsIn } from '../grammar/grammar';
import { Failures } from './farthest-failure';
import { type Semantics, soundnessOnly, type Stop } from './oracle';
import { parseInOrder } from './peg-parser';
import { ReferenceFault } from './reference';

const hasEmptyRound = (expansion: Expansion): boolean =>
  cyclicSymbols(expansion.grammar).length > 0 || hasNullableLoop(expansion);

/** Tools differ on indirect left recursion, on cycles and on loops over nothing. */
export function pegsAgreeOn(expansion: Expansion): boolean {
  return indirectlyLeftRecursiveSymbols(expansion.grammar).length === 0 && !hasEmptyRound(expansion);
}

/** What a parser without a cache is expected to manage on one input. */
const mostSteps = (length: number): number => 20_000 + 500 * length;

/** A tool may make one rule of a list, and of all lists like it, which could then be the one that grows. */
function hasLeftRecursiveList({ written, grammar }: Expansion): boolean {
  const recursive = new Set(indirectlyLeftRecursiveSymbols(grammar).map((symbol) => grammar.names[symbol]));
  const lists = operatorsOf(written).filter(({ separator }) => separator !== undefined);
  return lists.some((list) => symbolsIn([list]).some((name) => recursive.has(name)));
}

/** What an engine says of its own kind of PEG. */
export interface PegManner {
  /** Without it, the engine is spared the inputs on which backtracking takes exponential time. */
  readonly memoizes?: boolean;
  readonly leftRecursion?: 'direct' | 'any';
}

export function orderedChoice(written: RichGrammar, { memoizes, leftRecursion }: PegManner = {}): Semantics {
  const expansion = expand(written, TOP_DOWN);
  const { grammar } = expansion;
  const isIndirect = indirectlyLeftRecursiveSymbols(grammar).length > 0;
  const disputed = soundnessOnly(
    leftRecursion === 'any'
      ? 'valid inputs rejected under a cycle or a left-recursive operator, on which PEGs differ'
      : 'valid inputs rejected under indirect left recursion or a cycle, on which PEGs differ',
  );
  const isExact =
    leftRecursion === 'any' ? !hasEmptyRound(expansion) && !hasLeftRecursiveList(expansion) : pegsAgreeOn(expansion);
  if (!isExact) return disputed;
  return (labelled) => {
    const { tokens, input, valid } = labelled;
    const most = mostSteps(tokens.length);
    // No cache helps inside an indirect left recursion.
    const { tree, steps, undecided } = parseInOrder(expansion, tokens, undefined, isIndirect ? most : Infinity);
    if (undecided === 'operator') return disputed(labelled);
    if (undecided) return { must: 'skip', reason: 'inputs that need too much backtracking inside a left recursion' };
    if (tree && !valid) throw new ReferenceFault(grammar, input, 'ordered choice accepts what is no sentence');
    if (!memoizes && steps > most) {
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
