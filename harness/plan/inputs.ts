import { DerivationCounter } from '../../generators/counting';
import { shortSequences } from '../../generators/mutants';
import type { Random } from '../../generators/random';
import { RulePaths } from '../../generators/rule-paths';
import { usefulnessOf } from '../../grammar/analysis';
import type { Sentence } from '../../grammar/derivation';
import { grammarSize } from '../../grammar/grammar';
import type { IndexedGrammar } from '../../grammar/indexed';
import { deterministicAutomaton } from '../../reference/classify';
import type { Candidate } from '../../reference/reference';
import type { Report } from '../../reports/result';
import type { Settings } from '../settings';
import { InputSet } from './input-set';
import { longInputs } from './long-inputs';
import { edgeMisses, mutantsOf } from './near-misses';
import { TableEntries } from './table-entries';

export interface Effort {
  /** Multiplies every budget. */
  readonly scale: number;
  /** How long the pumped inputs get, if the grammar is LR(1). */
  readonly length: number;
}

export interface Plan {
  readonly candidates: InputSet;
  readonly coverage: Report['coverage'];
}

const LONGEST_COUNTED = 14;
const PATH_NAMES = { 1: 'rules', 2: 'rules under each parent', 3: 'rules under each grandparent' };

/** Every sentence of a length while there are at most `few`, and a uniform sample once there are more. */
export function* sentencesByLength(
  grammar: IndexedGrammar,
  longest: number,
  few: number,
  random: Random,
): Generator<Sentence> {
  const counter = new DerivationCounter(grammar);
  for (let length = 0; length <= longest; length++) {
    const total = counter.count(length);
    if (total <= few) for (let index = 0n; index < total; index++) yield counter.sentenceAt(length, index);
    else for (let drawn = 0; drawn < few / 3; drawn++) yield counter.sample(length, random)!;
  }
}

/** A grammar's inputs: coverage first, then chance, near misses and length. */
export function planInputs(grammar: IndexedGrammar, settings: Settings, effort: Effort, random: Random): Plan {
  const { profile, maxLength, maxDepth } = settings;
  const inputs = new InputSet();
  const size = grammarSize(grammar.source);
  const coverageBudget = effort.scale * profile.coverage * (60 + size / 2);
  const missBudget = effort.scale * profile['near-misses'];
  // An ambiguous grammar can cost even a good parser cubic time, so its inputs stay short.
  const automaton = deterministicAutomaton(grammar);

  const paths = new RulePaths(grammar);
  for (const sentence of sentencesByLength(grammar, Math.min(maxLength, LONGEST_COUNTED), 9 * effort.scale, random)) {
    paths.add(sentence.derivation);
    inputs.add(sentence);
  }
  inputs.addWithin(profile.coverage > 0 ? Infinity : 0, paths.missing(1, random, maxLength));
  inputs.addWithin(2 * coverageBudget, paths.missing(2, random, maxLength));
  inputs.addWithin(coverageBudget / 2, paths.missing(3, random, maxLength));
  const coverage = Object.fromEntries(([1, 2, 3] as const).map((k) => [PATH_NAMES[k], paths.coverage(k)]));

  const sentences = inputs.all.map(({ tokens }) => tokens);
  const longest = sentences.reduce((a, b) => (b.length > a.length ? b : a), []);
  inputs.add({ tokens: [] });
  if (missBudget > 0) {
    const budget = Math.max(100 * missBudget, grammar.terminalCount + 1);
    for (const tokens of shortSequences(grammar, budget, Math.min(maxLength, 8))) inputs.add({ tokens });
    for (const tokens of [sentences[0] ?? [], longest]) inputs.addWithin(Infinity, edgeMisses(grammar, tokens, random));
  }
  inputs.addWithin(20 + 40 * missBudget + longest.length, mutantsOf(grammar, sentences, random));

  if (automaton && usefulnessOf(grammar).reduced) {
    const entries = new TableEntries(grammar, automaton, maxLength);
    for (const { tokens } of inputs.all) entries.add(tokens);
    for (const kind of ['valid', 'erroneous'] as const) inputs.addWithin(coverageBudget, entries.missing(kind, random));
    for (const kind of ['valid', 'erroneous'] as const) coverage[`${kind} LR entries`] = entries.coverage(kind);
  }
  const length = Math.min(maxLength, automaton ? effort.length : 20);
  inputs.addWithin(Infinity, longInputs(grammar, { length, maxDepth, recursions: 1 + effort.scale }, random));
  return { candidates: inputs, coverage };
}

/**
 * The order in which one parser gets its inputs: short ones first, valid and invalid shuffled together with some given
 * twice; long ones by length; then a few short ones again, for whatever the long ones left behind.
 */
export function inParsingOrder<T extends Candidate>(inputs: readonly T[], history: number, random: Random): T[] {
  const byLength = (a: T, b: T): number => a.tokens.length - b.tokens.length;
  if (history === 0) return inputs.toSorted(byLength);
  const short = random.shuffled(inputs.filter(({ tokens }) => tokens.length <= 64));
  const long = inputs.filter(({ tokens }) => tokens.length > 64).sort(byLength);
  const sentences = short.filter(({ derivation }) => derivation);
  const again = (): T => random.pick(sentences.length > 0 && random.chance(0.7) ? sentences : short);
  const repeats = Math.ceil(3 * history);
  for (let left = repeats; left > 0; left--) short.splice(random.int(0, short.length), 0, ...Array<T>(2).fill(again()));
  return [...short, ...long, ...Array.from({ length: long.length > 0 ? repeats : 0 }, again)];
}
