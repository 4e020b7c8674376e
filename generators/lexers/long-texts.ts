/** Texts with a very long gap or token. */
import type { LexerEntry } from '../../grammar/lexer';
import type { Random } from '../random';
import { times } from './patterns';
import type { Speller } from './speller';
import { readsAs } from './steering';
import type { TextMaker } from './texts';
import { longWord } from './words';

/** A stretch of this length is cheap even for a lexer that reads it again and again. */
const ALWAYS_AFFORDED = 300;

const INDENTATION = 33;

/** One match of an entry, or for a skip often many. It is shorter than `length` where that could take quadratic time. */
function stretched(speller: Speller, entry: LexerEntry, length: number, random: Random): string | undefined {
  const isSkip = entry.terminal === null;
  const whole = !isSkip || random.chance(0.7) ? longWord(entry.match, length, random) : undefined;
  const unit = isSkip ? times(random.int(1, 3), () => speller.word(null)).join('') : '';
  const word = whole ?? (unit ? unit.repeat(Math.ceil(length / unit.length)) : undefined);
  if (word === undefined || length <= ALWAYS_AFFORDED || speller.isReadOnce(word)) return word;
  return stretched(speller, entry, ALWAYS_AFFORDED, random);
}

/** Gaps at the start, between tokens, at the end and before an error, and two tokens, of which one has `length`; then a long match that breaks off. */
export function* longTexts(speller: Speller, maker: TextMaker, length: number, random: Random): Generator<string> {
  const skips = speller.lexer.filter(({ terminal }) => terminal === null);
  const tokens = speller.lexer.filter(({ terminal, match }) => terminal !== null && longWord(match, 1, random));
  const host = maker.sentences.find((sentence) => sentence.length > 1) ?? maker.sentences[0] ?? [];
  const gapAt =
    (at: number, after: string = '') =>
    (size: number): string => {
      const gap = stretched(speller, random.pick(skips), size, random) ?? '';
      return (
        speller
          .spell(host)
          .with(2 * at, gap)
          .join('') + after
      );
    };
  const tokenOf = (entry: LexerEntry) => (size: number) =>
    maker.holding({ terminal: entry.terminal, word: stretched(speller, entry, size, random) ?? '' });
  const inside = Math.min(host.length, random.int(1, Math.max(1, host.length - 1)));
  const gaps = [
    gapAt(0),
    gapAt(inside),
    gapAt(host.length),
    gapAt(host.length, maker.anyPiece().word + random.pick(['', '\x01'])),
  ];
  const makers = random.shuffled([
    ...(skips.length > 0 ? gaps : []),
    ...random.shuffled(tokens).slice(0, 2).map(tokenOf),
  ]);
  for (const [rank, make] of makers.entries())
    yield make(
      rank === 0 ? length : Math.min(length, Math.max(rank < 4 ? ALWAYS_AFFORDED : 70, length >> (2 + 2 * rank))),
    );
  for (const { terminal, match } of random.shuffled(speller.lexer)) {
    const word = longWord(match, Math.min(length, random.pick([30, ALWAYS_AFFORDED])), random);
    const broken = word && [...word].slice(0, -1).join('');
    if (broken && !readsAs(speller.matcher, terminal, broken)) return yield maker.holding({ terminal, word: broken });
  }
}

/** Endless sentences in which every gap is as wide as a deep indentation, so that one falls beside every kind of node. */
export function* indentedTexts(speller: Speller, { sentences }: TextMaker, random: Random): Generator<string> {
  const skips = speller.lexer.filter(({ terminal }) => terminal === null);
  const short = sentences.filter(({ length }) => length <= 8);
  while (skips.length > 0 && short.length > 0) {
    const gap = stretched(speller, random.pick(skips), INDENTATION, random) ?? '';
    const pieces = speller.spell(random.pick(short));
    yield pieces.map((piece, at) => (at % 2 === 0 ? gap : piece)).join('');
  }
}
