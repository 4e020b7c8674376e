import { inert, writeBnf } from '../grammar/formats/bnf-writer';
import { inputText, treeText } from './case-text';
import type { Finding, Outcome } from './result';
import { counted } from './table';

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

function abridged(lines: readonly string[], most: number = MOST_LINES): string[] {
  const shown = lines.slice(0, most).map((line) => (line.length > WIDEST ? `${line.slice(0, WIDEST)} …` : line));
  return lines.length > most
    ? [...shown, `… ${counted(lines.length - most, 'more line')} in the finding's file`]
    : shown;
}

/** The first tree is shown around the place where it parts from the other side's, which `marked` points out. */
function outcomeLines({ outcome, message, trees = [], treeCount }: Outcome, other: Outcome, marked: boolean): string[] {
  const [first, ...rest] = (message ?? '').replaceAll('\t', '  ').split('\n').map(inert);
  const several = treeCount !== undefined && treeCount > 1 ? ` with ${counted(treeCount, 'tree')}` : '';
  const drawn = trees.flatMap((tree, i) => {
    const [same, different] = treeText(tree, i === 0 ? other.trees?.[0] : undefined);
    const mark = ' '.repeat([...(same + different).trimStart()].length - [...different.trimStart()].length);
    return different === '' || !marked
      ? [(same + different).trimStart()]
      : [(same + different).trimStart(), `${mark}^ first difference`];
  });
  return [...abridged([HEADLINES[outcome] + several + (first && `: ${first}`), ...rest], 14), ...drawn];
}

export function findingTitle({ engine, kind, count, cause, baselined }: Finding): string {
  const standing = cause ? 'known' : baselined ? 'in the baseline' : 'new';
  return `${inert(engine)}: ${kind} (${standing}, ${counted(count, 'grammar')})`;
}

/** A finding as labelled, indented lines of inert text. */
export function findingLines(finding: Finding): string[] {
  const { cause, grammar, history = [], input, expected, actual, flaky, unshrunk, replay } = finding;
  const sections: [string, readonly string[]][] = [
    ['cause', cause ? [cause.explanation, ...(cause.link ? [cause.link] : [])].map(inert) : []],
    ['note', flaky ? ['It did not happen again in a fresh process, so it is not shrunk.'] : []],
    ['note', unshrunk ? ['The run ended before it was shrunk.'] : []],
    ['grammar', abridged(writeBnf(grammar))],
    ['after', abridged(history.map(inputText), 8)],
    ['input', input ? [inputText(input)] : []],
    ['expected', outcomeLines(expected, actual, false)],
    ['actual', outcomeLines(actual, expected, true)],
    ['replay', replay ? [inert(replay)] : []],
  ];
  return sections.flatMap(([label, lines]) => lines.map((line, i) => `  ${(i === 0 ? label : '').padEnd(10)}${line}`));
}
