/** Expressions in many layers, each of which begins with the next in several ways. A search that follows every way never ends. */
import type { Item, RichRule } from '../../../grammar/grammar';
import { times } from '../../lexers/patterns';

/** Either makes about a billion ways, so that such a search is seen to be stuck and not just slow. */
const MOST = { left: 12, right: 30 };

/** `sidesOf` gives the alternatives that have a layer's operators. Each layer may also be just the next one. */
function layers(count: number, last: Item, sidesOf: (self: string, next: string, at: number) => Item[][]): RichRule[] {
  const rulesOf = (lhs: string, ...sides: Item[][]): RichRule[] => sides.map((rhs) => ({ lhs, rhs }));
  return [
    ...rulesOf('S', ['E0']),
    ...times(count, (at) => rulesOf(`E${at}`, ...sidesOf(`E${at}`, `E${at + 1}`, at), [`E${at + 1}`])).flat(),
    ...rulesOf(`E${count}`, ['atom'], ['open', last, 'close']),
  ];
}

/** `E → E + T | E - T | T`, with `inside` between the brackets of the last layer. */
export const leftLayers = (size: number, inside: (top: string) => Item): RichRule[] =>
  layers(Math.min(size, MOST.left), inside('E0'), (self, next, at) =>
    times(1 + (at % 3), (which) => [self, `op${at}.${which}`, next]),
  );

/** `E → T? - E | T`, as a PEG has it. The operator may stand first, like a sign or an open range. */
export const rightLayers = (size: number): RichRule[] =>
  layers(Math.min(size, MOST.right), 'E0', (self, next, at) => [[{ op: '?', of: [[next]] }, `op${at}`, self]]);
