import type { Lexer } from '../../grammar/lexer';
import type { Random } from '../random';
import { Alphabet, EVERYTHING } from './characters';
import { IDIOMS } from './idioms';
import { LARGE, manyWords } from './large';
import { APART, type Motif } from './motifs';
import { OVERLAPPING } from './overlaps';
import { among, plus, token } from './patterns';
import { skips } from './skips';
import { Speller } from './speller';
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

const FILLERS = [...APART, ...IDIOMS];

const tokensIn = (entries: Lexer): number => entries.filter(({ terminal }) => terminal !== null).length;

/** The motifs that a lexer begins with. Half have none that overlap, so that every rule of lexing can judge their texts. */
function openingMotifs({ random, maxSize, capacity }: LexerContext): Motif[] {
  const overlapping = random.shuffled(OVERLAPPING).slice(0, random.weighted([10, 6, 3, 1]));
  if (!random.chance(0.12 * capacity)) return overlapping;
  return [random.pick(LARGE)(Math.min(maxSize, random.pick([33, 70, 260, maxSize]))), ...overlapping];
}

/** A negated class, for whatever begins no other entry. */
const rest: Motif = (alphabet, random) => {
  const others = among(...alphabet.claim(EVERYTHING));
  return [token(random.chance(0.3) ? plus(others) : others)];
};

function anyLexer(terminals: readonly string[], context: LexerContext, lead: Motif | undefined, gaps: Motif): Lexer {
  const { random, matcherOf } = context;
  const alphabet = new Alphabet(random);
  const unnamed = [...terminals];
  const groups: Lexer[] = [];
  const add = (entries: Lexer): void => {
    const kept = entries.slice(Math.max(0, tokensIn(entries) - unnamed.length));
    if (tokensIn(kept) > unnamed.length) return;
    groups.push(kept.map((entry) => (entry.terminal === null ? entry : { ...entry, terminal: unnamed.shift()! })));
  };
  for (const motif of [gaps, ...(lead ? [lead] : []), ...openingMotifs(context)]) add(motif(alphabet, random));
  // A keyword's terminal is often named as it is spelled.
  for (const name of unnamed.filter((each) => /^[a-z_]{3,}$/i.test(each))) {
    if (random.chance(0.5) && alphabet.claimStart(name))
      groups.push([{ terminal: unnamed.splice(unnamed.indexOf(name), 1)[0], match: [name] }]);
  }
  const excess = unnamed.length - MOST_VARIED;
  if (excess > 0) add(manyWords(excess, alphabet, random).map((word) => token(word)));
  while (unnamed.length > 0)
    add((unnamed.length === 1 && random.chance(0.1) ? rest : random.pick(FILLERS))(alphabet, random));
  // Out of its author's order, a group is read differently by a lexer that takes the first match.
  const ordered = groups.map((group) => (random.chance(0.2) ? random.shuffled(group) : group));
  return unshadowed(random.shuffled(ordered).flat(), matcherOf, random);
}

/** Where tokens run together and no gap parts them, most sentences have no text. */
function keepsTokensApart(lexer: Lexer, terminals: readonly string[], { random, matcherOf }: LexerContext): boolean {
  const speller = new Speller(lexer, matcherOf(lexer), random);
  const some = terminals.slice(0, 6);
  const joined = some.flatMap((first) => some.filter((second) => !speller.canFollow(first, second)));
  return joined.length <= some.length ** 2 / 12;
}

/** A lexer with one entry for each terminal. The tokens of a `lead` motif go to the first terminals. */
export function sampleLexer(
  terminals: readonly string[],
  context: LexerContext,
  lead?: Motif,
  gaps: Motif = skips,
): Lexer {
  for (;;) {
    const lexer = anyLexer(terminals, context, lead, gaps);
    if (keepsTokensApart(lexer, terminals, context)) return lexer;
  }
}
