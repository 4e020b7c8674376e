/** Texts with one character changed. Only the reference can say what they are then. */
import type { Random } from '../random';
import { BYTE_ORDER_MARK, CONTROLS, LINE_ENDS, NON_ASCII } from './characters';
import { inOtherCase } from './words';

/** A lexer may skip these, or stop at them, without being told to. */
export const STRAYS = [...LINE_ENDS, '\t', ' ', '\0', BYTE_ORDER_MARK];

/** `donor` has characters that the lexer knows. */
export function mutateText(text: string, donor: string, random: Random): string {
  const characters = [...text];
  const at = random.int(0, Math.max(0, characters.length - 1));
  const here = characters[at] ?? '';
  const other = (): string =>
    random.pick(random.pick([[...donor, here], [...donor, here], STRAYS, NON_ASCII, CONTROLS]));
  const edit = (removed: number, added: string): string => characters.toSpliced(at, removed, added).join('');
  const mutations = [
    () => edit(1, ''),
    () => edit(0, other()),
    () => edit(1, other()),
    () => edit(0, here),
    () => edit(1, inOtherCase(here)),
    () => edit(2, (characters[at + 1] ?? '') + here),
    () => edit(Infinity, ''),
    () => text + other(),
  ];
  return random.pick(mutations)();
}
