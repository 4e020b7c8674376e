/** What one `.lark` file says, before its imports and names are resolved. */
import { Cursor, errorAt } from '../cursor';
import type { Place } from '../mention';
import { type Source, unquote } from '../source';

export type Literal = Place & {
  readonly type: 'string' | 'regexp' | 'range';
  /** A string's text, a regular expression's source, or a range's two ends. */
  readonly text: string;
  readonly flags: string;
  readonly written: string;
};

export type Expression =
  | Literal
  | (Place & { readonly type: 'name'; readonly name: string; readonly args: readonly Expression[] })
  | (Place & { readonly type: 'repeat'; readonly of: Choice; readonly min: number; readonly max: number });

export type Choice = readonly (readonly Expression[])[];

export interface Definition extends Place {
  readonly name: string;
  readonly isTerminal: boolean;
  readonly parameters: readonly string[];
  readonly priority: number;
  /** Undefined for a name that is only declared. */
  readonly body?: Choice;
}

export interface Import extends Place {
  /** The folders and the file, without `.lark`. */
  readonly path: readonly string[];
  readonly relative: boolean;
  /** Each name, and what it is called here. */
  readonly names: readonly (readonly [string, string])[];
}

export interface FileSyntax {
  readonly definitions: readonly (Definition & { readonly manner?: 'override' | 'extend' })[];
  readonly imports: readonly Import[];
  readonly ignored: readonly (Place & { readonly body: Choice })[];
}

const BLANK = /[ \t\f\xa0\ufeff]+|\/\/.*|#.*|\\ *\n/y;
const NAME = /_*[a-zA-Z]\w*/y;

export const isTerminalName = (name: string): boolean => /^_*[A-Z]/.test(name);

