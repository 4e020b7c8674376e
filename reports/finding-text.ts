import { inert, writeBnf } from '../grammar/formats/bnf-writer';
import type { RichGrammar } from '../grammar/grammar';
import type { DivergenceKind } from '../grammar/kinds';
import { inputText, treeText } from './case-text';
import type { Finding, Outcome } from './result';
import { counted, figure } from './table';

const MOST_LINES = 24;
const WIDEST = 400;

const HEADLINES: Record<Outcome['outcome'], string> = {
  built: 'builds the grammar',
  refused: 'refuses the grammar',
  accepted: 'accepts',
  rejected: 'rejects',
  answered: 'builds or refuses the grammar',
  crash: 'crashes',
  timeout: 'hangs',
};

export function abridged(lines: readonly string[], most: number = MOST_LINES): string[] {
  const shown = lines.slice(0, most).map((line) => (line.length > WIDEST ? `${line.slice(0, WIDEST)} …` : line));
  return lines.length > most
    ? [...shown, `… ${counted(lines.length - most, 'more line')} in the finding's file`]
    : shown;
}

export function headlineOf({ outcome, treeCount = 1 }: Outcome): string {
  return HEADLINES[outcome] + (treeCount > 1 ? ` with ${counted(treeCount, 'tree')}` : '');
}

/** Text of several lines, with each made inert. */
export function inertLines(text: string): string[] {
  return text.replaceAll('\t', '  ').split(/\r?\n/).map(inert);
}

/** An outcome's message, and then the first frames of a crash. */
export function messageLines({ message = '', stack = [] }: Outcome): string[] {
  return [...inertLines(message), ...stack.map((frame) => `  ${inert(frame)}`)];
}

/** The first tree is shown around the place where it parts from the other side's, which `marked` points out. */
function outcomeLines(outcome: Outcome, other: Outcome, marked: boolean): string[] {
  const [first, ...rest] = messageLines(outcome);
  const drawn = (outcome.trees ?? []).flatMap((tree, i) => {
    const [same, different] = treeText(tree, i === 0 ? other.trees?.[0] : undefined);
    const mark = ' '.repeat([...(same + different).trimStart()].length - [...different.trimStart()].length);
    return different === '' || !marked
      ? [(same + different).trimStart()]
      : [(same + different).trimStart(), `${mark}^ first difference`];
  });
  return [...abridged([headlineOf(outcome) + (first && `: ${first}`), ...rest], 14), ...drawn];
}

export function standingOf({ known, baselined }: Finding): string {
  return baselined ? 'in the baseline' : known ? 'known' : 'new';
}

export function findingTitle(finding: Finding): string {
  return `${inert(finding.engine)}: ${finding.kind} (${standingOf(finding)}, ${counted(finding.count, 'grammar')})`;
}

const WRONGS: Partial<Record<DivergenceKind, string>> = {
  'false-reject': 'rejects the valid input',
  'false-accept': 'accepts the invalid input',
  crash: 'crashes on',
  timeout: 'hangs on',
};

function afterwardsText({ inputs, wrong }: NonNullable<Finding['afterwards']>): string {
  if (wrong === undefined) return `Only the promise is broken: the parser was right on ${counted(inputs, 'input')}.`;
  return `The parser is wrong too: it ${WRONGS[wrong.kind] ?? 'gives a wrong result for'} ${inputText(wrong.input)}`;
}

function worseText({ recorded, now }: NonNullable<Finding['worse']>): string {
  const [before, after] = [recorded, now].map(
    ({ grammars, of, inputs }) => `${figure(grammars)} of ${counted(of, 'grammar')} (${counted(inputs, 'case')})`,
  );
  return `It is clearly worse than in the baseline: it showed on ${before}, and now on ${after}.`;
}

/** A run of equal grammars stands once, with its length. */
export function earlierLines(earlier: readonly RichGrammar[]): string[][] {
  const runs: { lines: string[]; times: number }[] = [];
  for (const lines of earlier.map((grammar) => writeBnf(grammar))) {
    if (runs.at(-1)?.lines.join('\n') === lines.join('\n')) runs.at(-1)!.times++;
    else runs.push({ lines, times: 1 });
  }
  return runs.map(({ lines, times }) => (times > 1 ? [...lines, `(${figure(times)} times)`] : lines));
}

export function notesOf(finding: Finding): string[] {
  const { afterwards, worse, frequencyUnchecked, flaky, earlier, unshrunk, otherKinds = [] } = finding;
  return [
    ...(afterwards ? [afterwardsText(afterwards)] : []),
    ...(worse ? [worseText(worse)] : []),
    ...(frequencyUnchecked
      ? ['The baseline does not say how often it showed under these flags, so it may be worse; record it again.']
      : []),
    ...(flaky ? ['It did not happen again in a fresh process, so it is not shrunk.'] : []),
    ...(earlier
      ? [`It shows only when the same process has built ${counted(earlier.length, 'earlier grammar')}.`]
      : []),
    ...(otherKinds.length > 0 ? [`The same cause also gave: ${otherKinds.join(', ')}.`] : []),
    ...(unshrunk ? ['The run ended before it was shrunk.'] : []),
  ];
}

/** A finding as labelled, indented lines of inert text. */
export function findingLines(finding: Finding): string[] {
  const { cause, grammar, earlier = [], history = [], input, expected, actual, files = [], replay } = finding;
  const sections: [string, readonly string[]][] = [
    ['cause', cause ? [cause.explanation, ...(cause.link ? [cause.link] : [])].map(inert) : []],
    ['note', notesOf(finding)],
    ...earlierLines(earlier).map((lines): [string, readonly string[]] => ['earlier', abridged(lines)]),
    ['grammar', abridged(writeBnf(grammar))],
    ['after', abridged((finding.textHistory ?? history).map(inputText), 8)],
    ['input', input ? [inputText(finding.text ?? input)] : []],
    ['expected', outcomeLines(expected, actual, false)],
    ['actual', outcomeLines(actual, expected, true)],
    ['files', files.map(inert)],
    ['replay', replay ? [inert(replay)] : []],
  ];
  return sections.flatMap(([label, lines]) => lines.map((line, i) => `  ${(i === 0 ? label : '').padEnd(10)}${line}`));
}
