import { utf8Ranges } from './utf8-ranges';

const EDGES = [
  0, 0x7f, 0x80, 0xc1, 0x7ff, 0x800, 0x1041, 0xd7ff, 0xe000, 0xffff, 0x10000, 0x1f600, 0x40000, 0x10fffe, 0x10ffff,
];
const isSurrogate = (point: number): boolean => point >= 0xd800 && point <= 0xdfff;
const PROBES = EDGES.flatMap((edge) => [-64, -1, 0, 1, 64].map((step) => edge + step)).filter(
  (point) => point >= 0 && point <= 0x10ffff && !isSurrogate(point),
);

test('byte ranges match the UTF-8 of the code points in a range, once each, and nothing else', () => {
  for (const first of EDGES)
    for (const last of EDGES.filter((edge) => edge >= first)) {
      const alternatives = utf8Ranges([[first, last]]);
      const matched = PROBES.filter((point) => {
        const bytes = Buffer.from(String.fromCodePoint(point));
        return alternatives.some((each) => each.every(([low, high], at) => bytes[at] >= low && bytes[at] <= high));
      });
      expect(matched).toEqual(PROBES.filter((point) => point >= first && point <= last));
      const counts = alternatives.map((each) => each.reduce((product, [low, high]) => product * (high - low + 1), 1));
      const surrogates = first < 0xd800 && last > 0xdfff ? 0x800 : 0;
      expect(counts.reduce((a, b) => a + b)).toBe(last - first + 1 - surrogates);
    }
});

test('a class of surrogates matches nothing', () => {
  expect(utf8Ranges([[0xd800, 0xdfff]])).toEqual([]);
});
