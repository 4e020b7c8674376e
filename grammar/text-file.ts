import { readFileSync, statSync } from 'node:fs';
import { messageOf, UserError } from './errors';

/** JSON and grammars begin with an ASCII character, so a zero byte beside it marks UTF-16 as surely as a mark does. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

/** A file's text, from UTF-8 or UTF-16, without a byte-order mark. With a `descriptor`, `file` is only for messages. */
export function readExactText(file: string, maxMegabytes: number = 256, descriptor?: number): string {
  let bytes: Buffer;
  try {
    if (descriptor === undefined && statSync(file).size > maxMegabytes * 2 ** 20)
      throw new Error(`it is larger than ${maxMegabytes} MB`);
    bytes = readFileSync(descriptor ?? file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const reason =
      code === 'ENOENT' ? 'there is no such file' : code === 'EISDIR' ? 'it is a folder' : messageOf(error);
    throw new UserError(`cannot read ${file}: ${reason}`);
  }
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    const lossy = new TextDecoder(encodingOf(bytes)).decode(bytes);
    const place = placeIn(file, lossy, lossy.indexOf('\ufffd'));
    throw new UserError(`${file} is neither UTF-8 nor UTF-16 (see ${place}); save it as UTF-8`);
  }
}

/** The same, with `\n` for every line end. */
export function readTextFile(file: string, maxMegabytes?: number): string {
  return readExactText(file, maxMegabytes).replace(/\r\n?/g, '\n');
}

/** The line of an offset, from 1. */
export function lineIn(text: string, at: number): number {
  let line = 1;
  for (let next = text.indexOf('\n'); next >= 0 && next < at; next = text.indexOf('\n', next + 1)) line++;
  return line;
}

/** `file:line:column` of an offset. Columns count characters, from 1. */
export function placeIn(file: string, text: string, at: number): string {
  const before = text.slice(0, at);
  return `${file}:${lineIn(text, at)}:${[...before.slice(before.lastIndexOf('\n') + 1)].length + 1}`;
}

/** Where a text stops being the beginning of some JSON. `JSON.parse` tells only for some of its errors. */
function jsonErrorOffset(text: string): number {
  const canContinue = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      const position = / at position (\d+)(?: \(.*\))?$/.exec(messageOf(error))?.[1];
      return position === undefined ? messageOf(error).startsWith('Unexpected end') : Number(position) >= length;
    }
  };
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    if (canContinue(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** Parses the part of a file's text from `from` to `to`. */
export function parseJson(file: string, text: string, from: number = 0, to: number = text.length): unknown {
  const part = text.slice(from, to);
  if (text.trim() === '') throw new UserError(`${file} is empty`);
  try {
    return JSON.parse(part);
  } catch (error) {
    const problem = messageOf(error).replace(
      /(?: in JSON)? at position \d+.*$|, (?:\.\.\.)?".*is not valid JSON$/s,
      '',
    );
    const place = placeIn(file, text, from + jsonErrorOffset(part));
    throw new UserError(`${place}: not valid JSON: ${problem.replace(/\s+/g, ' ')}`);
  }
}

export function readJsonFile(file: string): unknown {
  return parseJson(file, readTextFile(file));
}
