import type { Lexer } from '../../grammar/lexer';
import type { Random } from '../random';
import { Alphabet, EVERYTHING } from './characters';
import { LARGE, manyWords } from './large';
import { APART, type Motif, OVERLAPPING } from './motifs';
import { among, plus, token } from './patterns';
import { skips } from './skips';
import { type LexerOracle, unshadowed } from './steering';

export interface LexerContext {
  readonly random: Random;
  readonly matcherOf: LexerOracle;
  /** The most characters, ranges or alternatives that a large entry aims for. */
  readonly maxSize: number;
  /** The weight of large entries; 1 is the usual share. */
  readonly capacity: number;
}

/** Terminals past this many get numbered words. */
const MOST_VARIED = 14;

const tokensIn = (entries: Lexer): number => entries.filter(({ terminal }) => terminal !== null).length;

/** The motifs that a lexer begins with. Nearly half have none, and then no two of their entries match at one place. */
function openingMotifs({ random, maxSize, capacity }: LexerContext): Motif[] {
  const overlapping = random.shuffled(OVERLAPPING).slice(0, random.weighted([9, 7, 3, 1]));
  if (!random.chance(0.08 * capacity)) return overlapping;
  return [random.pick(LARGE)(Math.min(maxSize, random.pick([33, 65, 130, 260, maxSize]))), ...overlapping];
}

/** A negated class, for whatever begins no other entry. */
const rest: Motif = (alphabet, random) => {
  const others = among(...alphabet.claim(EVERYTHING));
  return [token(random.chance(0.3) ? plus(others) : others)];
};

/** A lexer with one entry for each terminal. The tokens of a `lead` motif go to the first terminals. */
export function sampleLexer(terminals: readonly string[], context: LexerContext, lead?: Motif): Lexer {
  const { random, matcherOf } = context;
  const alphabet = new Alphabet(random);
  const unnamed = [...terminals];
  const groups: Lexer[] = [];
  const add = (entries: Lexer): void => {
    const kept = entries.slice(Math.max(0, tokensIn(entries) - unnamed.length));
    if (tokensIn(kept) > unnamed.length) return;
    groups.push(kept.map((entry) => (entry.terminal === null ? entry : { ...entry, terminal: unnamed.shift()! })));
  };
  for (const motif of [skips, ...(lead ? [lead] : []), ...openingMotifs(context)]) add(motif(alphabet, random));
  const excess = terminals.length - MOST_VARIED;
  if (excess > 0) add(manyWords(excess, alphabet, random).map((word) => token(word)));
  while (unnamed.length > 0)
    add((unnamed.length === 1 && random.chance(0.1) ? rest : random.pick(APART))(alphabet, random));
  // Out of its author's order, a group is read differently by a lexer that takes the first match.
  const ordered = groups.map((group) => (random.chance(0.2) ? random.shuffled(group) : group));
  return unshadowed(random.shuffled(ordered).flat(), matcherOf, random);
}
