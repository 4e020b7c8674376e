import type { Cause, EngineInfo, FailingCase } from '../../engines/engine';
import type { Expansion } from '../../grammar/expansion';
import type { Input, RichGrammar, RichInput, Tree } from '../../grammar/grammar';
import { toJson } from '../../grammar/json';
import type { DivergenceKind } from '../../grammar/kinds';
import { isLargerThan, isTree } from '../../grammar/tree';
import { classify } from '../../reference/classify';
import { type Oracle, rightTrees, type Ruling } from '../../reference/oracle';
import type { Labelled } from '../../reference/reference';
import { everyCut } from '../../reference/text/cuts';
import type { Finding, Outcome } from '../../reports/result';
import { type BuildOutcome, type Failure, isFailure, type ParseOutcome } from '../isolation/outcomes';
import type { Phase } from '../isolation/time-policy';
import type { Duty } from './duties';
import { reportedOutcome, rightOutcome } from './position-outcomes';
import { ONCE_EACH } from './trees';
import type { Diverges } from './verdict';

/** What an engine is given. `input` is null in the generation phase. */
export interface Case {
  readonly grammar: RichGrammar;
  readonly input: RichInput | null;
  /** What the same parser was given before. */
  readonly history: readonly RichInput[];
  /** What the same process built before, where that matters. */
  readonly earlier?: readonly RichGrammar[];
  readonly afterwards?: Finding['afterwards'];
}

/** One observed difference. */
export interface Divergence extends Case {
  readonly kind: DivergenceKind;
  /** What a text is cut into. */
  readonly terminals?: Input;
  readonly expected: Outcome;
  readonly actual: Outcome;
  readonly cause?: Cause;
  /** The test of known causes gave no answer. */
  readonly untested?: boolean;
  /** How many of the grammar's inputs had the same symptom. */
  readonly inputs?: number;
  /** How many builds the same process had made before, in case it does not happen again in a fresh one. */
  readonly buildsBefore?: number;
}

export type Outcomes = Pick<Divergence, 'expected' | 'actual'>;

const TREES_KEPT = 4;
/** A wrong tree that shares its parts can be astronomically large. */
const LARGEST_SHOWN = 200_000;

function failed({ type, message, stack }: Failure): Outcome {
  const frames = stack && { stack: stack.slice(0, 10).map((frame) => frame.slice(0, 400)) };
  return { outcome: type, message: message.slice(0, 4000), ...frames };
}

export function buildOutcomes(outcome: BuildOutcome, duty: Duty, why?: string): Outcomes {
  if (outcome.type === 'built') return { expected: { outcome: 'refused', message: why }, actual: { outcome: 'built' } };
  if (outcome.type !== 'refused') {
    const expected: Outcome =
      'why' in duty
        ? { outcome: duty.must === 'build' ? 'built' : 'refused', message: duty.why }
        : { outcome: 'answered' };
    return { expected, actual: failed(outcome) };
  }
  const message = (outcome.limit ? 'over a limit: ' : '') + outcome.reason.slice(0, 4000);
  return { expected: { outcome: 'built', message: why }, actual: { outcome: 'refused', message } };
}

/** A few of `trees`, led by those that the other side lacks. */
function telling(trees: readonly Tree[], others: readonly Tree[]): Tree[] {
  if (trees.length <= 1 || others.length === 0) return trees.slice(0, TREES_KEPT);
  const shared = new Set(others.map(toJson));
  const ranked = trees
    .map((tree) => ({ tree, rank: Number(shared.has(toJson(tree))) }))
    .sort((a, b) => a.rank - b.rank);
  return ranked.slice(0, TREES_KEPT).map(({ tree }) => tree);
}

const MAY_REJECT = 'correct parsers may also reject it';

