/**
 * Expressions in layers, each of which begins with the next in several ways. A search that follows every way has millions.
 * The grammars stay within 100 symbols, as a timeout on a larger one can pass for slowness.
 */
import type { Item, RichRule } from '../../../grammar/grammar';
import { times } from '../../lexers/patterns';
import type { Random } from '../../random';

const rulesOf = (lhs: string, ...sides: Item[][]): RichRule[] => sides.map((rhs) => ({ lhs, rhs }));

const layers = (count: number, sidesOf: (self: string, next: string) => Item[][]): RichRule[] =>
  times(count, (at) => rulesOf(`E${at}`, ...sidesOf(`E${at}`, `E${at + 1}`))).flat();

/** `E → E + T | E - T | E ~ T | T`, with `inside` between the brackets of the last layer. */
export const leftLayers = (inside: (top: string) => Item): RichRule[] => [
  ...rulesOf('S', ['E0']),
  ...layers(6, (self, next) => [...times(3, (at) => [self, `${self}.${at}`, next]), [next]]),
  ...rulesOf('E6', ['atom'], ['open', inside('E0'), 'close']),
];

/** `E → (T + | T -)* T`, as a PEG has it. With `?`, the operators do not associate. */
export const pegLayers = (random: Random): RichRule[] => [
  ...layers(14, (self, next) => [
    [{ op: random.pick(['*', '*', '?'] as const), of: times(2, (at) => [next, `${self}.${at}`]) }, next],
  ]),
  ...rulesOf('E14', ['atom']),
];
