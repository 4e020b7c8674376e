import { sentencesUpTo } from '../../testing/language';
import { readGrammar } from './read';
import { Speller } from './spelling';

const read = (text, options = {}) => readGrammar(text, 'abnf', 'g', options);
const between = (low, high) => Array.from({ length: high - low + 1 }, (_, at) => String.fromCodePoint(low + at));

test.each([
  ['s = "a1" / %s"bC" / %I"d" / ""', ['', 'a1', 'A1', 'bC', 'd', 'D']],
  ['s = %x41-42 / %d67.68 / %b1000101 / %X1F600-1f601', ['A', 'B', 'CD', 'E', '😀', '😁']],
  ['s = *"1"', ['', '1', '11', '111', '1111']],
  ['s = 3*"1" / 2"2" / *1"3" / 1*2"45" / 1* ("67")', ['', '111', '1111', '22', '3', '45', '4545', '67', '6767']],
  ['s = "1" ["2" / "3"] ("4" / "5") 0<never used> 0(gone)', ['124', '125', '134', '135', '14', '15']],
  ['S = Two\ntwo = "2"\ns =/ "3" ; "note\nTWO =/ <s2>\ns2 = "4"', ['2', '3', '4']],
  ['s = bit CRLF / WSP', ['0\r\n', '1\r\n', ' ', '\t']],
  ['s = HEXDIG / digit\ndigit = "-"', [...'0123456789abcdefABCDEF-']],
  ['s = "1"\n  =/ "2"', ['1', '2']],
  ['s = BIT\nBIT =/ "2"', ['0', '1', '2']],
  ['   s = t\n\n\t/ ";"\n t\n   = "1"\n     "2"\n   t = "1" "2"', [';', '12']],
  ['  s = "1"\n\nSmith    Standards Track    [Page 7]\n\f\nRFC 9999   Title   May 2020\n\n   "2"', ['12']],
])('%j has the right short sentences, and no warning', (text, expected) => {
  const { grammar, warnings, scannerless } = read(text);
  expect([sentencesUpTo(grammar, 4), warnings, scannerless]).toEqual([expected.toSorted(), [], true]);
});

test.each([
  ['ALPHA', [...between(0x41, 0x5a), ...between(0x61, 0x7a)]],
  ['CHAR', between(1, 0x7f)],
  ['CTL', [...between(0, 0x1f), '\x7f']],
  ['DIGIT', [...'0123456789']],
  ['OCTET', between(0, 0xff)],
  ['VCHAR', between(0x21, 0x7e)],
  ['LWSP', ['', '\t', ' ']],
  ['CR / LF / SP / HTAB / DQUOTE', [...'\t\n\r "']],
])('the core rule %s has its characters', (name, expected) => {
  expect(sentencesUpTo(read(`s = ${name}`).grammar, 1)).toEqual(expected);
});

test('the start ignores case', () => {
  expect(read('part = "1"\nWhole = 2part', { start: 'WHOLE' }).grammar.start).toBe('Whole');
});

test.each([
  [
    's = <a b> <c\n  d>',
    'g:1:5: the prose <a b> is not modelled; it is read as a terminal (and 1 more: <c d> on line 1)',
  ],
  ['s = DIGTI digti', 'g:1:5: "DIGTI" has no rule (did you mean "DIGIT"?); it is read as a terminal'],
  ['s =/ "1"', 'g:1:1: "s" has =/ but no =, so it has only the alternatives that this file adds'],
  ['s = "1"\nS = "2"', 'g:2:1: "S" is defined with = twice, whatever the case of its name; the second is read as =/'],
])('%j gets a warning', (text, warning) => expect(read(text).warnings).toEqual([warning]));

test("HTTP's lists are read, with a warning", () => {
  const { grammar, warnings } = read('s = #2"1"');
  expect(sentencesUpTo(grammar, 4)).toEqual(['', '1', '1\t,1', '1 ,1', '1,\t1', '1, 1', '1,1']);
  expect(warnings).toEqual([expect.stringContaining("HTTP's list")]);
});

test.each([
  ['s = "1" | "2"', 'g:1:9: expected a name, a string, a value or a bracket, found |; ABNF writes /'],
  ['s = "1" /\nt = "2"', 'g:1:10: expected a name, a string, a value or a bracket, found the end of the rule'],
  ['s = t\nwhere t is a digit', 'g:2:1: expected a rule such as'],
  ['s = ("1"', 'g:1:5: this ( is never closed'],
  ['s = ("1"]', 'g:1:9: expected ), found ]'],
  ['s = "1', 'g:1:5: this " is never closed'],
  ['s = %x5A-41', 'the range %x5A-41 is empty'],
  ['s = %b12', '%b12 is not a value'],
  ['s = %x110000', 'beyond U+10FFFF'],
  ['s = 3*2"1"', 'at least 3 and at most 2'],
  ['s = 1*99999999"1"', 'more than 200000 rules'],
  [`s = ${'('.repeat(999)}`, 'brackets nest more than 200 deep'],
  ['; nothing', 'there is no rule'],
])('%j is refused with its place', (text, message) => expect(() => read(text)).toThrow(message));

test('a huge range has a stand-in for each kind of character, and a wide character is one terminal', () => {
  const wide = read('s = %x80-10FFFF / %x10400-1F64F "!"');
  const split = (text, reading = wide) => new Speller(reading).split(text, (_, problem) => new Error(problem));
  expect(wide.grammar.terminals).toEqual(['!', 'é', '\u{10400}']);
  expect(split('語😀\u{1f650}\u{10ffff}')).toEqual(['é', '\u{10400}', 'é', 'é']);
  expect(() => split('😀', read('s = *%x80-FFFF'))).toThrow('"😀" is not a terminal');
  expect(read('s = %x80-10FFFF %x80-D7FF %xE000-10FFFF').grammar.terminals.join(' ')).not.toMatch(/\p{Cs}/u);
});
