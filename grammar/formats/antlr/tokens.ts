/** The parts of a `.g4` file that have insides: literals, sets and code. */
import { complement, type CodeRanges, merged } from '../code-ranges';
import { LAST_CODE_POINT } from '../../lexer';
import { propertyRanges } from '../../lexing/ranges';
import { type Cursor, errorAt } from '../cursor';
import { MAX_SYMBOLS } from '../limits';
import type { Place } from '../mention';
import type { Remark } from './syntax';

export const BLANK = /[\s\ufeff]+|\/\/.*|\/\*/y;
export const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_\u00b7]*/uy;

const ESCAPES = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }));
const ESCAPE = /\\(?:u\{[\da-fA-F]+\}|u[\da-fA-F]{4}|[^])/gu;
const IN_SET = new RegExp(`\\\\[pP]\\{[^}]{0,200}\\}|${ESCAPE.source}|[^]`, 'gu');

/** Names that ANTLR has made up. */
const PROPERTIES = new Map([
  ['emojipresentation=emojidefault', 'Emoji_Presentation'],
  ['emojirk', 'Emoji'],
]);

function unescaped(escape: string, place: Place): string {
  if (escape[1] !== 'u') return ESCAPES.get(escape[1]) ?? escape.slice(1);
  const code = parseInt(escape.replace(/[\\u{}]/g, ''), 16);
  if (!(code <= LAST_CODE_POINT)) throw errorAt(place, `${escape} is no character; write \\u00e9 or \\u{1f600}`);
  return String.fromCodePoint(code);
}

export function takeLiteral(cursor: Cursor): string | undefined {
  if (!cursor.peek("'")) return undefined;
  const { place } = cursor;
  const quoted = cursor.take(/'[^'\\\n]*(?:\\[^\n][^'\\\n]*)*'/y);
  if (!quoted) throw cursor.error("this ' is never closed");
  if (quoted === "''") throw errorAt(place, 'a literal cannot be empty');
  return quoted.slice(1, -1).replace(ESCAPE, (escape) => unescaped(escape, place));
}

export function takeSet(cursor: Cursor, remarks: Remark[]): CodeRanges {
  const { place } = cursor;
  const written = cursor.take(/\[[^\]\\\n]*(?:\\[^\n][^\]\\\n]*)*\]/y);
  if (!written) throw cursor.error('this [ is never closed');
  const members = written.slice(1, -1).match(IN_SET) ?? [];
  const isProperty = (member: string): boolean => /^\\[pP]\{/.test(member);
  const codeOf = (member: string): number => (member[0] === '\\' ? unescaped(member, place) : member).codePointAt(0)!;
  const parts: (readonly [number, number])[] = [];
  for (let at = 0; at < members.length; at++) {
    const member = members[at];
    if (isProperty(member)) {
      const name = member.slice(3, -1);
      const ranges = propertyRanges(PROPERTIES.get(name.toLowerCase()) ?? name);
      if (!ranges) remarks.push({ ...place, about: 'property', text: name });
      parts.push(...(member[1] === 'P' ? complement(ranges ?? []) : (ranges ?? [])));
    } else if (members[at + 1] === '-' && at + 2 < members.length && !isProperty(members[at + 2])) {
      const [from, to] = [member, members[(at += 2)]].map(codeOf);
      if (from > to) throw errorAt(place, `the range ${member}-${members[at]} runs backwards`);
      parts.push([from, to]);
    } else parts.push([codeOf(member), codeOf(member)]);
    if (parts.length > MAX_SYMBOLS) throw errorAt(place, `a set has more than ${MAX_SYMBOLS} ranges`);
  }
  return merged(parts);
}

/** A quote that is not closed on its line is only an apostrophe, as in a comment of Python's. */
const IN_CODE = /\\[^]|\/\/.*|\/\*|"(?:[^"\\\n]|\\.){0,1000}"|'(?:[^'\\\n]|\\.){0,1000}'|[^\\/"'{}[\]]+|[^]/y;

/** Passes an action or a list of arguments, if one is next. */
export function skipCode(cursor: Cursor, brackets: '{}' | '[]'): boolean {
  const { source, at: first } = cursor.place;
  if (!cursor.take(brackets[0])) return false;
  for (let depth = 1; depth > 0;) {
    const { at } = cursor;
    const text = source.match(at, IN_CODE);
    if (text === undefined) throw source.error(first, `this ${brackets[0]} is never closed`);
    cursor.at = text === '/*' ? source.after({ kind: 'comment', text, at }, '*/') : at + text.length;
    depth += text === brackets[0] ? 1 : text === brackets[1] ? -1 : 0;
  }
  return true;
}