/** Lark keeps the backslash of an escape that it does not know. */
function stringOf(quoted: string): string {
  return quoted
    .slice(1, -1)
    .replace(/\\(?:[\\"nftr]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})/g, (escape) =>
      unquote(`"${escape}"`),
    );
}

function literal(cursor: Cursor): Literal | undefined {
  const { place } = cursor;
  const quote = cursor.peek(/["/]/y);
  if (!quote) return undefined;
  const string = /"[^"\\\n]*(?:\\[^\n][^"\\\n]*)*"i?/y;
  const written = cursor.take(quote === '"' ? string : /\/[^/\\]*(?:\\[^][^/\\]*)*\/[imslux]*/y);
  if (!written) throw cursor.error(`this ${quote} is never closed`);
  const end = written.lastIndexOf(quote) + 1;
  const [text, flags] = [
    quote === '"' ? stringOf(written.slice(0, end)) : written.slice(1, end - 1),
    written.slice(end),
  ];
  if (text === '') throw errorAt(place, 'a terminal cannot be empty');
  if (quote === '/' && text.includes('\n') && !flags.includes('x'))
    throw errorAt(place, 'this / is not closed on its line; only the flag x lets it go on');
  if (quote === '/' || !cursor.take('..'))
    return { ...place, type: quote === '"' ? 'string' : 'regexp', text, flags, written };
  const last = cursor.expect(string, 'the end of the range');
  const ends = [text, stringOf(last)];
  if (ends.some((each) => [...each].length !== 1)) throw errorAt(place, 'each end of a range is one character');
  if (ends[0].codePointAt(0)! > ends[1].codePointAt(0)!) throw errorAt(place, 'this range runs backwards');
  return { ...place, type: 'range', text: ends.join(''), flags: '', written: `${written}..${last}` };
}

function listOf<T>(cursor: Cursor, item: () => T, closer: string): T[] {
  const items = [item()];
  while (cursor.take(',')) items.push(item());
  cursor.expect(closer);
  return items;
}

function value(cursor: Cursor, depth: number): Expression {
  const { place } = cursor;
  const found = literal(cursor);
  if (found) return found;
  if (cursor.peek("'")) throw cursor.error('Lark writes a string in double quotes');
  const name = cursor.expect(NAME, 'a name, a string or a regular expression');
  const args = cursor.take('{') ? listOf(cursor, () => value(cursor, cursor.deeper(depth)), '}') : [];
  return { ...place, type: 'name', name, args };
}

function expression(cursor: Cursor, depth: number): Expression {
  const { place } = cursor;
  const opener = cursor.take(/[([]/y);
  const of = opener ? choice(cursor, cursor.deeper(depth)) : [[value(cursor, depth)]];
  if (opener) cursor.expect(opener === '(' ? ')' : ']');
  const atom: Expression = opener ? { ...place, type: 'repeat', of, min: Number(opener === '('), max: 1 } : of[0][0];
  const op = cursor.take(/[?*+~]/y);
  if (!op) return atom;
  const number = (): number => Number(cursor.expect(/\d{1,15}(?!\d)/y, 'a number of at most 15 digits'));
  const min = op === '~' ? number() : Number(op === '+');
  const max = op === '~' ? (cursor.take('..') ? number() : min) : op === '?' ? 1 : Infinity;
  if (min > max) throw errorAt(place, `a repeat cannot have at least ${min} and at most ${max}`);
  return { ...place, type: 'repeat', of: opener === '[' ? [[atom]] : of, min, max };
}

/** A definition goes on where a later line begins with `|`. */
function takeBar(cursor: Cursor): boolean {
  const { at } = cursor;
  while (cursor.take('\n'));
  if (cursor.take('|')) return true;
  cursor.at = at;
  return false;
}

function choice(cursor: Cursor, depth: number): Choice {
  const sides: Expression[][] = [];
  do {
    sides.push([]);
    while (!cursor.atEnd && !cursor.peek(/[|)\]\n]|->/y)) sides.at(-1)!.push(expression(cursor, depth));
    if (cursor.take('->')) cursor.expect(NAME, 'an alias');
  } while (takeBar(cursor));
  return sides;
}

function definition(cursor: Cursor): Definition {
  cursor.take(/!\??|\?!?/y);
  const { place } = cursor;
  const name = cursor.expect(NAME, 'a rule such as "list: item+"');
  const parameters = cursor.take('{') ? listOf(cursor, () => cursor.expect(NAME, 'a name'), '}') : [];
  const priority = cursor.take('.') ? Number(cursor.expect(/[+-]?\d{1,15}/y, 'a priority')) : 0;
  cursor.expect(':', `: after ${name}`);
  return { ...place, name, isTerminal: isTerminalName(name), parameters, priority, body: choice(cursor, 0) };
}

function importOf(cursor: Cursor): Import {
  const { place } = cursor;
  const name = (): string => cursor.expect(NAME, 'a name');
  const relative = cursor.take('.') !== undefined;
  const path = [name()];
  while (cursor.take('.')) path.push(name());
  if (cursor.take('('))
    return { ...place, path, relative, names: listOf(cursor, name, ')').map((each) => [each, each]) };
  const last = path.pop()!;
  if (path.length === 0) throw errorAt(place, `nothing is imported from ${last}; write ${last}.NAME`);
  return { ...place, path, relative, names: [[last, cursor.take('->') ? name() : last]] };
}

export function parseLark(source: Source): FileSyntax {
  const cursor = new Cursor(source, BLANK);
  const file: { [K in keyof FileSyntax]: FileSyntax[K][number][] } = { definitions: [], imports: [], ignored: [] };
  while (!cursor.atEnd) {
    if (cursor.take('\n')) continue;
    const directive = cursor.take(/%(?:import|ignore|declare|override|extend)\b/y)?.slice(1);
    if (directive === 'import') file.imports.push(importOf(cursor));
    else if (directive === 'ignore') file.ignored.push({ ...cursor.place, body: choice(cursor, 0) });
    else if (directive === 'declare') {
      do {
        const [place, name] = [cursor.place, cursor.expect(NAME, 'a name')];
        file.definitions.push({ ...place, name, isTerminal: true, parameters: [], priority: 0 });
      } while (cursor.peek(NAME));
    } else file.definitions.push({ ...definition(cursor), manner: directive as 'override' | 'extend' | undefined });
    if (!cursor.atEnd) cursor.expect('\n', 'the end of the line');
  }
  return file;
}
