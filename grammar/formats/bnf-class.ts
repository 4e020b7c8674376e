import { type CharRange, LAST_CODE_POINT } from '../lexer';
import { type CodeRanges, complement, merged } from './code-ranges';
import { type Source, type Token, unquote } from './source';

const ESCAPE = String.raw`\\(?:u\{[\da-fA-F]+\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|[pP]\{[\w=]+\}|(?!#x[\da-fA-F])[^])`;
const ITEMS = [new RegExp('#x[\\da-fA-F]+|[^]', 'gu'), new RegExp(`#x[\\da-fA-F]+|${ESCAPE}|[^]`, 'gu')];
const LIKE_AN_ESCAPE = /\\(?:[ntrsSdDwW](?![a-z])|u[\da-fA-F]{4}|[upP]\{|x[\da-fA-F]{2})/;

const properties = new Map<string, CodeRanges>();

/** What `\d`, `\p{L}` or the like matches in JavaScript. */
function rangesOfProperty(escape: string): CodeRanges {
  if (!properties.has(escape)) {
    const pattern = new RegExp(escape, 'u');
    const ranges: [number, number][] = [];
    for (let code = 0, last = -2; code <= LAST_CODE_POINT; code++) {
      if (!pattern.test(String.fromCodePoint(code))) continue;
      if (last === code - 1) ranges.at(-1)![1] = code;
      else ranges.push([code, code]);
      last = code;
    }
    properties.set(escape, ranges);
  }
  return properties.get(escape)!;
}

/** What the rest of a file shows: a backslash that can only be itself, other marks of the W3C's notation, or neither. */
export type Evidence = 'backslash' | 'notation' | undefined;

/** In the W3C's notation a backslash is itself, and a class has no reason to list it twice. In a regular expression it escapes. */
function backslashesIn(text: string, w3c: Evidence): { escapes: boolean; doubt?: string } {
  const count = text.split('\\').length - 1;
  if (count === 0 || /(?<!\\)\\\]$/.test(text)) return { escapes: false };
  if (count > 1 || text.slice(0, -1).includes(']')) return { escapes: true };
  const doubt = `in the class ${text} the backslash is read as an escape; write #x5C for the character itself`;
  if (LIKE_AN_ESCAPE.test(text)) return { escapes: true, ...(w3c && { doubt }) };
  if (!w3c) return { escapes: true, ...(!/\\[-^[]/.test(text) && { doubt }) };
  if (w3c === 'backslash' || !/\\[-^[.*+?$"'()]/.test(text)) return { escapes: false };
  return { escapes: false, doubt: `in the class ${text} the backslash is read as itself, as in the W3C's notation` };
}

/** The characters of a class such as `[^a-z#x20]`. A `-` that is first or last is itself. */
export function readClass(source: Source, { text, at }: Token, w3c: Evidence): { ranges: CodeRanges; doubt?: string } {
  // Drafts of Turtle left the x out of their codes.
  const mended = text.replace(/#([\dA-F]{4,6})-#([\dA-F]{4,6})/g, '#x$1-#x$2');
  const slip = mended === text ? undefined : `in ${text} each # is read as #x`;
  const { escapes, doubt = slip } = backslashesIn(text, w3c);
  const negated = text[1] === '^' && text.length > 3;
  const items = mended.slice(negated ? 2 : 1, -1).match(ITEMS[Number(escapes)])!;
  const isProperty = (item: string): boolean => /^\\(?:[sSdDwW]$|[pP]\{)/.test(item);
  const codeOf = (item: string): number => {
    const hex = /^(?:#x|\\u\{)([\da-fA-F]+)/.exec(item)?.[1];
    const code = hex ? parseInt(hex, 16) : (/^\\./.test(item) ? unquote(`"${item}"`) : item).codePointAt(0)!;
    if (code > LAST_CODE_POINT) throw source.error(at, `${item} is beyond U+10FFFF, the last character`);
    return code;
  };
  const parts: CodeRanges[] = [];
  for (let next = 0; next < items.length; next++) {
    const [from, dash, to] = items.slice(next, next + 3);
    if (isProperty(from)) {
      try {
        parts.push(rangesOfProperty(from));
      } catch {
        throw source.error(at, `${from} is not a Unicode property`);
      }
    } else if (dash === '-' && to !== undefined && !isProperty(to)) {
      const range: CharRange = [codeOf(from), codeOf(to)];
      if (range[0] > range[1]) throw source.error(at, `in ${text}, the range from ${from} to ${to} is empty`);
      parts.push([range]);
      next += 2;
    } else parts.push([[codeOf(from), codeOf(from)]]);
  }
  return { ranges: (negated ? complement : merged)([...new Set(parts)].flat()), ...(doubt && { doubt }) };
}
