/** What a backslash means in a regular expression. */
import { complement, type CodeRanges, merged } from './code-ranges';
import { LAST_CODE_POINT } from '../lexer';
import { classRanges, propertyRanges, rangesOf } from '../lexing/ranges';

export interface Dialect {
  /** Otherwise it is JavaScript's, without the `u` flag. */
  readonly python: boolean;
  fail(problem: string): Error;
  warn(message: string): void;
}

const DIGITS: CodeRanges = [[0x30, 0x39]];
const WORD = merged([...DIGITS, [0x41, 0x5a], [0x5f, 0x5f], [0x61, 0x7a]]);
const ASCII_SPACE = rangesOf(' \t\n\v\f\r');
const WIDE_SPACE: CodeRanges = [
  ...ASCII_SPACE,
  ...rangesOf('\xa0\u1680\u2028\u2029\u202f\u205f\u3000'),
  [0x2000, 0x200a],
];
const CONTROLS = new Map(Object.entries({ b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 }));

export function wordRanges(unicode: boolean): CodeRanges {
  return unicode ? classRanges('\\p{L}\\p{N}_') : WORD;
}

function shorthand(letter: string, python: boolean, ascii: boolean): CodeRanges {
  if (letter === 'w') return wordRanges(python && !ascii);
  if (letter === 'd') return python && !ascii ? classRanges('\\p{Nd}') : DIGITS;
  return ascii ? ASCII_SPACE : merged([...WIDE_SPACE, ...rangesOf(python ? '\x1c\x1d\x1e\x1f\x85' : '\ufeff')]);
}

const PYTHON = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|([0-7]{1,3})|([pPN]\{[^}]{0,200}\}|[^]))/uy;
const JAVASCRIPT = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|(?!)()|([0-7]{1,3})|(c[A-Za-z]|[^]))/uy;

/** The character or the set that the escape at an offset stands for, and where it ends. */
export function escapeAt(text: string, at: number, dialect: Dialect, ascii: boolean): [number | CodeRanges, number] {
  const { python, fail } = dialect;
  const pattern = python ? PYTHON : JAVASCRIPT;
  pattern.lastIndex = at;
  const [whole, byte, unit, point, octal, rest] = pattern.exec(text) ?? [];
  if (whole === undefined) throw fail('it ends with a backslash');
  const valueOf = (): number | CodeRanges => {
    if (rest === undefined) {
      const code = octal ? parseInt(octal, 8) : parseInt(byte ?? unit ?? point, 16);
      if (code > LAST_CODE_POINT) throw fail(`${whole} is no character`);
      return code;
    }
    if (/^c./.test(rest)) return rest.charCodeAt(1) % 32;
    if (!/^(?:[dsw]$|[pN]\{)/i.test(rest))
      return CONTROLS.get(rest) ?? (python && rest === 'a' ? 7 : rest.codePointAt(0)!);
    const ranges =
      rest.length === 1
        ? shorthand(rest.toLowerCase(), python, ascii)
        : rest[0] !== 'N' && propertyRanges(rest.slice(2, -1));
    if (!ranges) throw fail(`${whole} is not known`);
    return /^[A-Z]/.test(rest) ? complement(ranges) : ranges;
  };
  return [valueOf(), at + whole.length];
}
