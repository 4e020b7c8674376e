/** Groups of entries that stay apart, each in the order that its author would write. */
import { type CharRange, LAST_CODE_POINT, type Lexer } from '../../grammar/lexer';
import type { Random } from '../random';
import { type Alphabet, BOUNDARIES, isCharacter, LINE_ENDS, neighbour, pointOf, PUNCTUATION, span } from './characters';
import { among, anySequence, maybe, noneOf, oneOf, plus, star, times, token } from './patterns';

/** It gives nothing if the characters that it needs are taken. */
export type Motif = (alphabet: Alphabet, random: Random) => Lexer;

export const tail = (alphabet: Alphabet, length: number): string => times(length, () => alphabet.any()).join('');

/** Members of every JavaScript object, and names that generated code uses. */
export const AWKWARD_WORDS = [
  'constructor',
  'constructor',
  '__proto__',
  '__proto__',
  'eval',
  'toString',
  'length',
  'error',
];

/** What a tool would misread if it pasted the literal into a pattern, a string or its own file. */
const LOOKS_LIKE_SYNTAX = String.raw`\n \d \b \\ \u0041 \x41 a+ a|b [a] (?: .* $& $1 {2} {a} %% %{ %} /* */ // <<EOF>> "" \" ''`;

const literal: Motif = (alphabet, random) => [token(alphabet.fresh() + tail(alphabet, random.weighted([5, 2, 1, 1])))];

const awkwardLiteral: Motif = (alphabet, random) => {
  const word = random.pick(random.chance(0.5) ? AWKWARD_WORDS : [...LOOKS_LIKE_SYNTAX.split(' '), '${a}']);
  return alphabet.claimStart(word) ? [token(word)] : [];
};

/** Neither is a prefix of the other. */
const sharedPrefix: Motif = (alphabet, random) => {
  const stem = alphabet.fresh() + tail(alphabet, random.int(0, 2));
  return [...new Set(times(3, () => alphabet.any()))].map((last) => token(stem + last));
};

/** Words that differ only in case, in their normal form, in the second half of a pair, or in high bits. */
const LOOKALIKES = [
  'if IF',
  'k K',
  'select SELECT',
  'é É',
  'straße STRASSE',
  'é e\u0301',
  '😀 😁',
  'a š',
  'A \u{10041}',
];

const lookalikes: Motif = (alphabet, random) => {
  const words = random.pick(LOOKALIKES).split(' ');
  return words.every((each) => alphabet.claimStart(each)) ? words.map((each) => token(each)) : [];
};

/** Its inside looks like other tokens, so a match that fails halfway must back up. */
const led: Motif = (alphabet, random) => {
  const characters = [...new Set(times(4, () => alphabet.any()))];
  return [token(alphabet.fresh(), ...anySequence(characters, random.int(1, 3), random))];
};

/** A range that ends at a boundary of an encoding, begins after it, or lies across it. */
function boundaryRange(random: Random): CharRange {
  const below = random.pick(BOUNDARIES);
  const above = Math.min(neighbour(below, 1), LAST_CODE_POINT);
  const width = (): number => random.pick([0, 1, 2, 0x3f, 0x40, 0xff, 0x3ff, 0x401, 0x1234]);
  const [first, last] = [Math.max(below - width(), 0x21), Math.min(above + width(), LAST_CODE_POINT)];
  return random.pick<CharRange>([
    [first, below],
    [above, last],
    [first, above],
    [first, last],
  ]);
}

/** Its ends often need an escape in a class. */
export function anyRange(random: Random): CharRange {
  if (random.chance(0.55)) return boundaryRange(random);
  const end = pointOf(random.pick(random.chance(0.5) ? PUNCTUATION : [...'-]^\\[09azAZ😀']));
  const other = Math.max(end + random.int(-4, 4), 0x21);
  return [Math.min(end, other), Math.max(end, other)];
}

export const perhapsRepeated = (chars: readonly CharRange[], random: Random): Lexer =>
  chars.length === 0 ? [] : [token(random.chance(0.3) ? plus(among(...chars)) : among(...chars))];

