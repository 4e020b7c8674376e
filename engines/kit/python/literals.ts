/** Characters and patterns as Python writes them. */
import type { Pattern } from '../../../grammar/lexer';
import { regExpSource } from '../regexp';

/** The escape for a character, in a string or a regular expression. */
export function pythonEscape(character: string): string {
  const hex = character.codePointAt(0)!.toString(16);
  return hex.length > 4 ? `\\U${hex.padStart(8, '0')}` : `\\u${hex.padStart(4, '0')}`;
}

/** Python reads the same expressions as JavaScript does, but for the escape in braces. */
export function pythonRegExp(sequence: readonly Pattern[]): string {
  return regExpSource(sequence, { unicode: true }).replace(/\\(?:u\{(\w+)\}|.)/g, (escape, hex?: string) =>
    hex ? pythonEscape(String.fromCodePoint(parseInt(hex, 16))) : escape,
  );
}

const ESCAPES = new Map(Object.entries({ '\\': '\\\\', '"': '\\"', '\n': '\\n', '\r': '\\r', '\t': '\\t' }));

export function pythonString(text: string): string {
  return `"${text.replace(/(?! )[\\"\p{C}\p{Z}\p{M}]/gu, (each) => ESCAPES.get(each) ?? pythonEscape(each))}"`;
}
