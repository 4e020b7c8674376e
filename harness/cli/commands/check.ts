import type { Command } from 'commander';
import { expand } from '../../../grammar/expansion';
import { featuresOf, settlesConflicts } from '../../../grammar/features';
import { writeBnf } from '../../../grammar/formats/bnf-writer';
import { formatOf, isYacc } from '../../../grammar/formats/read';
import { type Reading, tabledForm } from '../../../grammar/formats/reading';
import { GRAMMAR_CLASSES, type RichGrammar } from '../../../grammar/grammar';
import { type IndexedGrammar, indexGrammar } from '../../../grammar/indexed';
import { toJson } from '../../../grammar/json';
import { CLASS_NAMES, classify } from '../../../reference/classify';
import { type ExplainedConflict, explainConflicts, explainLr } from '../../../reference/conflict-examples';
import { type Resolution, resolveConflicts } from '../../../reference/precedence/resolve';
import { inputText, treeText } from '../../../reports/case-text';
import { counted, tableLines } from '../../../reports/table';
import { type ConflictDescription, conflictLines, describeConflict } from '../../tools/describe-conflicts';
import { describeReading } from '../../tools/describe-grammar';
import {
  countsOf,
  countsText,
  deciderOf,
  declaredResolution,
  describeSettled,
  resolutionWarnings,
  settledLine,
} from '../../tools/describe-resolution';
import { type Ambiguity, findAmbiguity } from '../../tools/search/ambiguity';
import { triedLines } from '../../tools/search/tried-text';
import { symbolWarnings } from '../../tools/symbol-warnings';
import { examples, integer } from '../arguments';
import { formatOption, GRAMMAR_FILE, type GrammarFlags, loadReading, startOption } from '../grammar-argument';
import { printLines } from '../output';

interface Flags extends GrammarFlags {
  readonly json?: boolean;
  readonly all?: boolean;
  readonly effort: number;
}

/** Without `--all`, so that what matters stays on the screen. */
const MOST_CONFLICTS = 10;
const MOST_GRAMMAR_LINES = 40;

/** A file, and the plain rules that are analysed for it. */
interface Subject {
  readonly reading: Reading;
  readonly grammar: IndexedGrammar;
  /** Only for a grammar that says what is to become of its conflicts. */
  readonly resolution?: Resolution;
  /** For any Yacc file too, to count its conflicts as Yacc does. */
  readonly tables?: Resolution;
}

const APPROXIMATE =
  'predicates are ignored, so the classes, conflicts and ambiguity are those of a context-free approximation';

function warningsOf({ reading, grammar, resolution }: Subject, all: boolean): string[] {
  const { rich = reading.grammar, expected } = reading;
  // A rule that only a predicate names is not unreachable.
  if (featuresOf(rich).includes('predicates')) return [APPROXIMATE, ...symbolWarnings(expand(rich).grammar, all)];
  const tooBig =
    !resolution && settlesConflicts(rich) ? ['the automaton is too big, so precedence is not applied'] : [];
  return [...symbolWarnings(grammar, all), ...tooBig, ...(resolution ? resolutionWarnings(resolution, expected) : [])];
}

function remainingOf({ grammar, automaton, remaining }: Resolution): ExplainedConflict[] {
  return explainLr(
    grammar,
    automaton,
    remaining.map((conflict) => ({ ...conflict, name: 'lalr1' })),
  );
}

function* listed<T>(items: readonly T[], all: boolean, what: string, lines: (item: T) => string[]): Generator<string> {
  const shown = all ? items : items.slice(0, MOST_CONFLICTS);
  for (const item of shown) yield* lines(item);
  if (shown.length < items.length)
    yield* ['', `… and ${counted(items.length - shown.length, `more ${what}`)}; --all shows them`];
}

/** Where precedence applies, the conflicts that rule out only the narrower classes are beside the point. */
function* conflictSection({ grammar, resolution }: Subject, all: boolean): Generator<string> {
  const lines = (conflict: ExplainedConflict): string[] => ['', ...conflictLines(describeConflict(grammar, conflict))];
  if (resolution) {
    yield* listed(remainingOf(resolution), all, 'remaining conflict', lines);
    if (resolution.settled.length > 0) yield* ['', 'settled by precedence'];
    yield* listed(describeSettled(resolution), all, 'settled case', (each) => [`  ${settledLine(each)}`]);
  }
  for (const name of !resolution ? GRAMMAR_CLASSES.toReversed() : all ? (['slr1', 'll1'] as const) : []) {
    const conflicts = explainConflicts(grammar).filter((conflict) => conflict.class === name);
    yield* listed(conflicts, all, `${CLASS_NAMES[name]} conflict`, lines);
  }
}

