/** The sets of characters that lexers name. */
import { type CodeRanges, complement, difference, merged, sizeOf } from '../formats/code-ranges';
import { LAST_CODE_POINT } from '../lexer';

export const EVERY_CHARACTER: CodeRanges = [[0, LAST_CODE_POINT]];

export function intersection(a: CodeRanges, b: CodeRanges): CodeRanges {
  return difference(a, complement(b));
}

export function rangesOf(characters: string): CodeRanges {
  return merged([...characters].map((each) => [each.codePointAt(0)!, each.codePointAt(0)!]));
}

const matched = new Map<string, CodeRanges>();
let halves: readonly string[] | undefined;

function textOf(from: number, to: number): string {
  let text = '';
  for (let at = from; at <= to; at += 0x800)
    text += String.fromCodePoint(...Array.from({ length: 0x800 }, (_, offset) => at + offset));
  return text;
}

/** The characters, other than surrogates, of a class in JavaScript's notation such as `\p{L}`. It is never a user's text. */
export function classRanges(members: string): CodeRanges {
  if (!matched.has(members)) {
    const pattern = new RegExp(`[${members}]{1,4096}`, 'gu');
    halves ??= [textOf(0, 0xd7ff), textOf(0xe000, LAST_CODE_POINT)];
    const runs = halves.flatMap((half) => half.match(pattern) ?? []);
    const lastOf = (run: string): number => [...run.slice(-2)].at(-1)!.codePointAt(0)!;
    matched.set(members, merged(runs.map((run) => [run.codePointAt(0)!, lastOf(run)])));
  }
  return matched.get(members)!;
}

/** The characters with a Unicode property, by a name in any case. Undefined where JavaScript does not know it. */
export function propertyRanges(name: string): CodeRanges | undefined {
  if (!/^[\w -]{1,60}(?:=[\w -]{1,60})?$/.test(name)) return undefined;
  const spellings = (part: string): string[] => {
    const words = part.replace(/([a-z])([A-Z])/g, '$1_$2').split(/[ _-]/);
    const title = words.map((word) => word.slice(0, 1).toUpperCase() + word.slice(1).toLowerCase()).join('_');
    return [part, title, title.replace(/^(?:X?Id|Ascii)(?=_)/i, (head) => head.toUpperCase()), part.toUpperCase()];
  };
  const [first, second] = name.split('=');
  const keys =
    second === undefined ? ['', 'Script='] : [...spellings(first), first.toLowerCase()].map((key) => `${key}=`);
  for (const key of keys) {
    for (const value of spellings(second ?? first).filter((each) => /^\w+$/.test(key.replace('=', '') + each))) {
      try {
        return classRanges(`\\p{${key}${value}}`);
      } catch {
        // It is not spelt so.
      }
    }
  }
  return undefined;
}

/** With each letter in its other case too. */
export function bothCases(ranges: CodeRanges): CodeRanges {
  const added: [number, number][] = [];
  for (const [from, to] of sizeOf(ranges) > 1000
    ? intersection(ranges, classRanges('\\p{Changes_When_Casemapped}'))
    : ranges) {
    for (let code = from; code <= to; code++) {
      const character = String.fromCodePoint(code);
      for (const other of [character.toLowerCase(), character.toUpperCase()]) {
        const point = other.codePointAt(0)!;
        // The Kelvin sign and its like have an ASCII letter as their other case, which no tool means.
        if (other === String.fromCodePoint(point) && point < 128 === code < 128) added.push([point, point]);
      }
    }
  }
  return merged([...ranges, ...added]);
}
