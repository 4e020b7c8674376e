import { cyclicSymbols, usefulnessOf } from '../../grammar/analysis';
import { type Sentence, sentenceOf } from '../../grammar/derivation';
import type { IndexedGrammar } from '../../grammar/indexed';
import { shortestOf } from '../../grammar/shortest';
import type { Random } from '../random';
import { containing } from './containing';
import { type Evaluation, evaluator } from './generating-functions';

export interface BoltzmannOptions {
  readonly target: number;
  /** The window's half width, as a share of the target; 0.1 by default. */
  readonly tolerance?: number;
}

/** The point at which the mean length is nearest the target. */
interface Tuning extends Evaluation {
  /** By symbol, its rules' cumulative probabilities. */
  readonly thresholds: readonly (readonly number[])[];
}

/** Undefined when its budget of steps finds nothing. */
type Attempts = (random: Random, budget: number) => Sentence | undefined;

/** How many times longer than the start's a symbol's samples may be before the start is taken to hide it. */
const HIDDEN = 50;

function tune(grammar: IndexedGrammar, { target: wanted, tolerance }: Required<BoltzmannOptions>): Tuning | undefined {
  const shortest = shortestOf(grammar).length[grammar.start];
  if (shortest > wanted * (1 + tolerance)) return undefined;
  const target = Math.max(wanted, shortest + 0.25);
  const evaluate = evaluator(grammar);
  const cyclic = new Set(cyclicSymbols(grammar));
  const { usefulRules } = usefulnessOf(grammar);
  // A cycle adds derivations without adding length, so its rules are damped until the series converge at all.
  const damped = (factor: number): number[] =>
    grammar.rules.map(({ lhs }, rule) => (!usefulRules[rule] ? 0 : cyclic.has(lhs) ? factor : 1));
  let damping = 1;
  while (cyclic.size > 0 && damping > 1e-300 && !evaluate(1e-9, damped(damping))) damping /= 2;
  const weights = damped(damping / 2);

  let best: Evaluation | undefined;
  for (let low = -40, high = 40, round = 0; round < 60; round++) {
    const middle = (low + high) / 2;
    const at = evaluate(Math.exp(middle), weights, best);
    if (at && at.mean <= target * 1.02) [low, best] = [middle, at];
    else high = middle;
    if (best && best.mean >= target * 0.98) break;
  }
  const values = best?.values;
  if (!values?.[grammar.start]) return undefined;
  const thresholds = grammar.rulesOf.map((rules) => {
    let sum = 0;
    const sums = rules.map(
      (rule) => (sum += grammar.rules[rule].rhs.reduce((product, part) => product * values[part], weights[rule])),
    );
    return sums.map((each) => each / sum);
  });
  return { ...best!, thresholds };
}

function attempts(
  grammar: IndexedGrammar,
  { target, tolerance }: Required<BoltzmannOptions>,
  tuning: Tuning | undefined,
): Attempts {
  if (tuning === undefined) return () => undefined;
  const { rules, rulesOf, terminalCount, start } = grammar;
  const { thresholds } = tuning;
  const [least, most] = [target * (1 - tolerance), target * (1 + tolerance)];
  const shortest = shortestOf(grammar).length;
  const growth = rules.map(({ lhs, rhs }) => rhs.reduce((sum, symbol) => sum + shortest[symbol], -shortest[lhs]));
  const children = rules.map(({ rhs }) => rhs.filter((symbol) => symbol >= terminalCount).reverse());

  return (random, budget) => {
    const derivation: number[] = [];
    const pending: number[] = [];
    for (let steps = 0; steps < budget;) {
      // The length if everything still pending were as short as it can be.
      let length = shortest[start];
      let used = 0;
      let depth = 1;
      pending[0] = start;
      while (depth > 0 && length <= most && steps++ < budget) {
        const symbol = pending[--depth];
        const cumulative = thresholds[symbol];
        let side = 0;
        if (cumulative.length > 1) for (const draw = random.float(); draw >= cumulative[side];) side++;
        const rule = (derivation[used++] = rulesOf[symbol][side]);
        length += growth[rule];
        const below = children[rule];
        for (let i = 0; i < below.length; i++) pending[depth++] = below[i];
      }
      if (depth === 0 && length >= least && length <= most) return sentenceOf(grammar, derivation.slice(0, used));
    }
    return undefined;
  };
}

/**
 * A Boltzmann sampler (Duchon, Flajolet, Louchard and Schaeffer, 2004): each rule is chosen on its own, in proportion to
 * its generating function, so in an acyclic grammar derivations of one length are equally likely. An attempt is given up
 * once it must leave the window, which makes the expected time linear. A sampler gives undefined when its budget of
 * steps finds nothing.
 *
 * Where long sentences come from a symbol that lies behind many terminals, nearly every attempt ends before it gets
 * there. If the attempts then fail, the sampler goes on with the derivations that use that symbol, all equally likely.
 */
export function boltzmannSampler(
  grammar: IndexedGrammar,
  { target, tolerance = 0.1 }: BoltzmannOptions,
): (random: Random) => Sentence | undefined {
  const options = { target, tolerance };
  const tuning = tune(grammar, options);
  const plain = attempts(grammar, options, tuning);
  const budget = (300 * (target + 20)) / Math.max(tolerance, 1 / (target + 1));
  if (
    !tuning ||
    tuning.heaviest.symbol < grammar.terminalCount ||
    tuning.heaviest.mean <= HIDDEN * Math.max(tuning.mean, 1)
  )
    return (random) => plain(random, budget);
  const narrowed = (): Attempts => {
    const { grammar: copy, origins } = containing(grammar, tuning.heaviest.symbol);
    const draw = attempts(copy, options, tune(copy, options));
    return (random) => {
      const sentence = draw(random, budget);
      return sentence && { ...sentence, derivation: sentence.derivation.map((rule) => origins[rule]) };
    };
  };
  let steered: Attempts | undefined;
  return (random) => {
    const lucky = steered ? undefined : plain(random, Math.min(budget, 3_000_000));
    return lucky ?? (steered ??= narrowed())(random, budget) ?? plain(random, budget);
  };
}
