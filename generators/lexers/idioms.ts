/** Entries that stay apart, and for which many tools have a notation of their own. */
import type { Pattern } from '../../grammar/lexer';
import { EVERYTHING, rangesOf, span } from './characters';
import type { Motif } from './motifs';
import { among, oneOf, plus, times, token } from './patterns';

const CASELESS_WORDS = ['if', 'or', 'end', 'null', 'select', 'is_set', 'utf8', 'go to'];

/** `[iI][fF]`, or the one letter `[qQ]`, as a keyword of SQL is written. */
const inAnyCase: Motif = (alphabet, random) => {
  const word = random.pick(random.chance(0.5) ? CASELESS_WORDS : [...'eknqsx']);
  const match = word
    .match(/[a-z]|[^a-z]+/g)!
    .map((part): Pattern => (/[a-z]/.test(part) ? oneOf(part + part.toUpperCase()) : part));
  return alphabet.claimStart(word) && alphabet.claimStart(word.toUpperCase()) ? [token(...match)] : [];
};

/** `"<" | "<=" | "<=>"` as one token. With the shorter first, a backtracking matcher stops short. */
const growingOptions: Motif = (alphabet, random) => {
  const characters = [alphabet.fresh(), ...times(random.int(1, 2), () => alphabet.any())];
  const of = characters.map((_, at) => [characters.slice(0, at + 1).join('')]);
  return [token({ op: '()', of: random.chance(0.5) ? of : of.toReversed() })];
};

/** As an escape, or a character between quotes. */
const anyCharacter: Motif = (alphabet, random) => {
  const lead = alphabet.fresh();
  return [token(lead, among(...EVERYTHING), ...(random.chance(0.5) ? [lead] : []))];
};

/** `[a-f-_]`, where the second hyphen makes no range. */
const hyphenAfterRange: Motif = (alphabet, random) => {
  const range = random.pick([span('a', 'f'), span('p', 'z'), span('A', 'Z'), span('0', '9')]);
  const rest = among(range, ...rangesOf(random.pick(['-', '-_', '-+', '-.~'])));
  return [token(alphabet.fresh(), random.chance(0.5) ? plus(rest) : rest)];
};

export const IDIOMS: readonly Motif[] = [inAnyCase, inAnyCase, growingOptions, anyCharacter, hyphenAfterRange];
