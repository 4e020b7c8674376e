import { renderHtml } from './html/page';
import { renderJunit } from './junit';
import { renderMarkdown } from './markdown';
import type { Report } from './result';

const RENDERERS = { 'junit.xml': renderJunit, 'summary.md': renderMarkdown, 'report.html': renderHtml };

export const RENDERING_NAMES: readonly string[] = Object.keys(RENDERERS);

/** The files that go beside report.json. */
export function renderings(report: Report): { name: string; text: string }[] {
  return Object.entries(RENDERERS).map(([name, render]) => ({ name, text: render(report) }));
}
