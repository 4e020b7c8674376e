import { inert, writeBnf } from '../grammar/formats/bnf-writer';
import { columnsOf } from '../grammar/formats/visible';
import type { Input, RichGrammar } from '../grammar/grammar';
import type { DivergenceKind } from '../grammar/kinds';
import { inputText, nodeText, treeText } from './case-text';
import type { Mark } from './marked-input';
import { type Positions, positionsOf } from './position-text';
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

/** A tree's text, and with a `label` a line that points at its second part. */
function pointedAt([before, after]: readonly [string, string], label?: string): string[] {
  const text = (before + after).trimStart();
  const indent = ' '.repeat(columnsOf(text) - columnsOf(after.trimStart()));
  return after === '' || label === undefined ? [text] : [text, `${indent}^ ${label}`];
}

function outcomeLines(outcome: Outcome, details: readonly string[], most: number): string[] {
  const [first, ...rest] = messageLines(outcome);
  return [...abridged([headlineOf(outcome) + (first && `: ${first}`), ...rest], most), ...details];
}

/** The first tree is shown around the place where it parts from the other side's. */
function treeLines({ trees = [] }: Outcome, other: Outcome, label?: string): string[] {
  return trees.flatMap((tree, i) => pointedAt(treeText(tree, i === 0 ? other.trees?.[0] : undefined), label));
}

/** The input, and under it where each side puts the error or the node. */
function markedLines({ line, subject, expected, actual }: Positions): string[] {
  const under = (mark: Mark | undefined, label: string): string[] => {
    if (mark === undefined) return [];
    const [before, within] = line.split(mark).map(columnsOf);
    return [
      `${' '.repeat(before)}${'^'.repeat(within || 1)} ${label}${mark.from === mark.to ? ', which is empty' : ''}`,
    ];
  };
  return JSON.stringify(expected.mark) === JSON.stringify(actual.mark)
    ? [line.text, ...under(expected.mark, subject)]
    : [line.text, ...under(expected.mark, `expected ${subject}`), ...under(actual.mark, `actual ${subject}`)];
}

/** What a text is cut into, as far as any entry of the lexer matches. */
export function tokensText(input: Input): string {
  return input.length > 0 ? inputText(input) : 'none';
}

type Section = readonly [label: string, lines: readonly string[]];

/** `most` is the number of lines that a message may take. */
export function resultSections(finding: Finding, most: number = 14): Section[] {
  const { input, text, expected, actual } = finding;
  const positions = positionsOf(finding);
  const tokens: Section = ['tokens', input && text !== undefined ? [tokensText(input)] : []];
  if (positions === undefined)
    return [
      ['input', input ? [inputText(text ?? input)] : []],
      tokens,
      ['expected', outcomeLines(expected, treeLines(expected, actual), most)],
      ['actual', outcomeLines(actual, treeLines(actual, expected, 'first difference'), most)],
    ];
  const [tree, node] = [actual.trees?.[0], positions.node ?? -1];
  return [
    ['input', markedLines(positions)],
    tokens,
    ['tree', tree ? pointedAt(nodeText(tree, node), 'first node with a wrong span') : []],
    ['expected', outcomeLines(expected, abridged(positions.expected.lines), most)],
    ['actual', outcomeLines(actual, abridged(positions.actual.lines), most)],
  ];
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

export function afterwardsText({ inputs, wrong }: NonNullable<Finding['afterwards']>): string {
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

function shrinkingNotes({ unshrunk, shrunk }: Finding): string[] {
  const goOn = 'add --shrink to its replay command.';
  if (unshrunk) return [`The run ended before it was shrunk. To shrink it, ${goOn}`];
  if (shrunk === 'partly') return [`It is not fully shrunk, as the time or the tries ran out. To go on, ${goOn}`];
  return shrunk ? [`It seems to need its size, which was found by halving. To try every small step too, ${goOn}`] : [];
}

export function notesOf(finding: Finding): string[] {
  const { afterwards, worse, frequencyUnchecked, flaky, earlier, otherKinds = [] } = finding;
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
    ...shrinkingNotes(finding),
  ];
}

/** A finding as labelled, indented lines of inert text. */
export function findingLines(finding: Finding): string[] {
  const { cause, grammar, earlier = [], history = [], files = [], bugReport, replay } = finding;
  const sections: Section[] = [
    ['cause', cause ? [cause.explanation, ...(cause.link ? [cause.link] : [])].map(inert) : []],
    ['note', notesOf(finding)],
    ...earlierLines(earlier).map((lines): Section => ['earlier', abridged(lines)]),
    ['grammar', abridged(writeBnf(grammar))],
    ['after', abridged((finding.textHistory ?? history).map(inputText), 8)],
    ...resultSections(finding),
    ['files', files.map(inert)],
    ['replay', replay ? [inert(replay)] : []],
    ['report', bugReport ? [`${inert(bugReport)}, to paste into the tool's tracker`] : []],
  ];
  return sections.flatMap(([label, lines]) => lines.map((line, i) => `  ${(i === 0 ? label : '').padEnd(10)}${line}`));
}
