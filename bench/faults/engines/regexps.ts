import type { CharRange, Lexer, Pattern } from '../../../grammar/lexer';
import type { Match, Matcher, Wanted } from './source';

const SPECIAL = /[\\^$.*+?()[\]{}|/]/g;
const SPECIAL_IN_A_CLASS = /[\\\][^-]/;

function inClass(point: number): string {
  const character = String.fromCodePoint(point);
  if (point < 0x20 || point > 0x7e) return `\\u{${point.toString(16)}}`;
  return SPECIAL_IN_A_CLASS.test(character) ? `\\${character}` : character;
}

const rangeOf = ([low, high]: CharRange): string => (low === high ? inClass(low) : `${inClass(low)}-${inClass(high)}`);

function sourceOf(pattern: Pattern): string {
  if (typeof pattern === 'string') return pattern.replace(SPECIAL, '\\$&');
  if ('chars' in pattern) return `[${pattern.chars.map(rangeOf).join('')}]`;
  const body = pattern.of.map((side) => side.map(sourceOf).join('')).join('|');
  return `(?:${body})${pattern.op === '()' ? '' : pattern.op}`;
}

/** The first entry that matches, or with `every` each of them, by JavaScript's regular expressions. A `wanted` must never change its mind. */
export function regexpMatcher(lexer: Lexer, every: boolean = false): Matcher {
  const all = lexer.map(({ terminal, match }) => ({
    terminal,
    regexp: new RegExp(match.map(sourceOf).join(''), 'uy'),
  }));
  const byWanted = new WeakMap<Wanted, typeof all>();
  return (text, from, wanted) => {
    if (!byWanted.has(wanted))
      byWanted.set(
        wanted,
        all.filter(({ terminal }) => terminal === null || wanted(terminal)),
      );
    const entries = byWanted.get(wanted)!;
    const found: Match[] = [];
    for (const { terminal, regexp } of entries) {
      regexp.lastIndex = from;
      if (!regexp.test(text)) continue;
      found.push({ terminal, end: regexp.lastIndex });
      if (!every) break;
    }
    return found;
  };
}