function ambiguitySection(ambiguity: Ambiguity, resolution: Resolution | undefined): string[] {
  if (ambiguity.ambiguous === 'no') return [];
  if (ambiguity.ambiguous === 'unknown')
    return ['', 'found no ambiguous input among', ...triedLines(ambiguity.tried).map((line) => `  ${line}`)];
  const { input, trees } = ambiguity;
  const drawn = trees.map((tree, at) => `  tree ${at + 1}   ${treeText(tree, trees[1 - at]).join('')}`);
  const note =
    resolution &&
    (deciderOf(resolution, input) ? ', which precedence decides' : ', which meets a conflict that remains');
  return ['', `an input with two trees${note ?? ''}`, `  input    ${inputText(input)}`, ...drawn];
}

/** The row's answer, and the search behind it. A parser without a choice left needs none. */
function ambiguityOf({ grammar, resolution }: Subject, effort: number): [string, string[]] {
  const { defaults }: RichGrammar = grammar.source;
  if (resolution?.remaining.length === 0)
    return [resolution.settled.length > 0 ? 'no, as precedence settles every conflict' : 'no', []];
  if (resolution && defaults)
    return [`no, as ${resolution.settled.length > 0 ? 'precedence and ' : ''}the defaults settle every conflict`, []];
  const ambiguity = findAmbiguity(grammar, effort);
  const deciding = resolution?.settled.length ? resolution : undefined;
  const unsure = deciding && ambiguity.ambiguous === 'yes';
  return [
    unsure ? 'yes without its precedence, which leaves conflicts' : ambiguity.ambiguous,
    ambiguitySection(ambiguity, deciding),
  ];
}

function* analysisLines(subject: Subject, { all = false, effort }: Flags): Generator<string> {
  const { reading, grammar, resolution, tables } = subject;
  const { classes, unknown, cyclic, reduced } = classify(grammar);
  const [ambiguous, evidence] = ambiguityOf(subject, effort);
  const answer = (yes: boolean): string => (yes ? 'yes' : 'no');
  const rows = GRAMMAR_CLASSES.map((name) => [
    CLASS_NAMES[name],
    unknown.includes(name) ? 'unknown' : answer(classes.includes(name)),
  ]);
  if (resolution?.settled.length && resolution.remaining.length === 0)
    rows[GRAMMAR_CLASSES.indexOf('lalr1')][1] = 'only with its precedence';
  const written = reading.rich ?? reading.grammar;
  const printed = writeBnf(written);
  const sizes = `${counted(written.rules.length, 'rule')} and ${counted(grammar.terminalCount, 'terminal')}`;
  yield* all || printed.length <= MOST_GRAMMAR_LINES ? printed : [`${sizes}; --all shows them`];
  yield '';
  yield* tableLines([
    ...rows,
    ['reduced', answer(reduced)],
    ['cyclic', answer(cyclic)],
    ['ambiguous', ambiguous],
    ...(tables ? [['conflicts', countsText(tables)]] : []),
  ]);
  yield* warningsOf(subject, all).map((warning) => `warning: ${warning}`);
  yield* evidence;
  yield* conflictSection(subject, all);
}

function analysisJson(subject: Subject, { effort }: Flags): object {
  const { reading, grammar, resolution, tables } = subject;
  const described = (conflicts: readonly ExplainedConflict[]): ConflictDescription[] =>
    conflicts.map((conflict) => describeConflict(grammar, conflict));
  const ambiguity = findAmbiguity(grammar, effort);
  const decidedBy = resolution && ambiguity.ambiguous === 'yes' && deciderOf(resolution, ambiguity.input);
  return {
    ...describeReading(reading, grammar),
    warnings: [...reading.warnings, ...warningsOf(subject, true)],
    conflicts: described(explainConflicts(grammar)),
    ...(tables && {
      conflictCounts: countsOf(tables),
      settled: describeSettled(tables),
      remaining: described(remainingOf(tables)),
    }),
    ambiguity: { ...ambiguity, ...(decidedBy && { decidedBy }) },
  };
}

function check(file: string, flags: Flags): Promise<void> {
  const reading = loadReading(file, flags);
  const grammar = indexGrammar(tabledForm(reading));
  const resolution = declaredResolution(reading, grammar);
  const tables = isYacc(flags.format ?? formatOf(file)) ? resolveConflicts(grammar, 'lalr1') : resolution;
  const subject = { reading, grammar, resolution, tables };
  return printLines(flags.json ? [toJson(analysisJson(subject, flags))] : analysisLines(subject, flags));
}

export function registerCheck(program: Command): void {
  program
    .command('check')
    .description("print a grammar's classes, useless symbols, cycles, conflicts and ambiguity")
    .argument('<FILE>', GRAMMAR_FILE)
    .option('--all', `every rule, warning and conflict (default: ${MOST_CONFLICTS} conflicts of each class)`)
    .option('--effort <N>', 'search N times as far for an ambiguous input', integer(1, 1000), 1)
    .option('--json', 'one JSON object, with every conflict')
    .addOption(formatOption())
    .addOption(startOption())
    .addHelpText('after', examples('check parser.y', 'check spec.txt --format bnf --json'))
    .action(check);
}
