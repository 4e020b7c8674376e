/** What a `wrong-error` or a `wrong-span` finding says of positions, for every rendering. */
import { writeSymbol } from '../grammar/formats/bnf-writer';
import type { OffsetUnit } from '../grammar/offsets';
import { type Between, type Expected, nodesOf } from '../grammar/positions';
import { type InputLine, inputLine, type Mark } from './marked-input';
import type { Finding, Outcome } from './result';
import { counted, figure } from './table';

/** What one side says. */
export interface Account {
  readonly mark?: Mark;
  /** Inert. */
  readonly lines: readonly string[];
}

export interface Positions {
  readonly line: InputLine;
  /** What the marks stand for, such as "error". */
  readonly subject: string;
  /** The first node whose span is wrong, by its number in preorder. */
  readonly node?: number;
  readonly expected: Account;
  readonly actual: Account;
}

const UNITS: Record<OffsetUnit, string> = { 'utf-16': 'UTF-16 units', 'code-points': 'code points', bytes: 'bytes' };
const MOST_TERMINALS = 12;

function terminalsText(terminals: Expected): string {
  const named = [...new Set(terminals)].map((each) => (each === null ? 'the end' : writeSymbol(each)));
  const more = named.length - MOST_TERMINALS;
  return more > 1 ? `${named.slice(0, MOST_TERMINALS).join(', ')} and ${figure(more)} more` : named.join(', ');
}

/** The engine's list is followed by how it differs, which a long list would hide. */
function expectingLines(said: Expected | undefined, right: Expected = said ?? []): string[] {
  if (said === undefined) return [];
  const without = (label: string, these: Expected, those: Expected): string[] => {
    const others = new Set(those);
    const rest = these.filter((each) => !others.has(each));
    return rest.length > 0 ? [`${label}: ${terminalsText(rest)}`] : [];
  };
  return [
    `expecting: ${terminalsText(said) || 'nothing'}`,
    ...without('it leaves out', right, said),
    ...without('it adds', said, right),
  ];
}

const rangeText = ([first, last]: Between): string => (first === last ? `${first}` : `${first} to ${last}`);

/** The other answers that would have been right. */
function latitudeLines({ positions, spans }: Outcome, node: number | undefined): string[] {
  const places = [...new Set(positions?.errors?.flatMap(({ at }) => (at ? rangeText(at) : [])))].join(', or ');
  if (/\D/.test(places)) return [`any of these is right: ${places}`];
  const bounds = node === undefined ? undefined : positions?.spans?.[node];
  if (!bounds || (!bounds.empty && bounds.start[0] === bounds.start[1] && bounds.end[0] === bounds.end[1])) return [];
  return [
    `${spans?.[node!] === null ? 'or ' : ''}it may start at ${rangeText(bounds.start)} and end at ${rangeText(bounds.end)}`,
  ];
}

function firstWrongNode({ spans: right = [] }: Outcome, { spans: said }: Outcome): number | undefined {
  const node = said?.length === right.length ? right.findIndex((span, at) => String(span) !== String(said[at])) : -1;
  return node < 0 ? undefined : node;
}

function firstWrongPlace({ places: right = [] }: Outcome, { places: said = [] }: Outcome): number | undefined {
  const byOffset = new Map(right.map((place) => [place[0], String(place)]));
  return said.find((place) => (byOffset.get(place[0]) ?? String(place)) !== String(place))?.[0];
}

export function positionsOf({ input, text, expected, actual }: Finding): Positions | undefined {
  if (input === null || expected.positions === undefined) return undefined;
  const { offsets = 'utf-16' } = expected.positions;
  const node = firstWrongNode(expected, actual);
  const place =
    node === undefined && expected.errorAt === actual.errorAt ? firstWrongPlace(expected, actual) : undefined;
  const tree = actual.trees?.[0];
  const name = node === undefined ? '' : writeSymbol((tree && nodesOf(tree)[node]?.[0]) ?? 'node');
  const markOf = ({ errorAt, spans }: Outcome): Mark | undefined => {
    const span = node !== undefined && spans?.[node];
    const from = place ?? errorAt;
    return span ? { from: span[0], to: span[1] } : from === undefined ? undefined : { from };
  };
  const marks = [expected, actual].flatMap((outcome) => markOf(outcome) ?? []);
  const line = inputLine(text ?? input, marks, offsets);
  const unit =
    text === undefined ? ', counting tokens from 0' : /[^\0-\x7f]/.test(text) ? `, in ${UNITS[offsets]}` : '';
  const at = (position: number): string => {
    const oddity = line.oddity(position);
    return oddity ? `${position} (${oddity})` : `${position}`;
  };

  function accountOf(outcome: Outcome, right?: Outcome): Account {
    const { errorAt, spans, places } = outcome;
    const span = node === undefined ? undefined : spans?.[node];
    const [, row, column] = places?.findLast((each) => each[0] === place && (!right || !isAmong(each, right))) ?? [];
    const lines = [
      errorAt !== undefined && `error at ${at(errorAt)}${unit}`,
      span && `${name} spans ${at(span[0])} to ${at(span[1])}${unit}`,
      span === null && `${name} has no span`,
      right?.spans && spans && spans.length !== right.spans.length
        ? `${counted(spans.length, 'span')} for ${counted(right.spans.length, 'node')}`
        : false,
      ...latitudeLines(outcome, node),
      row !== undefined && `offset ${place} is line ${row}, column ${column}`,
      ...expectingLines(outcome.expected, expected.errorAt === errorAt ? right?.expected : undefined),
    ];
    // The outcome's message is shown too, and for a wrong line or column it already gives the right ones.
    const news = lines.filter((each): each is string => typeof each === 'string' && each !== outcome.message);
    return { mark: markOf(outcome), lines: news };
  }

  const subject = node !== undefined ? `span of ${name}` : place !== undefined ? `offset ${place}` : 'error';
  return { line, subject, node, expected: accountOf(expected), actual: accountOf(actual, expected) };
}

const isAmong = (place: readonly number[], { places = [] }: Outcome): boolean =>
  places.some((each) => String(each) === String(place));
