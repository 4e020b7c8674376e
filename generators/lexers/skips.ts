/** What a lexer skips. */
import type { Lexer } from '../../grammar/lexer';
import { BYTE_ORDER_MARK, LINE_ENDS, rangesOf } from './characters';
import type { Motif } from './motifs';
import { among, noneOf, plus, skipped, star } from './patterns';

const BLANKS = [
  ' ',
  ' \t',
  ' \n',
  ' \t\n',
  ' \t\r\n',
  ' \t\r\n',
  ` \t${LINE_ENDS.join('')}`,
  ` \n\u00a0\u3000${BYTE_ORDER_MARK}`,
];

export const whiteSpace: Motif = (alphabet, random) => {
  const blanks = random.pick(BLANKS);
  const all = among(...alphabet.claim(rangesOf(blanks)));
  const form = random.weighted([5, 2, 2]);
  if (form < 2) return [skipped(form === 0 ? plus(all) : all)];
  // Where CR and LF are skipped one by one, a line end is cut in two.
  return random.chance(0.5) || !blanks.includes('\r')
    ? [...new Set(blanks)].slice(0, 4).map((blank) => skipped(blank))
    : [skipped(plus(' ')), skipped({ op: '()', of: [['\r\n'], ['\n'], ['\r'], ['\t']] })];
};

export const comment: Motif = (alphabet, random) => {
  const [first, second] = [alphabet.fresh(), alphabet.any()];
  const forms = [
    skipped(first, star(noneOf('\n')), '\n'),
    skipped(first, star(noneOf('\r\n'))),
    skipped(first, star(noneOf(second)), second),
    // C's comment.
    skipped(`${first}*`, { op: '*', of: [[noneOf('*')], [plus('*'), noneOf(`*${first}`)]] }, plus('*'), first),
  ];
  return [forms[random.weighted([3, 2, 3, first === '*' ? 0 : 2])]];
};

/** A tool may take it for granted that only white space is skipped. */
const visible: Motif = (alphabet, random) => [skipped(random.chance(0.6) ? alphabet.fresh() : plus(alphabet.fresh()))];

const CHOICES: readonly (readonly [number, readonly Motif[]])[] = [
  [5, []],
  [9, [whiteSpace]],
  [5, [whiteSpace, comment]],
  [1, [whiteSpace, comment, comment, visible]],
  [1, [comment]],
  [1, [visible]],
];

export const skips: Motif = (alphabet, random): Lexer =>
  CHOICES[random.weighted(CHOICES.map(([weight]) => weight))][1].flatMap((motif) => motif(alphabet, random));
