/** A pattern of Jison's lexer, as the text of the regular expression that Jison makes of it. */
import type { Cursor } from '../cursor';

const WRITTEN = /\[(?:[^\]\\]|\\[^])*\]|\\(?:[0-7]{1,3}|[rfntvsSbBwWdD]|c[A-Z]|x[\dA-F]{2}|u[\da-fA-F]{4})|[$.^]/y;
const QUOTED = /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'/y;
const SUFFIX = /[?*+]|\{\d+(?:, ?\d+|,)?\}/y;
const MACRO = /\{[a-zA-Z_][\w-]*\}/y;

/** Written out, its macros may be this long. */
const LONGEST = 1_000_000;

const escaped = (text: string): string => text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');

/** A part of a regular expression's text, or a macro by its name. */
export type Part = string | { readonly macro: string; readonly at: number };

function atom(cursor: Cursor, depth: number): Part[] | undefined {
  const { at } = cursor.place;
  const opener = cursor.take(/\((?:\?[:=!])?/y);
  if (opener) {
    const inside = partsOf(cursor, cursor.deeper(depth));
    return [opener, ...inside, cursor.expect(')')];
  }
  const slash = cursor.take(/\/!?/y);
  if (slash) return [slash === '/' ? '(?=' : '(?!', ...(suffixed(cursor, cursor.deeper(depth)) ?? []), ')'];
  if (cursor.take('<<EOF>>')) return ['$'];
  const macro = cursor.take(MACRO);
  if (macro) return [{ macro: macro.slice(1, -1), at }];
  const quoted = cursor.take(QUOTED);
  if (quoted) {
    // A string's only escapes are of its quote, of a backslash, and \u.
    const text = quoted.slice(1, -1).replaceAll(`\\${quoted[0]}`, quoted[0]).replaceAll('\\\\', '\\');
    return [escaped(text).replace(/\\\\(u[\da-fA-F]{4})/g, '\\$1')];
  }
  const written = cursor.take(WRITTEN) ?? cursor.take(/\w[\w-]*/y);
  if (written) return [written];
  const other = cursor.take(/\\./y);
  if (other) return [escaped(other[1])];
  if (cursor.atEnd || cursor.peek(/[\s|)]/y)) return undefined;
  throw cursor.unexpected('a pattern, in which punctuation is quoted');
}

function suffixed(cursor: Cursor, depth: number): Part[] | undefined {
  const parts = atom(cursor, depth);
  for (let suffix; parts && (suffix = cursor.take(SUFFIX));) parts.push(suffix.replace(' ', ''));
  return parts;
}

export function partsOf(cursor: Cursor, depth: number = 0): Part[] {
  const parts: Part[] = [];
  for (let next; (next = cursor.take('|') ? ['|'] : suffixed(cursor, depth));)
    for (const part of next) parts.push(part);
  return parts;
}

/** Unless it is asked to be like Flex, Jison ends a pattern that ends with a letter or a digit at the end of a word. */
export function bounded(parts: readonly Part[]): readonly Part[] {
  const last = parts.at(-1);
  const isWord = typeof last === 'string' && /\w$/.test(last.slice(-1));
  return isWord && !/\\(?:[rfntvsb]|c[A-Z]|x[\dA-F]{2}|u[\da-fA-F]{4}|[0-7]{1,3})$/.test(last.slice(-6))
    ? [...parts, '\\b']
    : parts;
}

/** Gives what writes a pattern out. */
export function expander(
  macros: ReadonlyMap<string, readonly Part[]>,
  cursor: Cursor,
): (parts: readonly Part[]) => string {
  const written = new Map<string, string>();
  let total = 0;
  const expand = (parts: readonly Part[], depth: number): string =>
    parts
      .map((part) => {
        if (typeof part === 'string') return part;
        const { macro, at } = part;
        cursor.at = at;
        if (!macros.has(macro)) throw cursor.error(`there is no macro ${macro}`);
        if (!written.has(macro)) written.set(macro, `(${expand(macros.get(macro)!, cursor.deeper(depth))})`);
        if ((total += written.get(macro)!.length) > LONGEST)
          throw cursor.error(`the macros come to more than ${LONGEST} characters`);
        return written.get(macro)!;
      })
      .join('');
  return (parts) => expand(parts, 0);
}
