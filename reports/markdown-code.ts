/**
 * Whatever a user or an engine wrote goes into Markdown as code spans and fences: backslashes would not stop GitHub
 * from making links, mentions and emoji of it.
 */
import { inert } from '../grammar/formats/bnf-writer';
import { abridged } from './finding-text';

function ticksAround(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

export function code(raw: string): string {
  const text = abridged([inert(raw)])[0] || ' ';
  const ticks = ticksAround(text, 1);
  return /^[` ]|[` ]$/.test(text) ? `${ticks} ${text} ${ticks}` : ticks + text + ticks;
}

/** The lines must be inert. */
export function fenced(lines: readonly string[], language: string = 'text'): string {
  const text = lines.join('\n');
  const ticks = ticksAround(text, 3);
  return `${ticks}${language}\n${text}\n${ticks}`;
}
