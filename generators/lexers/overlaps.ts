/** Groups of entries that match at one place, each in the order that its author would write. */
import { type CharRange, matchesNothing } from '../../grammar/lexer';
import { isCharacter } from './characters';
import { anyRange, AWKWARD_WORDS, DIGIT, identifier, type Motif, perhapsRepeated, tail } from './motifs';
import { anySequence, maybe, noneOf, plus, skipped, star, times, token } from './patterns';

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
const tangle: Motif = (alphabet, random) => {
  const characters = [...new Set(times(random.int(2, 3), () => alphabet.fresh()))];
  return times(random.int(2, 4), (at) => {
    const match = anySequence(characters, random.int(1, 3), random);
    const entry = at === 1 && random.chance(0.3) ? skipped : token;
    return matchesNothing(match) ? entry(...match, random.pick(characters)) : entry(...match);
  });
};

export const OVERLAPPING: readonly Motif[] = [
  ...[keywords, keywords, keywords, prefixes, prefixes, prefixes, integerAndFraction, backingUp, backingUp],
  ...[overlappingRanges, overlappingRanges, tangle, tangle, tangle],
  ...[likeComment, likeComment, likeGap, likeSkip, withSkippedCharacter],
];
