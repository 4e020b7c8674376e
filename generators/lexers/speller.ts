/** Writes tokens as a text that the longest match reads back. */
import type { Input } from '../../grammar/grammar';
import type { Lexer } from '../../grammar/lexer';
import type { Random } from '../random';
import { times } from './patterns';
import { type Matcher, readsAs } from './steering';
import { anyWord, coveringWords } from './words';

/** A word, and the terminal that it is meant as. `null` is for a gap. */
export interface Piece {
  readonly word: string;
  readonly terminal: string | null;
}

/** How likely a gap is at the start, between two tokens that can do without, and at the end. */
const LAYOUTS = [
  [0, 0, 0],
  [0, 1, 0],
  [1, 1, 1],
  [0.4, 0.5, 0.4],
  [0.4, 0.5, 0.4],
];

const TRIES = 4;

const FAR = 200;

export class Speller {
  /** Covering words that the longest match gives to another entry. */
  readonly lost: Piece[] = [];
  /** By terminal, words that are read as it. */
  private readonly words = new Map<string | null, string[]>();
  /** Those of them that no sentence has held yet. */
  private readonly unused = new Map<string | null, string[]>();

  constructor(
    readonly lexer: Lexer,
    readonly matcher: Matcher,
    private readonly random: Random,
  ) {
    for (const { terminal, match } of lexer) {
      const [words, unused] = [this.words, this.unused].map(
        (map) => map.get(terminal) ?? map.set(terminal, []).get(terminal)!,
      );
      const covering = random.shuffled(coveringWords(match, random));
      for (const word of covering) {
        if (readsAs(matcher, terminal, word)) unused.push(word);
        else this.lost.push({ word, terminal });
      }
      const others = covering.length > 1 ? times(6, () => anyWord(match, random)) : [];
      words.push(...unused, ...others.filter((word) => readsAs(matcher, terminal, word)));
      if (words.length === 0) words.push(covering[0] ?? '');
    }
  }

  get skips(): boolean {
    return this.words.has(null);
  }

  /** The terminals that have covering words left, with `null` for the skips. */
  uncovered(): (string | null)[] {
    return [...this.unused].flatMap(([terminal, words]) => (words.length > 0 ? [terminal] : []));
  }

  word(terminal: string | null): string {
    return this.random.pick(this.words.get(terminal) ?? ['']);
  }

  /** False if a lexer may read far into the text for its first tokens and then back up, which takes quadratic time. */
  isReadOnce(text: string): boolean {
    for (let at = 0; at < Math.min(text.length, FAR);) {
      const { matches, reach } = this.matcher(text, at);
      const end = Math.min(...matches.map((match) => match.end));
      if (matches.length === 0 || reach - end > FAR) return false;
      at = end;
    }
    return true;
  }

  /** A word that ends where it should when `after` follows, if one is found. */
  private before(after: string, terminal: string | null, covers: boolean): string | undefined {
    const unused = covers ? this.unused.get(terminal)! : [];
    if (unused.length > 0 && readsAs(this.matcher, terminal, unused.at(-1)!, after)) return unused.pop();
    for (let left = TRIES; left > 0; left--) {
      const word = this.word(terminal);
      if (readsAs(this.matcher, terminal, word, after)) return word;
    }
    return undefined;
  }

  /** One or more skips, or nothing if none can stand before `after`. */
  private gap(after: string, covers: boolean): string {
    let gap = '';
    for (let left = this.skips ? this.random.weighted([0, 6, 2, 1]) : 0; left > 0; left--)
      gap = (this.before(gap + after, null, covers) ?? '') + gap;
    return gap;
  }

  /** Whether two terminals can be written one after the other, with a gap if need be. */
  canFollow(first: string, second: string): boolean {
    const fits = (after: string): boolean => this.before(after, first, false) !== undefined;
    return [this.word(second), this.word(second)].some((word) => fits(word) || fits(this.gap(word, false) + word));
  }

  /**
   * Gaps and words in turn, with a gap at each end, which may be empty like any other. It is written from the end, as what
   * follows a word decides where its match ends. With `covers`, words that are still unused come first.
   */
  spell(input: Input, covers: boolean = false): string[] {
    const { random } = this;
    const [atStart, between, atEnd] = random.pick(LAYOUTS);
    const pieces: string[] = [];
    let after = '';
    for (let at = input.length - 1; at >= 0; at--) {
      let gap = random.chance(at === input.length - 1 ? atEnd : between) ? this.gap(after, covers) : '';
      let word = this.before(gap + after, input[at], covers);
      if (word === undefined) {
        gap = this.gap(after, false);
        word = this.before(gap + after, input[at], covers) ?? this.word(input[at]);
      }
      pieces.push(gap, word);
      after = word + gap + after.slice(0, 16);
    }
    pieces.push(random.chance(atStart) ? this.gap(after, covers) : '');
    return pieces.reverse();
  }

  /** As one text, or undefined if it is long and may take quadratic time. */
  spellAffordably(input: Input, covers: boolean): string | undefined {
    const pieces = this.spell(input, covers);
    const starts = input.length > FAR ? [1, 2, 3].map((quarter) => (quarter * pieces.length) >> 2) : [];
    return starts.every((start) => this.isReadOnce(pieces.slice(start).join(''))) ? pieces.join('') : undefined;
  }
}
