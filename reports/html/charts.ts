import { inert } from '../../grammar/formats/bnf-writer';
import { type Content, type Markup, markup } from '../markup';
import { coverageOf, judgesText } from '../overview';
import type { Report } from '../result';
import { counted, figure } from '../table';

/** From the narrowest to the widest. Other headings follow them. */
const CLASS_ORDER = ['LL(1)', 'SLR(1)', 'LALR(1)', 'LR(1)', 'not LR(1)'];

const compact = (value: number): string => value.toLocaleString('en-US', { notation: 'compact' });

function chart(heading: string, note: string, body: Content): Markup {
  return markup`<figure class="card"><figcaption><h2>${heading}</h2><p class="quiet">${note}</p></figcaption>${body || markup`<p>None.</p>`}</figure>`;
}

function bars(rows: readonly { name: string; share: number; value: string; detail?: string }[]): Content {
  const drawn = rows.map(
    ({ name, share, value, detail }) =>
      markup`<tr><th scope="row">${inert(name)}${detail && markup`<small>${detail}</small>`}</th>
        <td><svg aria-hidden="true"><rect class="track" width="100%" height="100%"/><rect width="${(100 * share).toFixed(1)}%" height="100%"/></svg></td>
        <td>${value}</td></tr>`,
  );
  return rows.length > 0 && markup`<table class="bars">${drawn}</table>`;
}

function classChart({ classes }: Report): Markup {
  const rank = (name: string): number => (CLASS_ORDER.includes(name) ? CLASS_ORDER.indexOf(name) : CLASS_ORDER.length);
  const most = Math.max(1, ...Object.values(classes));
  const rows = Object.entries(classes)
    .sort(([a], [b]) => rank(a) - rank(b))
    .map(([name, count]) => ({ name, share: count / most, value: figure(count) }));
  return chart('Grammar classes', 'Each plain grammar under the simplest kind of parser that can take it', bars(rows));
}

function lengthChart(report: Report): Markup {
  const longest = Math.max(-1, ...Object.keys(report.lengths).map(Number).filter(Number.isSafeInteger));
  const buckets: { least: number; count: number; text: string }[] = [];
  for (let least = 0; least <= longest; least = least * 2 || 1) {
    const count = report.lengths[least] ?? 0;
    const range = least < 2 ? least : `${figure(least)} to ${figure(2 * least - 1)}`;
    buckets.push({ least, count, text: `${counted(count, 'input')} of length ${range}` });
  }
  const most = Math.max(1, ...buckets.map(({ count }) => count));
  const step = 360 / Math.max(8, buckets.length);
  const columns = buckets.map(({ least, count, text }, i) => {
    const height = count === 0 ? 0 : Math.max(1, Math.round((120 * count) / most));
    const [left, middle] = [i * step + 2, (i + 0.5) * step].map((x) => x.toFixed(1));
    return markup`<g><title>${text}</title><rect x="${left}" y="${136 - height}" width="${(step - 4).toFixed(1)}" height="${height}"/>
      <text x="${middle}" y="${132 - height}">${compact(count)}</text>
      <text class="axis" x="${middle}" y="150">${least < 1024 ? least : `${least / 1024}K`}</text></g>`;
  });
  const drawing = markup`<svg class="columns" viewBox="0 0 360 168" role="img" aria-label="${buckets.map(({ text }) => text).join('; ')}">
    ${columns}<text class="axis" x="180" y="165">tokens, at least</text></svg>`;
  return chart('Input lengths', judgesText(report), buckets.length > 0 && drawing);
}

function coverageChart(report: Report): Markup {
  const rows = coverageOf(report).map(({ name, covered, total }) => ({
    name,
    share: covered / total,
    // Rounded down, so that 100% means all.
    value: `${Math.floor((1000 * covered) / total) / 10}%`,
    detail: `${figure(covered)} of ${figure(total)}`,
  }));
  const words = coverageOf(report).map(
    ({ name, meaning }) => meaning !== undefined && markup`<dt>${name}</dt><dd>${meaning}</dd>`,
  );
  const note = 'How much of the grammars the inputs reached. These count tests, not errors.';
  return chart('Coverage', note, rows.length > 0 && markup`${bars(rows)}<dl class="quiet">${words}</dl>`);
}

export function charts(report: Report): Markup {
  return markup`<div class="charts">${classChart(report)}${lengthChart(report)}${coverageChart(report)}</div>`;
}
