/** Whether a case really passes an engine's declared limits. Counts allow for the start rule and end marker that a generator adds. */
import type { EngineInfo, Limits } from '../engines/engine';
import { foldDerivation } from '../grammar/derivation';
import type { IndexedGrammar } from '../grammar/indexed';
import { canonicalAutomaton, lalrAutomaton } from '../reference/automaton';
import type { Labelled, Reference } from '../reference/reference';

type Measures = { readonly [name in keyof Limits]: () => number };

function passes(limits: Limits = {}, measures: Measures): boolean {
  return Object.entries(measures).some(([name, measure]) => {
    const limit = limits[name as keyof Limits];
    return limit !== undefined && measure() > limit;
  });
}

const isBottomUp = (engine: EngineInfo): boolean => ['slr1', 'lalr1', 'lr1'].includes(engine.class);

export function grammarPassesLimit(engine: EngineInfo, grammar: IndexedGrammar): boolean {
  const { names, terminalCount, rules } = grammar;
  const automaton = engine.class === 'slr1' || engine.class === 'lalr1' ? lalrAutomaton : canonicalAutomaton;
  return passes(engine.limits, {
    symbols: () => names.length + 2,
    terminals: () => terminalCount + 1,
    nonterminals: () => names.length - terminalCount + 1,
    rules: () => rules.length + 1,
    ruleLength: () => rules.reduce((longest, { rhs }) => Math.max(longest, rhs.length), 0),
    states: () => (automaton(grammar)?.length ?? Infinity) + 1,
  });
}

/** Exact for an LR parser on a sentence. For other parsers it is the most that they could need. */
function stackDepth(engine: EngineInfo, reference: Reference, { tokens, audit }: Labelled): number {
  const { grammar } = reference;
  if (audit.derivations !== 1) return (audit.viable + 1) * grammar.rules.reduce((sum, { rhs }) => sum + rhs.length, 1);
  const depth = foldDerivation<number>(grammar, reference.auditor.derive(tokens)!, (rule, depths) => {
    const { rhs } = grammar.rules[rule];
    let next = 0;
    return rhs.reduce((deepest, symbol, position) => {
      const beneath = isBottomUp(engine) ? position : rhs.length;
      return Math.max(deepest, beneath + (symbol < grammar.terminalCount ? 1 : depths[next++]));
    }, 1);
  });
  return depth + 1;
}

export function inputPassesLimit(engine: EngineInfo, reference: Reference, labelled: Labelled): boolean {
  return passes(engine.limits, {
    tokens: () => labelled.tokens.length,
    stack: () => stackDepth(engine, reference, labelled),
  });
}