export function parseOutcomes(
  oracle: Oracle,
  labelled: Labelled,
  ruling: Ruling,
  outcome: ParseOutcome,
  { why, positions }: Pick<Diverges, 'why' | 'positions'> = {},
): Outcomes {
  const right = rightTrees(oracle, labelled, ruling);
  const answered = outcome.type === 'accepted' ? (outcome.trees ?? []) : [];
  const endless = Array.isArray(answered) && answered.some((tree) => isLargerThan(tree, LARGEST_SHOWN));
  const given = Array.isArray(answered) && !endless ? answered.filter(isTree) : [];
  const { derivations: all } = labelled.audit;
  // Where a form leaves nodes out, several derivations can have one tree.
  const derivations =
    'only' in ruling || 'readings' in ruling
      ? right.length
      : oracle.form.reduce && all > 1
        ? labelled.judge === 'nearley'
          ? right.length
          : Infinity
        : all;
  const treeCount = derivations < Infinity ? derivations : undefined;
  const [due, said] =
    positions && !isFailure(outcome) ? [rightOutcome(positions, outcome), reportedOutcome(positions, outcome)] : [];
  // Spans are those of the engine's first tree.
  const shown = (trees: readonly Tree[], others: readonly Tree[]): Tree[] =>
    positions ? given.slice(0, 1) : telling(trees, others);
  const leeway = ruling.must === 'either' && isFailure(outcome) ? MAY_REJECT : undefined;
  const expected: Outcome =
    ruling.must !== 'reject'
      ? { outcome: 'accepted', message: leeway ?? why, trees: shown(right, given), treeCount, ...due }
      : { outcome: 'rejected', message: why, ...due };
  if (outcome.type === 'rejected')
    return { expected, actual: { outcome: 'rejected', message: outcome.limit ? 'over a limit' : undefined, ...said } };
  if (outcome.type !== 'accepted') return { expected, actual: failed(outcome) };
  const malformed = !Array.isArray(answered) || given.length < answered.length;
  const message = endless
    ? 'a tree too large to show, or inside itself'
    : malformed
      ? `malformed trees: ${toJson(outcome.trees).slice(0, 300)}`
      : undefined;
  const trees = given.length > 0 ? { trees: shown(given, right), treeCount: given.length } : {};
  return { expected, actual: { outcome: 'accepted', message, ...trees, ...said } };
}

/** A divergence's input as it is shown to others: always as terminals, with any text beside them. */
export function shownInput({
  input,
  terminals = [],
}: Pick<Divergence, 'input' | 'terminals'>): Pick<FailingCase, 'input' | 'text'> {
  return typeof input === 'string' ? { input: terminals, text: input } : { input };
}

export function failingCase(
  engine: EngineInfo,
  { written, grammar }: Expansion,
  divergence: Omit<Divergence, 'history'>,
): FailingCase<RichGrammar> {
  const { kind, input, expected, actual } = divergence;
  const cuts = engine.lexing === 'every' && typeof input === 'string' ? everyCut(written.lexer!, input) : undefined;
  const readings = cuts?.flatMap(({ terminals, stuckAt }) => (stuckAt === undefined ? [terminals] : [])) ?? [];
  return {
    kind,
    grammar: written,
    classes: classify(grammar).classes,
    ...shownInput(divergence),
    expectedTrees: expected.trees ?? [],
    treeCount: expected.treeCount,
    actualTrees: actual.trees ?? [],
    ...(engine.trees === 'all' && { allTrees: true }),
    ...(engine.omitsEmptySubtrees && { omitsEmptySubtrees: true }),
    ...(expected.message === MAY_REJECT && { mayReject: true }),
    ...(expected.message === ONCE_EACH && { repeatsTree: true }),
    ...(readings.length > 1 && { readings }),
    ...(expected.positions && { positions: expected.positions }),
    message: actual.message ?? '',
  };
}

/** The opening words of a crash's message, without the names, numbers and quotations that vary from case to case. */
function crashShape(grammar: RichGrammar, message: string): string {
  const symbols = new Set([...grammar.terminals, ...grammar.rules.map((rule) => rule.lhs)]);
  const bare = message.split('\n')[0].replace(/"[^"]*"|'[^']*'|`[^`]*`|\[.*\]|\{.*\}|\(.*\)|\S*[/\\]\S*/g, ' ');
  const words = bare.split(/[^\p{L}\p{N}_]+/u).filter((word) => /^\p{L}{2,}$/u.test(word) && !symbols.has(word));
  return words.slice(0, 5).join(' ');
}

export const WRONG_PARSER = 'missed-refusal, with a wrong parser';

/** What shrinking must keep, and what two divergences must share to have one cause. */
export function symptomOf(divergence: Omit<Divergence, 'history' | 'expected'>): string {
  const { kind, input, grammar, actual, cause, afterwards } = divergence;
  if (cause) return `${kind}, known as ${cause.id}`;
  if (afterwards?.wrong) return WRONG_PARSER;
  if (kind !== 'crash' && kind !== 'timeout') return kind;
  const phase = `${kind} in ${input === null ? 'build' : 'parse'}`;
  return kind === 'crash' ? `${phase}: ${crashShape(grammar, actual.message ?? '')}` : phase;
}

/** The symptom, but alike for a known cause's crashes and hangs: the time or the memory may give out first. */
export function steadySymptomOf(divergence: Omit<Divergence, 'history' | 'expected'>): string {
  return symptomOf(divergence.cause && divergence.kind === 'crash' ? { ...divergence, kind: 'timeout' } : divergence);
}

/** The phase in which the engine ran out of time, if it did. */
export function hungIn({ kind, input, afterwards }: Divergence): Phase | undefined {
  if (afterwards?.wrong?.kind === 'timeout') return 'parse';
  return kind !== 'timeout' ? undefined : input === null ? 'build' : 'parse';
}
