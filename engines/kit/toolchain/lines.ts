/** What a toolchain's parser reads and prints. */
import type { RichInput, Tree } from '../../../grammar/grammar';
import type { ParseResult } from '../../engine';

/** Leaves printable ASCII as it is, but for the space, `%` and a full stop that stands alone. */
const escaped = (text: string): string =>
  text === '.' ? '%2E' : text.replace(/[^!-$&-~]+/gu, (run) => encodeURIComponent(run));

export function lineOf(input: RichInput): string {
  return typeof input === 'string' ? escaped(input) : [...input.map(escaped), '.'].join(' ');
}

export function resultOf(line: string): ParseResult {
  const answer: Tree | ParseResult | { crash: string } | null = JSON.parse(line);
  if (answer === null) return { accepted: false };
  if (typeof answer === 'object' && 'crash' in answer) throw new Error(answer.crash);
  return typeof answer === 'object' && 'accepted' in answer ? answer : { accepted: true, trees: [answer] };
}
