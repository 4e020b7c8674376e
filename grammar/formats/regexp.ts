/** Reads a regular expression of Python or JavaScript as a pattern. The expression itself is never run. */
import { ANY_CHARACTER, choiceOf, literal, type Look, type Pattern, type Piece } from '../lexing/lexicon';
import { complement, type CodeRanges, merged } from './code-ranges';
import { bothCases, rangesOf } from '../lexing/ranges';
import { MAX_NESTING, MAX_SYMBOLS } from './limits';
import { type Dialect, escapeAt, wordRanges } from './regexp-escapes';

export interface RegexpContext extends Dialect {
  /** Of `i`, `m`, `s`, `x` and `a`, as in Python. */
  readonly flags: string;
}

const look = (way: Look['look'], negated: boolean, ...at: Piece[]): Look => ({ look: way, negated, at });
const [START, END] = [look('behind', true, ANY_CHARACTER), look('ahead', true, ANY_CHARACTER)];

function boundary(word: CodeRanges, negated: boolean): Pattern {
  const side = (after: boolean): Pattern => [
    look('behind', !after, { chars: word }),
    look('ahead', after !== negated, { chars: word }),
  ];
  return choiceOf([side(true), side(false)]);
}

export function readRegexp(text: string, context: RegexpContext): Pattern {
  const { python, fail, warn } = context;
  /** By number and by name, those that have been closed. */
  const groups = new Map<string, Pattern>();
  let [at, opened, flags] = [0, 0, context.flags];

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    at += found?.[0].length ?? 0;
    return found;
  }

  function skipSpace(): void {
    while (flags.includes('x') && take(/\s+|#.*/y));
  }

  function member(): number | CodeRanges {
    if (text[at] !== '\\') return take(/[^]/uy)![0].codePointAt(0)!;
    const [value, end] = escapeAt(text, at, context, flags.includes('a'));
    at = end;
    return value;
  }

  function characterClass(): Piece {
    const negated = take(/\^/y);
    const parts: (readonly [number, number])[] = [];
    const add = (part: number | CodeRanges): unknown =>
      typeof part === 'number' ? parts.push([part, part]) : parts.push(...part);
    for (let first = python; first || !take(/\]/y); first = false) {
      if (at >= text.length) throw fail('a [ is never closed');
      const from = member();
      const to = typeof from === 'number' && take(/-(?=[^\]])/y) ? member() : undefined;
      if (typeof from !== 'number' || to === undefined) add(from);
      else if (typeof to !== 'number') [from, 0x2d, to].forEach(add);
      else if (from <= to) parts.push([from, to]);
      else throw fail('a range of characters runs backwards');
      if (parts.length > MAX_SYMBOLS) throw fail(`a class has more than ${MAX_SYMBOLS} ranges`);
    }
    const chars = flags.includes('i') ? bothCases(merged(parts)) : merged(parts);
    return { chars: negated ? complement(chars) : chars };
  }

  function reference(name: string): Pattern {
    if (!groups.has(name)) throw fail(`there is no group ${name} to refer to`);
    warn('a back-reference is not modelled: it matches whatever its group could');
    return groups.get(name)!;
  }

  function group(depth: number): Pattern {
    if (depth >= MAX_NESTING) throw fail(`brackets nest more than ${MAX_NESTING} deep`);
    if (take(/\?#[^)]*\)/y)) return [];
    const named = take(/\?P=(\w+)\)/y);
    if (named) return reference(named[1]);
    const outer = flags;
    const [, on, off = '', closer] = take(/\?([aiLmsux]*)(?:-([imsx]+))?([:)])/y) ?? [];
    if (closer) flags = [...new Set(flags + on)].filter((flag) => !off.includes(flag)).join('');
    if (closer === ')') return [];
    const [, behind, sign, name, atomic] = (!closer && take(/\?(?:(<?)([=!])|P?<(\w+)>|(>))/y)) || [];
    if (!closer && !sign && !name && !atomic && text[at] === '?') throw fail(`(${text.slice(at, at + 2)} is not read`);
    if (atomic) warn('an atomic group is not modelled: it may give back what it has matched');
    const number = closer || sign || atomic ? undefined : String(++opened);
    const inside = alternatives(depth + 1);
    if (!take(/\)/y)) throw fail('a ( is never closed');
    flags = outer;
    for (const key of [number, name]) if (key) groups.set(key, inside);
    return sign ? [{ look: behind ? 'behind' : 'ahead', negated: sign === '!', at: inside }] : inside;
  }

  function anchor(mark: string): Pattern {
    if (mark === '\\b' || mark === '\\B') return boundary(wordRanges(python && !flags.includes('a')), mark === '\\B');
    const inLine = { chars: complement(rangesOf('\n')) };
    if (mark === '^') return [flags.includes('m') ? look('behind', true, inLine) : START];
    if (mark !== '$') return [mark === '\\A' ? START : END];
    if (flags.includes('m')) return [look('ahead', true, inLine)];
    return [python ? look('ahead', false, { of: [['\n']], min: 0, max: 1 }, END) : END];
  }

  function atom(depth: number): Pattern {
    if (take(/\(/y)) return group(depth);
    if (take(/\[/y)) return [characterClass()];
    if (take(/\./y))
      return [
        flags.includes('s') ? ANY_CHARACTER : { chars: complement(rangesOf(python ? '\n' : '\n\r\u2028\u2029')) },
      ];
    const mark = take(python ? /[$^]|\\[bBAZz]/y : /[$^]|\\[bB]/y);
    if (mark) return anchor(mark[0]);
    const number = opened > 0 && take(/\\(?![0-7]{3})([1-9]\d?)/y);
    if (number) return reference(number[1]);
    if ('*+?'.includes(text[at])) throw fail(`there is nothing before ${text[at]} to repeat`);
    const value = member();
    return typeof value === 'number' ? literal(String.fromCodePoint(value), flags.includes('i')) : [{ chars: value }];
  }

  function repeated(body: Pattern): Pattern {
    skipSpace();
    const found = take(
      python ? /(?:([*+?])|\{(?!\})(\d*)(,?)(\d*)\})([?+]?)/y : /(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)/y,
    );
    if (!found) return body;
    const [, op, least, comma, most, manner] = found;
    const min = op ? Number(op === '+') : Number(least);
    const max = op ? (op === '?' ? 1 : Infinity) : !comma ? min : most ? Number(most) : Infinity;
    if (min === Infinity) throw fail('a count is too large');
    if (min > max) throw fail(`a repeat cannot have at least ${min} and at most ${max}`);
    if (manner === '+') warn('a possessive repeat is not modelled: it may give back what it has matched');
    return [{ of: [body], min, max, ...(manner === '?' && { lazy: true }) }];
  }

  function alternatives(depth: number): Pattern {
    const sides: Piece[][] = [[]];
    for (skipSpace(); at < text.length && text[at] !== ')'; skipSpace()) {
      if (take(/\|/y)) sides.push([]);
      else {
        const pattern = repeated(atom(depth));
        sides.at(-1)!.push(pattern.length === 1 ? pattern[0] : { of: [pattern], min: 1, max: 1 });
      }
    }
    return choiceOf(sides);
  }

  const pattern = alternatives(0);
  if (at < text.length) throw fail('a ) closes nothing');
  return pattern;
}
