/** report.html: one file that fetches nothing. It reads without its script, which only filters and copies. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { inert } from '../../grammar/formats/bnf-writer';
import { DIVERGENCE_KINDS } from '../../grammar/kinds';
import { inertLines } from '../finding-text';
import { KIND_MEANINGS } from '../glossary';
import { type Content, Markup, markup } from '../markup';
import {
  type Cell,
  cellsOf,
  cellText,
  classText,
  featureCountsOf,
  omissionsOf,
  refusalsOf,
  remarksOf,
  conclusionOf,
} from '../overview';
import { fails, type Report } from '../result';
import { counted, figure } from '../table';
import { charts } from './charts';
import { findingCard } from './finding-card';

const OPEN_AT_FIRST = 5;

function asset(name: string): { source: Markup; hash: string } {
  // A browser hashes the text after it has normalised the line ends.
  const text = readFileSync(path.join(__dirname, name), 'utf8').replaceAll('\r\n', '\n');
  return { source: new Markup(text), hash: `'sha256-${createHash('sha256').update(text).digest('base64')}'` };
}

function matrixCell(report: Report, engineAt: number, cell: Cell): Markup {
  if (!cell.tested) return markup`<td class="quiet">not tested</td>`;
  if (cell.findings.length === 0)
    return markup`<td class="clean">none${cell.unjudged > 0 && markup`<small>${figure(cell.unjudged)} not compared</small>`}</td>`;
  const tone = cell.findings.some((finding) => fails(finding, report.strict)) ? 'bad' : 'known';
  return markup`<td><a class="badge ${tone}" href="#findings" data-engine="${engineAt}" data-kind="${cell.kind}">${cellText(cell)}</a></td>`;
}

function matrix(report: Report): Markup {
  const rows = report.engines.map(
    (engine, at) =>
      markup`<tr><th scope="row">${inert(engine.name)}<small>${inert(engine.version)} · ${inert(classText(engine))}</small></th>
        <td class="amount">${figure(engine.built)} built<small>${figure(engine.refused)} refused</small></td>
        <td class="amount">${figure(engine.valid)} valid<small>${figure(engine.invalid)} invalid</small></td>
        ${cellsOf(report, engine).map((cell) => matrixCell(report, at, cell))}</tr>`,
  );
  const headings = [
    ...['Engine', 'Grammars', 'Inputs'].map((each) => markup`<th scope="col">${each}</th>`),
    ...DIVERGENCE_KINDS.map((kind) => markup`<th scope="col" title="The engine ${KIND_MEANINGS[kind]}">${kind}</th>`),
  ];
  return markup`<section class="card matrix" tabindex="0" aria-label="Findings by engine and kind">
    <table><thead><tr>${headings}</tr></thead><tbody>${rows}</tbody></table></section>`;
}

function listing(heading: string, lines: readonly string[]): Content {
  const items = lines.map((line) => markup`<li>${inert(line)}</li>`);
  return items.length > 0 && markup`<section class="card"><h2>${heading}</h2><ul>${items}</ul></section>`;
}

function choice(label: string, name: string, options: readonly (readonly [string | number, string])[]): Markup {
  const listed = options.map(([value, text]) => markup`<option value="${value}">${text}</option>`);
  return markup`<label for="${name}">${label}</label><select id="${name}"><option value="">all</option>${listed}</select>`;
}

function findings(report: Report): Markup {
  if (report.findings.length === 0) return markup`<p>No findings.</p>`;
  const engines = report.engines.map(({ name }, at) => [at, inert(name)] as const);
  const plain = (words: readonly string[]): [string, string][] => words.map((word) => [word, word]);
  return markup`<div class="filters" hidden>
    ${choice('Engine', 'engine', engines)}${choice('Kind', 'kind', plain(DIVERGENCE_KINDS))}${choice('Standing', 'standing', plain(['new', 'known']))}
    <button type="button" id="expand">Expand all</button><button type="button" id="collapse">Collapse all</button>
    <span id="shown" class="quiet" role="status">${counted(report.findings.length, 'finding')}</span></div>
    ${report.findings.map((finding, at) => findingCard(report, finding, at < OPEN_AT_FIRST))}`;
}

export function renderHtml(report: Report): string {
  const [style, script] = ['page.css', 'controls.js'].map(asset);
  const { word, tally, scope } = conclusionOf(report);
  return markup`<!doctype html>
    <html lang="en"><head><meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${style.hash}; script-src ${script.hash}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>gramdiff ${word}: ${tally}</title>
    <style>${style.source}</style></head>
    <body><a class="skip" href="#findings">Skip to the findings</a>
    <header><h1>gramdiff <span class="badge ${word === 'PASSED' ? 'good' : 'bad'}">${word}</span> <span>${tally}</span></h1>
    <p class="quiet">${scope}</p>${remarksOf(report).map((line) => markup`<p>${inert(line)}</p>`)}
    ${report.error !== undefined && markup`<pre class="bad">${inertLines(report.error).join('\n')}</pre>`}</header>
    <main><section id="findings" tabindex="-1"><h2>Findings</h2>${findings(report)}</section>
    <h2>What was tested</h2>${matrix(report)}${charts(report)}${listing('By feature', featureCountsOf(report))}${listing('Commonest reasons for refusing', refusalsOf(report))}${listing('Not compared', omissionsOf(report))}</main>
    <script>${script.source}</script></body></html>\n`.text;
}
