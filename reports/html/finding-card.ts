import { inert, writeBnf, writeSymbol } from '../../grammar/formats/bnf-writer';
import type { Tree } from '../../grammar/grammar';
import { renderBugReport } from '../bug-report';
import { inputText } from '../case-text';
import {
  abridged,
  earlierLines,
  headlineOf,
  inertLines,
  messageLines,
  notesOf,
  standingOf,
  tokensText,
} from '../finding-text';
import { KIND_MEANINGS } from '../glossary';
import { type Content, type Markup, markup } from '../markup';
import { kindsOf } from '../overview';
import type { InputLine } from '../marked-input';
import { type Account, positionsOf } from '../position-text';
import { fails, type Finding, type Outcome, type Report, reproductionFiles } from '../result';
import { counted } from '../table';
import { type Difference, firstDifference, type Path, pathTo } from './excerpt';
import { treeDrawing } from './tree-drawing';

const MOST_LINES = 200;

const block = (lines: readonly string[]): Markup => markup`<pre>${abridged(lines, MOST_LINES).join('\n')}</pre>`;
const part = (heading: string, body: Content): Markup => markup`<div><h3>${heading}</h3>${body}</div>`;

function causeOf({ cause }: Finding): Content {
  if (cause === undefined) return undefined;
  const { explanation, link = '' } = cause;
  const source = /^https?:\/\//.test(link)
    ? markup`<a href="${link}" rel="noreferrer">${inert(link)}</a>`
    : inert(link);
  return markup`<p class="cause">${inert(explanation)} ${source}</p>`;
}

/** The input with a position or a span marked in it. A mark that holds nothing is drawn as a bar. */
function accountOf(line: InputLine, { mark, lines }: Account, tone: 'good' | 'bad'): Markup {
  const [before, within, after] = mark ? line.split(mark) : [];
  return markup`${mark && markup`<pre class="marked-input">${before}<mark class="${tone}">${within}</mark>${after}</pre>`}${lines.length > 0 && block(lines)}`;
}

function side(heading: string, outcome: Outcome, path: Path | undefined, account: Content): Markup {
  const [first, ...others] = outcome.trees ?? [];
  const more = markup`<details><summary>${counted(others.length, 'more tree')}</summary>${others.map((tree) => treeDrawing(tree))}</details>`;
  return markup`<div class="side"><h3>${heading} <b>${headlineOf(outcome)}</b></h3>
    ${first && treeDrawing(first, path)}${outcome.message && block(messageLines(outcome))}${account}${others.length > 0 && more}</div>`;
}

function differenceText({ path, sides }: Difference): Markup {
  const named = (what: Tree | string | undefined): Content => {
    if (what === undefined) return 'nothing';
    const name = abridged([writeSymbol(typeof what === 'string' ? what : what[0])]);
    return markup`${typeof what === 'string' ? 'the token' : 'the node'} <code>${name}</code>`;
  };
  const where = path.length === 0 ? 'at the root' : `${counted(path.length, 'level')} down`;
  return markup`<p class="difference"><mark>First difference</mark> ${where}: expected ${named(sides[0])}, got ${named(sides[1])}.</p>`;
}

function reproductionOf(finding: Finding): Content {
  return reproductionFiles(finding).map(
    (file, at) =>
      markup`<details><summary>Without gramdiff: <code>${inert(finding.files?.[at] ?? file.name)}</code></summary>${block(inertLines(file.text))}</details>`,
  );
}

const copyable = (kind: 'replay' | 'pasted', text: string): Markup =>
  markup`<div class="${kind}"><pre>${text}</pre><button type="button" class="copy" aria-live="polite" hidden>Copy</button></div>`;

/** A longer one would swell the page, and is only in its file. */
const LONGEST_BUG_REPORT = 30_000;

function bugReportOf(finding: Finding): Content {
  const text = renderBugReport(finding);
  const file = finding.bugReport !== undefined && markup`: <code>${inert(finding.bugReport)}</code>`;
  return text.length > LONGEST_BUG_REPORT
    ? file && markup`<p>Bug report to paste${file}</p>`
    : markup`<details><summary>Bug report to paste${file}</summary>${copyable('pasted', text)}</details>`;
}

export function findingCard(report: Report, finding: Finding, open: boolean): Markup {
  const {
    id,
    engine,
    kind,
    count,
    index,
    grammar,
    earlier = [],
    history = [],
    textHistory,
    text,
    input,
    expected,
    actual,
    replay,
  } = finding;
  const [right, given] = [expected.trees?.[0], actual.trees?.[0]];
  const difference = right && given && firstDifference(right, given);
  const positions = positionsOf(finding);
  const path = given && positions?.node !== undefined ? pathTo(given, positions.node) : difference?.path;
  const sides = [
    side('Expected', expected, path, positions && accountOf(positions.line, positions.expected, 'good')),
    side('Actual', actual, path, positions && accountOf(positions.line, positions.actual, 'bad')),
  ];
  const before = (textHistory ?? history).map(inputText);
  const rules = writeBnf(grammar);
  const engineAt = report.engines.findIndex(({ name }) => name === engine);
  const origin = index !== undefined && `, from grammar ${index} of seed ${report.seed}`;
  const command = replay !== undefined && copyable('replay', inert(replay));
  return markup`<details class="finding" id="finding-${inert(id)}" data-engine="${engineAt}" data-kind="${kindsOf(finding).join(' ')}" data-standing="${finding.known ? 'known' : 'new'}"${open && ' open'}>
    <summary><span class="badge ${fails(finding, report.strict) ? 'bad' : 'known'}">${standingOf(finding)}</span>
    <b>${inert(engine)}</b> <span>${kind}</span> <code class="preview">${rules.slice(0, 4).join(' ; ').slice(0, 120)}</code>
    <span class="quiet">${counted(count, 'grammar')}</span></summary>
    <div class="body"><p>The engine ${KIND_MEANINGS[kind]}.</p>${causeOf(finding)}${notesOf(finding).map((note) => markup`<p class="cause">${note}</p>`)}
    ${earlierLines(earlier).map((lines) => part('Earlier grammar', block(lines)))}
    <div class="pair">${part('Grammar', block(rules))}
    <div>${before.length > 0 && part('After these inputs', block(before))}
    ${part('Input', input ? block([inputText(text ?? input)]) : markup`<p class="quiet">None: it shows when the parser is generated.</p>`)}
    ${input && text !== undefined ? part('Its tokens', block([tokensText(input)])) : false}</div></div>
    <div class="pair">${sides}</div>
    ${difference && differenceText(difference)}${command && part('Replay', command)}${bugReportOf(finding)}${reproductionOf(finding)}
    <p class="quiet">${inert(id)}${origin}</p></div></details>\n`;
}
