/** Patterns, written by hand and drawn at random. */
import type { CharClass, CharRange, LexerEntry, Pattern, PatternOperator } from '../../grammar/lexer';
import type { Random } from '../random';
import { EVERYTHING, minus, rangesOf } from './characters';

export type Sequence = readonly Pattern[];

export const among = (...chars: readonly CharRange[]): CharClass => ({ chars });
export const oneOf = (characters: string): CharClass => ({ chars: rangesOf(characters) });
export const noneOf = (characters: string): CharClass => ({ chars: minus(EVERYTHING, rangesOf(characters)) });
export const maybe = (...body: Sequence): PatternOperator => ({ op: '?', of: [body] });
export const star = (...body: Sequence): PatternOperator => ({ op: '*', of: [body] });
export const plus = (...body: Sequence): PatternOperator => ({ op: '+', of: [body] });

/** An entry that has yet to be given its terminal. */
export const token = (...match: Sequence): LexerEntry => ({ terminal: '', match });
export const skipped = (...match: Sequence): LexerEntry => ({ terminal: null, match });

export const times = <T>(count: number, make: (at: number) => T): T[] =>
  Array.from({ length: count }, (_, at) => make(at));

/** Neighbouring strings become one. */
function joined(sequence: Sequence): Sequence {
  return sequence.reduce((all: Sequence, next) => {
    const last = all.at(-1);
    return typeof last === 'string' && typeof next === 'string' ? all.with(-1, last + next) : [...all, next];
  }, []);
}

const atom = (characters: readonly string[], random: Random): Pattern =>
  random.chance(0.75) ? random.pick(characters) : oneOf(times(2, () => random.pick(characters)).join(''));

/**
 * An operator in which the next character always decides the way, as every choice is between characters taken from
 * `unused`. A backtracking matcher then needs linear time, however its loops nest.
 */
function decided(op: PatternOperator['op'], characters: readonly string[], unused: string[], random: Random): Pattern {
  const lead = (): Pattern => {
    const taken = unused.splice(0, random.chance(0.25) ? 2 : 1);
    return taken.length > 1 ? oneOf(taken.join('')) : taken[0];
  };
  const of: Sequence[] = [];
  do {
    const side = [lead(), ...times(random.weighted([5, 3, 1]), () => atom(characters, random))];
    if (unused.length > 0 && random.chance(0.3)) {
      side.push(decided(random.pick(['?', '*', '+']), characters, unused, random));
      if (unused.length > 0 && random.chance(0.4)) side.push(lead());
    }
    of.push(joined(side));
  } while (unused.length > 0 && random.chance(0.35));
  return { op, of };
}

/** A sequence over a few distinct characters, with at most two loops side by side. It may match the empty text. */
export function anySequence(characters: readonly string[], length: number, random: Random): Sequence {
  let loops = 0;
  const item = (depth: number): Pattern => {
    const kind = random.weighted([5, loops < 2 ? 3 : 0, depth < 2 ? 1.5 : 0, depth < 2 ? 1.5 : 0]);
    if (kind === 0) return atom(characters, random);
    if (kind === 1) {
      loops++;
      return decided(random.pick(['*', '+']), characters, random.shuffled(characters), random);
    }
    const sides = times(kind === 2 ? random.int(1, 2) : random.int(2, 3), () => sequence(random.int(1, 2), depth + 1));
    return {
      op: kind === 2 ? '?' : '()',
      of: [...new Map(sides.map((side) => [JSON.stringify(side), side])).values()],
    };
  };
  const sequence = (count: number, depth: number): Sequence => joined(times(count, () => item(depth)));
  return sequence(length, 0);
}
