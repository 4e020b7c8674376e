import { shortSequences } from '../../generators/invalid/mutants';
import type { Random } from '../../generators/random';
import { DerivationCounter } from '../../generators/sentences/counting';
import { RulePaths } from '../../generators/sentences/rule-paths';
import { usefulnessOf } from '../../grammar/analysis';
import type { Sentence } from '../../grammar/derivation';
import { settlesConflicts } from '../../grammar/features';
import { grammarSize } from '../../grammar/grammar';
import type { IndexedGrammar } from '../../grammar/indexed';
import { deterministicAutomaton } from '../../reference/classify';
import { resolveConflicts } from '../../reference/precedence/resolve';
import type { Reference } from '../../reference/reference';
import type { Report } from '../../reports/result';
import type { Settings } from '../common/settings';
import { InputSet } from './input-set';
import { longInputs, type Reach } from './long-inputs';
import { edgeMisses, mutantsOf } from './near-misses';
import { acceptedInputs } from './resolved-sentences';
import { conflictInputs } from './settled-conflicts';
import { TableEntries } from './table-entries';

export interface Effort {
  /** Multiplies every budget. */
  readonly scale: number;
  /** How long the pumped inputs get. */
  readonly length: number;
}

export interface Plan {
  readonly candidates: InputSet;
  readonly coverage: Report['coverage'];
}

const LONGEST_COUNTED = 14;
const LONGEST_RESOLVED = 30;
const ALWAYS_AFFORDED = 20;
const PARTIAL_TREES_A_TOKEN = 40;
const PATH_NAMES = { 1: 'rules', 2: 'rules under each parent', 3: 'rules under each grandparent' };

/** Past this, nearly every derivation is swamped by empty nodes, and counting them takes ever longer. */
const MOST_SAMPLED_BITS = 2 ** 14;

/**
 * Every sentence of a length while there are at most `few`, and a uniform sample once there are more. A grammar whose
 * derivations are too many to count has none here, and gets its sentences from coverage.
 */
export function* sentencesByLength(
  grammar: IndexedGrammar,
  longest: number,
  few: number,
  random: Random,
): Generator<Sentence> {
  const counter = new DerivationCounter(grammar);
  if (counter.emptyBits > MOST_SAMPLED_BITS) return;
  for (let length = 0; length <= longest; length++) {
    const total = counter.count(length);
    if (total <= few) for (let index = 0n; index < total; index++) yield counter.sentenceAt(length, index);
    else for (let drawn = 0; drawn < few / 3; drawn++) yield counter.sample(length, random)!;
  }
}

/** A grammar's inputs: coverage first, then chance, near misses and length. */
export function planInputs({ grammar, auditor }: Reference, settings: Settings, effort: Effort, random: Random): Plan {
  const { profile, maxLength, maxDepth } = settings;
  const inputs = new InputSet();
  const size = grammarSize(grammar.source);
  const coverageBudget = effort.scale * profile.coverage * (60 + size / 2);
  const missBudget = effort.scale * profile['near-misses'];
  const automaton = deterministicAutomaton(grammar);
  const resolution = settlesConflicts(grammar.source) ? resolveConflicts(grammar, 'lalr1') : undefined;
  const isDeterministic = automaton !== undefined || resolution !== undefined;

  const paths = new RulePaths(grammar);
  for (const sentence of sentencesByLength(grammar, Math.min(maxLength, LONGEST_COUNTED), 9 * effort.scale, random)) {
    paths.add(sentence.derivation);
    inputs.add(sentence);
  }
  inputs.addWithin(profile.coverage > 0 ? Infinity : 0, paths.missing(1, random, maxLength));
  inputs.addWithin(2 * coverageBudget, paths.missing(2, random, maxLength));
  inputs.addWithin(coverageBudget / 2, paths.missing(3, random, maxLength));
  const coverage = Object.fromEntries(([1, 2, 3] as const).map((k) => [PATH_NAMES[k], paths.coverage(k)]));

  if (resolution) inputs.addWithin(2 * coverageBudget, conflictInputs(resolution, random, maxLength));
  // A real grammar's parser rejects most sentences of its rules.
  if (resolution && settings.given.length > 0)
    inputs.addWithin(
      Infinity,
      acceptedInputs(resolution, Math.min(maxLength, LONGEST_RESOLVED), 2 * effort.scale, random),
    );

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
    const entries = new TableEntries(grammar, automaton, auditor, maxLength);
    for (const { tokens } of inputs.all) entries.add(tokens);
    inputs.addWithin(coverageBudget, entries.validInputs(random));
    inputs.addWithin(2 * coverageBudget, entries.erroneousInputs(random));
    Object.assign(coverage, entries.coverage());
  }
  // Outside LR(1) even a good parser can need cubic time, so inputs grow only while they are nearly deterministic.
  const length = Math.min(maxLength, effort.length, isDeterministic ? Infinity : 300);
  const reach: Reach = {
    length,
    variedLength: Math.min(length, isDeterministic ? 1000 : ALWAYS_AFFORDED),
    maxDepth,
    maxNodes: effort.scale * (2000 + 4 * length),
    recursions: 1 + effort.scale,
    affords: (tokens) =>
      isDeterministic ||
      tokens.length <= ALWAYS_AFFORDED ||
      (auditor.audit(tokens)?.partialTrees ?? Infinity) <= PARTIAL_TREES_A_TOKEN * tokens.length,
  };
  inputs.addWithin(Infinity, longInputs(grammar, reach, random));
  return { candidates: inputs, coverage };
}
