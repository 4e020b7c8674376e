import { compareGrammars } from '../../harness/tools/search/difference';
import { scratchFile } from '../../testing/cli';
import { stockNearley } from '../../testing/stock-nearley';
import { readGrammar } from './read';
import { writeGrammar } from './write';

const read = (text) => readGrammar(text, 'abnf');

describe('a huge range', () => {
  const wide = read('s = %x80-10FFFF / %x10400-1F64F "!"');
  const difference = (other) => compareGrammars(wide, other).counterexample?.input.join('');

  test('is compared exactly', () => {
    expect(difference(read('s = %x80-1FFFF / %x20000-10FFFF / %x10400-1F64F "!"'))).toBeUndefined();
    expect(difference(read('s = %x80-10FFFF / %x10400-1F64E "!"'))).toBe('\u{1f64f}!');
  });

  test('converts to nearley, which reads code units', () => {
    const { text } = writeGrammar(wide, 'nearley');
    const texts = ['語', '\u{10ffff}', '\u{10400}!', '\u{1f64f}!', '\u{103ff}!', '\u{1f650}!', 'a'];
    expect(texts.map(stockNearley(scratchFile('g.ne', text)))).toEqual([true, true, true, true, false, false, false]);
    expect(difference(readGrammar(text, 'nearley'))).toBeUndefined();
    expect(difference(readGrammar(text.replace('\\ude4f', '\\ude4e'), 'nearley'))).toBe('\u{1f64f}');
  });
});
