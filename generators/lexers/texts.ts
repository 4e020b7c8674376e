/** Texts that try the lexer more than the parser. Most are a sentence with one word or gap replaced. */
import type { Input } from '../../grammar/grammar';
import type { Random } from '../random';
import { BYTE_ORDER_MARK } from './characters';
import { mutateText, STRAYS } from './mutants';
import { times } from './patterns';
import type { Piece, Speller } from './speller';
import { nearWords } from './words';

export class TextMaker {
  /** By terminal, the first few sentences that have it. */
  private readonly hosts = new Map<string | null, Input[]>();

  /** `sentences` has the shortest first. */
  constructor(
    private readonly speller: Speller,
    readonly sentences: readonly Input[],
    private readonly random: Random,
  ) {
    for (const sentence of sentences) {
      for (const terminal of new Set(sentence.length > 0 ? [...sentence, null] : [])) {
        const hosts = this.hosts.get(terminal) ?? [];
        if (hosts.length < (terminal === null ? 10 : 3)) this.hosts.set(terminal, [...hosts, sentence]);
      }
    }
  }

  private hostOf(terminal: string | null): Input {
    return this.random.pick(this.hosts.get(terminal) ?? [terminal === null ? [] : [terminal]]);
  }

  /** A sentence with the word in the place of its terminal, or of a gap. With `ends`, the text stops there. */
  holding({ word, terminal }: Piece, ends: boolean = false): string {
    const host = this.hostOf(terminal);
    const pieces = this.speller.spell(host);
    const at = terminal === null ? 2 * this.random.int(0, host.length) : 2 * host.indexOf(terminal) + 1;
    return pieces.toSpliced(at, ends ? Infinity : 1, word).join('');
  }

  /** Sentences for the covering words that no other has held. */
  *covering(): Generator<string> {
    const { speller, random } = this;
    for (let left = speller.uncovered(); left.length > 0; left = speller.uncovered()) {
      const terminal = random.pick(left);
      const roomy = this.sentences.findLast((sentence) => terminal === null || sentence.includes(terminal));
      yield speller.spell((random.chance(0.5) && roomy) || this.hostOf(terminal), true).join('');
    }
  }

  /** Words that their entry just misses, or loses to another. */
  *nearMisses(): Generator<string> {
    const { speller, random } = this;
    const near = speller.lexer.map(({ terminal, match }) =>
      random.shuffled(nearWords(match, random)).map((word) => ({ word, terminal })),
    );
    // Each entry has a turn before any has a second.
    const turns = [...near, speller.lost].flatMap((pieces) => pieces.map((piece, turn) => ({ piece, turn })));
    for (const { piece } of random.shuffled(turns).sort((a, b) => a.turn - b.turn)) yield this.holding(piece);
  }

  anyPiece(): Piece {
    const { terminal } = this.random.pick(this.speller.lexer);
    return { word: this.speller.word(terminal), terminal };
  }

  private cutShort(word: string): string {
    const characters = [...word];
    return characters
      .slice(0, Math.max(1, characters.length - this.random.pick([1, 1, 2, characters.length >> 1])))
      .join('');
  }

  /** Endless words that break off, or run into others: where a match must back up, or go further than was meant. */
  *collisions(): Generator<string> {
    const { random } = this;
    const part = (): string => (random.chance(0.35) ? this.cutShort(this.anyPiece().word) : this.anyPiece().word);
    for (;;) {
      const { word, terminal } = this.anyPiece();
      yield this.holding({ word: this.cutShort(word), terminal }, random.chance(0.5));
      yield this.holding({ word: word + part(), terminal });
      yield times(random.int(2, 5), part).join('');
    }
  }

  /** Only gaps; a byte order mark; and blanks and line ends in the place of a gap, whether the lexer skips them or not. */
  *strays(): Generator<string> {
    const { speller, random } = this;
    yield speller.word(null);
    yield times(3, () => speller.word(null)).join('');
    if (random.chance(0.5)) yield BYTE_ORDER_MARK + speller.spell(this.hostOf(null)).join('');
    for (const word of random.shuffled(STRAYS)) yield this.holding({ word, terminal: null });
  }

  /** Endless sentences with one character changed. */
  *mutants(): Generator<string> {
    const { speller, random } = this;
    for (;;) yield mutateText(speller.spell(this.hostOf(null)).join(''), this.anyPiece().word, random);
  }
}