const ranges: Motif = (alphabet, random) => {
  const chars = times(random.weighted([0, 4, 2, 1]), () => alphabet.claim([anyRange(random)]));
  return perhapsRepeated(chars.flat(), random);
};

/** A class whose own ranges touch, overlap or lie in each other, which a tool must merge. */
const untidyClass: Motif = (alphabet, random) => {
  const [whole] = alphabet.claim([random.chance(0.5) ? span('d', 'p') : boundaryRange(random)]);
  if (!whole) return [];
  const [first, last] = whole;
  const [low, high] = times(2, () => random.int(first, last))
    .map((point) => (isCharacter(point) ? point : last))
    .sort((a, b) => a - b);
  const forms: CharRange[][] = [
    [whole, [low, high]],
    [
      [first, high],
      [low, last],
    ],
    [
      [first, low],
      [Math.min(neighbour(low, 1), last), last],
    ],
  ];
  return perhapsRepeated(random.shuffled(random.pick(forms)), random);
};

/** One ends where the other begins. */
const adjoiningRanges: Motif = (alphabet, random) => {
  const [first, last] = anyRange(random);
  const next = [neighbour(last, 1), neighbour(last, 1) + random.int(0, 3)] as const;
  const both: CharRange[] = next.every(isCharacter) ? [[first, last], next] : [[first, last]];
  return both.flatMap((range) => perhapsRepeated(alphabet.claim([range]), random));
};

/** Characters that a class must escape, in any order. */
const punctuationClass: Motif = (alphabet, random) => {
  const { chars } = oneOf(times(random.int(2, 4), () => random.pick([...'^-]\\[&~.$/"'])).join(''));
  return perhapsRepeated(alphabet.claim(chars), random);
};

/** It holds what is skipped elsewhere, and often line ends. */
const quoted: Motif = (alphabet, random) => {
  const quote = alphabet.fresh();
  const banned = quote + random.pick(['', '', '\n']);
  if (quote === '\\' || random.chance(0.5)) return [token(quote, star(noneOf(banned)), quote)];
  return [token(quote, { op: '*', of: [[noneOf(`${banned}\\`)], ['\\', noneOf('\n')]] }, quote)];
};

const lineEnd: Motif = (alphabet, random) => {
  const end = random.pick([...LINE_ENDS, '\n', '\n']);
  if (!alphabet.claimStart(end)) return [token(alphabet.fresh() + end + tail(alphabet, random.int(0, 2)))];
  return [end === '\r\n' && alphabet.claimStart('\n') ? token(maybe('\r'), '\n') : token(end)];
};

export const DIGIT = among(span('0', '9'));

/** `1.` and `1e+` back up to `1`. */
const number: Motif = (alphabet, random) => {
  if (alphabet.claim(DIGIT.chars).join() !== DIGIT.chars.join()) return [];
  const parts = [maybe('.', plus(DIGIT)), maybe(oneOf('eE'), maybe(oneOf('+-')), plus(DIGIT))];
  return [token(plus(DIGIT), ...parts.filter(() => random.chance(0.6)))];
};

export const identifier: Motif = (alphabet, random) => {
  const more = [span('A', 'Z'), span('_', '_'), span('À', 'ÿ'), span('𝐀', '𝐳')].filter(() => random.chance(0.3));
  const letters = [span('a', 'z'), ...more];
  const first = alphabet.claim(letters);
  if (first.length === 0) return [];
  return [
    random.chance(0.4) ? token(plus(among(...first))) : token(among(...first), star(among(...letters, ...DIGIT.chars))),
  ];
};

/** No two of these match at one place, so every rule of lexing reads them alike. */
export const APART: readonly Motif[] = [
  ...[literal, literal, literal, awkwardLiteral, awkwardLiteral, sharedPrefix, lookalikes, led, led, led],
  ...[ranges, ranges, ranges, untidyClass, adjoiningRanges, punctuationClass, quoted, lineEnd, number, identifier],
];
