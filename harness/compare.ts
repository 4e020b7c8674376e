/** The rules of divergence: what an engine of each class must do, against what it did. */
import type { EngineInfo } from '../engines/engine';
import { hasUselessSymbols, leftRecursiveSymbols } from '../grammar/analysis';
import { derivationOf } from '../grammar/derivation';
import type { IndexedGrammar } from '../grammar/indexed';
import type { DivergenceKind } from '../grammar/kinds';
import { classify } from '../reference/classify';
import type { Labelled, Reference } from '../reference/reference';
import { CLASS_NAMES } from './describe-grammar';
import type { BuildOutcome, ParseOutcome } from './isolation/driver';
import { grammarPassesLimit, inputPassesLimit } from './limits';

export type Verdict =
  | { readonly type: 'agrees' | 'over-limit' }
  | { readonly type: 'undecided'; readonly reason: string }
  | { readonly type: 'diverges'; readonly kind: DivergenceKind; readonly why?: string; readonly duty?: Duty };

const AGREES: Verdict = { type: 'agrees' };
const OVER_LIMIT: Verdict = { type: 'over-limit' };
const FALSE_LIMIT = 'no declared limit is passed';

const diverges = (kind: DivergenceKind, why?: string): Verdict => ({ type: 'diverges', kind, why });

export type Duty =
  { readonly must: 'build' | 'refuse'; readonly why: string } | { readonly must: 'either' | 'unknown' };

function dutyOf(engine: EngineInfo, grammar: IndexedGrammar): Duty {
  const { classes, unknown, cyclic } = classify(grammar);
  if (engine.class === 'undeclared' || hasUselessSymbols(grammar)) return { must: 'either' };
  if (engine.class === 'cfg') return cyclic ? { must: 'either' } : { must: 'build', why: 'the grammar is acyclic' };
  if (engine.class === 'peg') {
    if (classes.includes('ll1')) return { must: 'build', why: 'the grammar is LL(1)' };
    const loops = !cyclic && leftRecursiveSymbols(grammar).length > 0;
    return loops ? { must: 'refuse', why: 'the grammar is left-recursive' } : { must: 'either' };
  }
  if (unknown.includes(engine.class)) return { must: 'unknown' };
  const name = CLASS_NAMES[engine.class];
  return classes.includes(engine.class)
    ? { must: 'build', why: `the grammar is ${name}` }
    : { must: 'refuse', why: `the grammar is not ${name}` };
}

export function compareBuild(engine: EngineInfo, grammar: IndexedGrammar, outcome: BuildOutcome): Verdict {
  const duty = dutyOf(engine, grammar);
  if (outcome.type === 'crash' || outcome.type === 'timeout') return { type: 'diverges', kind: outcome.type, duty };
  if (outcome.type === 'refused' && outcome.limit) {
    if (grammarPassesLimit(engine, grammar)) return OVER_LIMIT;
    // Useless rules may take room that the reference does not count.
    if (duty.must !== 'refuse' && classify(grammar).reduced) return diverges('false-refusal', FALSE_LIMIT);
  }
  if (duty.must === 'unknown') return { type: 'undecided', reason: 'builds not judged, as the class is unknown' };
  if (duty.must === 'build' && outcome.type === 'refused') return diverges('false-refusal', duty.why);
  if (duty.must === 'refuse' && outcome.type === 'built') return diverges('missed-refusal', duty.why);
  return AGREES;
}

function treeProblem(
  engine: EngineInfo,
  grammar: IndexedGrammar,
  labelled: Labelled,
  trees: unknown,
): string | undefined {
  if (!Array.isArray(trees) || trees.length === 0) return 'an accepted input must come with a tree';
  const derivations = trees.map((tree) => derivationOf(grammar, tree, labelled.tokens));
  if (derivations.includes(undefined)) return 'a tree must derive the input by the rules';
  const expected = labelled.audit.derivations;
  if (engine.trees === 'one' || expected === Infinity) return undefined;
  if (trees.length > 1 && new Set(derivations.map(String)).size < trees.length) return 'each tree must come once';
  return trees.length === expected ? undefined : 'every tree must be there';
}

export function compareParse(
  engine: EngineInfo,
  reference: Reference,
  labelled: Labelled,
  outcome: ParseOutcome,
): Verdict {
  const { grammar } = reference;
  if (outcome.type === 'accepted') {
    if (!labelled.valid) return diverges('false-accept');
    const problem = engine.trees === 'none' ? undefined : treeProblem(engine, grammar, labelled, outcome.trees);
    return problem ? diverges('wrong-tree', problem) : AGREES;
  }
  if (outcome.type !== 'rejected') return diverges(outcome.type);
  if (outcome.limit && inputPassesLimit(engine, reference, labelled)) return OVER_LIMIT;
  if (!labelled.valid) return AGREES;
  if (outcome.limit) return diverges('false-reject', FALSE_LIMIT);
  if (engine.class === 'peg' && !(classify(grammar).reduced && classify(grammar).classes.includes('ll1'))) {
    return { type: 'undecided', reason: 'valid inputs rejected outside LL(1), as a PEG may' };
  }
  return diverges('false-reject');
}
