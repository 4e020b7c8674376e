/** Expressions in many layers, each of which begins with the next in several ways. A search that follows every way never ends. */
import type { Item, RichRule } from '../../../grammar/grammar';
import { times } from '../../lexers/patterns';

/** `sidesOf` gives the alternatives that have a layer's operators. Each layer may also be just the next one. */
function layers(count: number, last: Item, sidesOf: (self: string, next: string, at: number) => Item[][]): RichRule[] {
  const rulesOf = (lhs: string, ...sides: Item[][]): RichRule[] => sides.map((rhs) => ({ lhs, rhs }));
  return [
    ...rulesOf('S', ['E0']),
    ...times(count, (at) => rulesOf(`E${at}`, ...sidesOf(`E${at}`, `E${at + 1}`, at), [`E${at + 1}`])).flat(),
    ...rulesOf(`E${count}`, ['atom'], ['open', last, 'close']),
  ];
}

/**
 * `E → E + T | E - T | E ~ T | T`, with `inside` between the brackets of the last layer. Six layers make 16 million ways,
 * in a grammar so small that a timeout on it cannot pass for slowness.
 */
export const leftLayers = (inside: (top: string) => Item): RichRule[] =>
  layers(6, inside('E0'), (self, next, at) => times(3, (which) => [self, `op${at}.${which}`, next]));

/** `E → T? - E | T`, as a PEG has it. The operator may stand first, like a sign. 30 layers make a billion ways. */
export const rightLayers = (size: number): RichRule[] =>
  layers(Math.min(size, 30), 'E0', (self, next, at) => [[{ op: '?', of: [[next]] }, `op${at}`, self]]);
