import { allPatterns, isCharClass, type Lexer, type Pattern } from '../../grammar/lexer';
import type { Random } from '../random';
import { isCharacter } from './characters';
import type { Sequence } from './patterns';
import { type LexerOracle, unshadowed } from './steering';
import { inOtherCase } from './words';

function changed(pattern: Pattern): Pattern {
  if (typeof pattern === 'string') return inOtherCase(pattern) === pattern ? `${pattern}x` : inOtherCase(pattern);
  if (!isCharClass(pattern)) return { ...pattern, op: pattern.op === '+' || pattern.op === '?' ? '()' : '+' };
  const [first, last] = pattern.chars[0];
  return {
    chars: pattern.chars.with(0, [first, [last + 1, last - 1, first].find((end) => end >= first && isCharacter(end))!]),
  };
}

/** The same but for one literal, range or operator, or with two terminals exchanged: what a careless cache misses. */
export function twinLexer(lexer: Lexer, oracle: LexerOracle, random: Random): Lexer {
  const [one, other] = random.shuffled(lexer.filter(({ terminal }) => terminal !== null));
  if (other && random.chance(0.4)) {
    const partners = new Map([
      [one, other],
      [other, one],
    ]);
    return lexer.map((entry) => ({ ...entry, terminal: (partners.get(entry) ?? entry).terminal }));
  }
  const at = random.int(0, lexer.length - 1);
  const { match } = lexer[at];
  // A change inside a loop could make it ambiguous, and so exponential for a backtracking matcher.
  const place = random.int(0, match.length - 1);
  const isSafe =
    typeof match[place] === 'string' || isCharClass(match[place]) || allPatterns([match[place]]).length === 2;
  const next: Sequence = isSafe ? match.with(place, changed(match[place])) : [...match, 'x'];
  return unshadowed(lexer.with(at, { ...lexer[at], match: next }), oracle, random);
}
