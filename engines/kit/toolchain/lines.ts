/** What a toolchain's parser reads and prints. */
import type { RichInput, Tree } from '../../../grammar/grammar';
import type { ParseResult } from '../../engine';
import { StrayLine } from '../processes/parse-together';

/** Leaves printable ASCII as it is, but for the space, `%` and a full stop that stands alone. */
const escaped = (text: string): string =>
  text === '.' ? '%2E' : text.replace(/[^!-$&-~]+/gu, (run) => encodeURIComponent(run));

export function lineOf(input: RichInput): string {
  return typeof input === 'string' ? escaped(input) : [...input.map(escaped), '.'].join(' ');
}

function answerIn(line: string): Tree | ParseResult | { crash: string } | null {
  try {
    return JSON.parse(line);
  } catch {
    throw new StrayLine(`the generated parser did not answer with JSON: ${line.slice(0, 200)}`);
  }
}

export function resultOf(line: string): ParseResult {
  const answer = answerIn(line);
  if (answer === null) return { accepted: false };
  if (typeof answer === 'object' && 'crash' in answer) throw new Error(answer.crash);
  return typeof answer === 'object' && 'accepted' in answer ? answer : { accepted: true, trees: [answer] };
}
