/** What one would write without gramdiff: random grammars and random strings. Only the judging is the campaign's. */
import fc from 'fast-check';
import type { Engine } from '../../engines/engine';
import { withoutUnusedTerminals } from '../../grammar/analysis';
import { distinctRules, type Grammar } from '../../grammar/grammar';
import { indexGrammar } from '../../grammar/indexed';
import { DEFAULT_SETTINGS } from '../../harness/common/settings';
import { EngineClient } from '../../harness/isolation/engine-client';
import { runFairTrial, type Trial } from '../../harness/judge/trial';
import { type Labelled, Reference } from '../../reference/reference';

const TERMINALS = ['a', 'b', 'c', 'd'];
const NONTERMINALS = ['S', 'A', 'B', 'C'];

const grammars: fc.Arbitrary<Grammar> = fc.integer({ min: 1, max: NONTERMINALS.length }).chain((count) => {
  const symbol = fc.constantFrom(...TERMINALS, ...NONTERMINALS.slice(0, count));
  const alternatives = fc.array(fc.array(symbol, { maxLength: 4 }), { minLength: 1, maxLength: 3 });
  return fc.array(alternatives, { minLength: count, maxLength: count }).map((all) => {
    const rules = all.flatMap((sides, index) => sides.map((rhs) => ({ lhs: NONTERMINALS[index], rhs })));
    return withoutUnusedTerminals({ start: 'S', terminals: TERMINALS, rules: distinctRules(rules) });
  });
});

/** Taken modulo the number of terminals, which always divides 12. */
const strings = fc.array(fc.array(fc.nat(11), { maxLength: 8 }), { minLength: 30, maxLength: 30 });

/** One round of the loop: a grammar, and what its inputs are made of. */
export const rounds = fc.tuple(grammars, strings);

export function tryRound(client: EngineClient, [grammar, drawn]: [Grammar, number[][]]): Promise<Trial> {
  const reference = new Reference(indexGrammar(grammar));
  const { length } = grammar.terminals;
  const candidates = drawn.map((picks) => ({ tokens: length === 0 ? [] : picks.map((pick) => pick % length) }));
  const inputs = (): Labelled[] => reference.labelAll(candidates);
  return runFairTrial(client, reference, inputs);
}

/** Whether the loop sees a divergence in the time. It spends none of it on shrinking. */
export async function baselineFinds(engine: Engine, seed: number, seconds: number): Promise<boolean> {
  const client = new EngineClient(engine, DEFAULT_SETTINGS.timeout);
  await client.start();
  let diverged = false;
  const agrees = fc.asyncProperty(grammars, strings, async (grammar, drawn) => {
    diverged = (await tryRound(client, [grammar, drawn])).divergences.length > 0;
    return !diverged;
  });
  const { errorInstance, counterexample } = await fc.check(agrees, {
    seed,
    numRuns: Infinity,
    endOnFailure: true,
    interruptAfterTimeLimit: seconds * 1000,
  });
  await client.close(true);
  if (counterexample && !diverged) throw errorInstance;
  return diverged;
}
