/** A grammar's lexer for flex, which reads the text as UTF-8. Its actions give terminals by their number, for input.c. */
import type { RichGrammar } from '../../../grammar/grammar';
import { type CharClass, isCharClass, type Pattern } from '../../../grammar/lexer';
import { type ByteRange, utf8Ranges } from '../../../grammar/utf8-ranges';

function byteSource(byte: number, special: string): string {
  const character = String.fromCharCode(byte);
  if (special.includes(character)) return `\\${character}`;
  return /[ -~]/.test(character) ? character : `\\x${byte.toString(16).padStart(2, '0')}`;
}

const stringSource = (text: string): string =>
  `"${[...Buffer.from(text)].map((byte) => byteSource(byte, '"\\')).join('')}"`;

function brackets(ranges: readonly ByteRange[]): string {
  const member = (byte: number): string => byteSource(byte, '\\^-[]');
  return `[${ranges.map(([first, last]) => (first === last ? member(first) : `${member(first)}-${member(last)}`)).join('')}]`;
}

const NO_BYTE = '[^\\x00-\\xff]';

function classSource({ chars }: CharClass): string {
  const sequences = utf8Ranges(chars);
  const single = sequences.filter(({ length }) => length === 1).flat();
  const longer = sequences
    .filter(({ length }) => length > 1)
    .map((bytes) => bytes.map((each) => brackets([each])).join(''));
  if (longer.length === 0) return single.length > 0 ? brackets(single) : NO_BYTE;
  return `(${[...(single.length > 0 ? [brackets(single)] : []), ...longer].join('|')})`;
}

function patternSource(pattern: Pattern): string {
  if (typeof pattern === 'string') return stringSource(pattern);
  if (isCharClass(pattern)) return classSource(pattern);
  const { op, of } = pattern;
  const inside = of.map(sequenceSource).join('|');
  if (op === '()') return `(${inside})`;
  return of.length === 1 && of[0].length === 1 ? inside + op : `(${inside})${op}`;
}

const sequenceSource = (sequence: readonly Pattern[]): string => sequence.map(patternSource).join('') || '""';

export function flexSource({ terminals, lexer = [] }: RichGrammar): string {
  const action = (terminal: string | null): string =>
    terminal === null ? ';' : `return ${terminals.indexOf(terminal)};`;
  return [
    '%option 8bit never-interactive noyywrap noinput nounput',
    '%%',
    ...lexer.map(({ terminal, match }) => `${sequenceSource(match)}  ${action(terminal)}`),
    '.|\\n  return NO_TOKEN;',
    '<<EOF>>  advance(0); return END_OF_INPUT;',
    '',
  ].join('\n');
}
