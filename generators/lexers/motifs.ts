/** Groups of entries, each in the order that its author would write. */
import { type CharRange, LAST_CODE_POINT, type Lexer, matchesNothing } from '../../grammar/lexer';
import type { Random } from '../random';
import { type Alphabet, BOUNDARIES, isCharacter, LINE_ENDS, neighbour, pointOf, PUNCTUATION, span } from './characters';
import { among, anySequence, maybe, noneOf, oneOf, plus, skipped, star, times, token } from './patterns';

/** It gives nothing if the characters that it needs are taken. */
export type Motif = (alphabet: Alphabet, random: Random) => Lexer;

const tail = (alphabet: Alphabet, length: number): string => times(length, () => alphabet.any()).join('');

/** Members of every JavaScript object, and names that generated code uses. */
const AWKWARD_WORDS = ['constructor', 'constructor', '__proto__', '__proto__', 'eval', 'toString', 'length', 'error'];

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
export function boundaryRange(random: Random): CharRange {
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
function anyRange(random: Random): CharRange {
  if (random.chance(0.55)) return boundaryRange(random);
  const end = pointOf(random.pick(random.chance(0.5) ? PUNCTUATION : [...'-]^\\[09azAZ😀']));
  const other = Math.max(end + random.int(-4, 4), 0x21);
  return [Math.min(end, other), Math.max(end, other)];
}

const perhapsRepeated = (chars: readonly CharRange[], random: Random): Lexer =>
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

const DIGIT = among(span('0', '9'));

/** `1.` and `1e+` back up to `1`. */
const number: Motif = (alphabet, random) => {
  if (alphabet.claim(DIGIT.chars).join() !== DIGIT.chars.join()) return [];
  const parts = [maybe('.', plus(DIGIT)), maybe(oneOf('eE'), maybe(oneOf('+-')), plus(DIGIT))];
  return [token(plus(DIGIT), ...parts.filter(() => random.chance(0.6)))];
};

const identifier: Motif = (alphabet, random) => {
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

const keywords: Motif = (alphabet, random) => {
  const words = random.pick([['if', 'in'], ['int', 'in', 'i'], ['do', 'DO'], AWKWARD_WORDS, AWKWARD_WORDS]);
  const chosen = [...new Set(words)].filter(() => random.chance(1.7 / words.length));
  return [...chosen.map((word) => token(word)), ...identifier(alphabet, random)];
};

/** As `<<=`, `<<` and `<`. Where a length is left out, as with `...` and `.`, a match must back up. */
const prefixes: Motif = (alphabet, random) => {
  const words = [alphabet.fresh()];
  for (let left = random.int(1, 2); left > 0; left--) {
    const length = random.weighted([0, 4, 3, 1, 1]);
    words.unshift(words[0] + (random.chance(0.4) ? words.at(-1)!.repeat(length) : tail(alphabet, length)));
  }
  return words.map((word) => token(word));
};

/** The first can fail after any number of characters, and then its start is the second. */
const backingUp: Motif = (alphabet, random) => {
  const [open, inside] = [alphabet.fresh(), alphabet.fresh()];
  return [token(open, star(inside), alphabet.any()), token(open), (random.chance(0.5) ? token : skipped)(plus(inside))];
};

const integerAndFraction: Motif = (alphabet, random) => {
  alphabet.claim(DIGIT.chars);
  const dots = alphabet.claimStart('.') && random.chance(0.6) ? [token(random.pick(['.', '..']))] : [];
  return [token(plus(DIGIT), '.', plus(DIGIT)), token(plus(DIGIT)), ...dots];
};

/** The first lies inside the second, or across one of its ends. */
const overlappingRanges: Motif = (alphabet, random) => {
  const [first, last] = anyRange(random);
  const moved = (point: number, by: number): number => (isCharacter(point + by) ? point + by : point);
  const wider: CharRange = [moved(first, -random.int(0, 2)), moved(last, random.int(1, 3))];
  const narrower: CharRange = [moved(first, -random.pick([0, 0, 4])), last];
  alphabet.claim([narrower, wider]);
  return [narrower, wider].flatMap((range) => perhapsRepeated([range], random));
};

/** As `/` beside `//` and `/*`. */
const likeComment: Motif = (alphabet, random) => {
  const [first, second] = [alphabet.fresh(), alphabet.any()];
  const comment = random.chance(0.5) ? [star(noneOf('\n')), maybe('\n')] : [star(noneOf(second)), second + first];
  return [skipped(first + second, ...comment), token(first)];
};

/** As `#if` beside a skipped `#`, or a comment that is a token beside one that is not. */
const likeSkip: Motif = (alphabet, random) => {
  const lead = alphabet.fresh();
  const [word, line] = [lead + tail(alphabet, random.int(1, 2)), star(noneOf('\n'))];
  return random.chance(0.6) ? [token(word), skipped(lead)] : [token(word, line, '\n'), skipped(lead, line, '\n')];
};

/** A token that begins with white space, or is nothing else. */
const likeGap: Motif = (alphabet, random) => {
  const word = random.pick(['\n', '\r\n', '\t', '  ', ` ${alphabet.any()}`, `\n${alphabet.any()}`]);
  alphabet.claimStart(word);
  return [token(word)];
};

/** Two tokens that differ by a skipped character, so a text can be cut in two ways that end at one place. */
export const withSkippedCharacter: Motif = (alphabet, random) => {
  const [word, gap] = [alphabet.fresh(), alphabet.fresh()];
  const longer = [word + gap, gap + word, word + gap + word][random.weighted([4, 1, 1])];
  return [token(longer), token(word), skipped(random.chance(0.7) ? gap : plus(gap))];
};

/** Random patterns over two or three characters. */
export const tangle: Motif = (alphabet, random) => {
  const characters = [...new Set(times(random.int(2, 3), () => alphabet.fresh()))];
  return times(random.int(2, 4), (at) => {
    const match = anySequence(characters, random.int(1, 3), random);
    const entry = at === 1 && random.chance(0.3) ? skipped : token;
    return matchesNothing(match) ? entry(...match, random.pick(characters)) : entry(...match);
  });
};

export const OVERLAPPING: readonly Motif[] = [
  ...[
    keywords,
    keywords,
    keywords,
    prefixes,
    prefixes,
    prefixes,
    integerAndFraction,
    backingUp,
    backingUp,
    likeGap,
    likeSkip,
  ],
  ...[overlappingRanges, overlappingRanges, likeComment, likeComment, withSkippedCharacter, tangle, tangle, tangle],
];
