/** A text as the tokens that a parser may read in it. */
import type { Reading } from '../../../grammar/formats/reading';
import { Speller } from '../../../grammar/formats/spelling';
import type { Lexeme, Scan, Scanner } from '../../../grammar/lexing/scanner';
import type { Lattice, Step } from '../../../reference/parsing/recogniser';

export interface TextStep extends Step {
  readonly lexeme: Lexeme;
}

/** What stands at a place: a token, the end, or where it has neither, text that no token matches. */
export interface Sight {
  readonly offset: number;
  readonly found: Lexeme | 'end' | 'no match';
}

export interface TextLattice extends Lattice<TextStep> {
  sightAt(place: number): Sight;
}

/** The numbers of a grammar's terminals. */
export interface Alphabet {
  readonly ids: ReadonlyMap<string, number>;
  /** The terminal that the end of the text gives. */
  readonly end?: string;
}

function stepsOf({ ids }: Alphabet, lexeme: Lexeme, next: number): TextStep[] {
  const terminal = ids.get(lexeme.terminal);
  return terminal === undefined ? [] : [{ terminal, next, lexeme }];
}

function endSteps(alphabet: Alphabet, { length }: string, place: number): TextStep[] {
  const lexeme = { terminal: alphabet.end ?? '', from: length, to: length };
  return [...stepsOf(alphabet, lexeme, place), { terminal: alphabet.ids.size, next: place, lexeme }];
}

/** Each character of a scannerless grammar's text is a token. One that the grammar lacks is its own terminal. */
export function characterScanner(reading: Reading): (text: string) => Scan {
  const speller = new Speller(reading);
  return (text) => {
    let to = 0;
    const characters = reading.wideStandIns ? [...text] : text.split('');
    return {
      lexemes: characters.map((each) => ({
        terminal: speller.terminal(each) ?? each,
        from: to,
        to: (to += each.length),
      })),
    };
  };
}

/** A place is the number of a token. */
export function scannedLattice(alphabet: Alphabet, text: string, { lexemes, stuckAt }: Scan): TextLattice {
  return {
    places: lexemes.length,
    stepsAt: (place) =>
      place < lexemes.length
        ? stepsOf(alphabet, lexemes[place], place + 1)
        : stuckAt === undefined
          ? endSteps(alphabet, text, place)
          : [],
    sightAt: (place) =>
      place < lexemes.length
        ? { offset: lexemes[place].from, found: lexemes[place] }
        : { offset: stuckAt ?? text.length, found: stuckAt === undefined ? 'end' : 'no match' },
  };
}

/** A place is the offset at which a token has ended. */
export function contextualLattice(alphabet: Alphabet, text: string, scanner: Scanner): TextLattice {
  return {
    places: text.length,
    stepsAt(place) {
      const { lexemes, skipsTo } = scanner.choices(text, place);
      const steps = lexemes.flatMap((lexeme) => stepsOf(alphabet, lexeme, lexeme.to));
      return skipsTo === text.length ? [...endSteps(alphabet, text, place), ...steps] : steps;
    },
    sightAt(place) {
      const { lexemes, skipsTo } = scanner.choices(text, place);
      const found = lexemes.find(({ from }) => from === skipsTo) ?? (skipsTo === text.length ? 'end' : 'no match');
      return { offset: skipsTo, found };
    },
  };
}
