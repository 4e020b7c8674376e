import { readFileSync, statSync } from 'node:fs';
import { messageOf, UserError } from './errors';

const MAX_BYTES = 256 * 2 ** 20;

/** JSON and grammars begin with an ASCII character, so a zero byte beside it marks UTF-16 as surely as a mark does. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

/** A file's text, from UTF-8 or UTF-16, without a byte-order mark and with `\n` for every line end. */
export function readTextFile(file: string): string {
  let bytes: Buffer;
  try {
    if (statSync(file).size > MAX_BYTES) throw new Error('it is larger than 256 MB');
    bytes = readFileSync(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const reason =
      code === 'ENOENT' ? 'there is no such file' : code === 'EISDIR' ? 'it is a folder' : messageOf(error);
    throw new UserError(`cannot read ${file}: ${reason}`);
  }
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    throw new UserError(`${file} is neither UTF-8 nor UTF-16; save it as UTF-8`);
  }
}

export function readJsonFile(file: string): unknown {
  const text = readTextFile(file);
  if (text.trim() === '') throw new UserError(`${file} is empty`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, problem, position] = /^(.*?)(?: in JSON)?(?: at position (\d+).*)?$/s.exec(messageOf(error))!;
    const lines = text.slice(0, Number(position)).split('\n');
    const place = position === undefined ? '' : `:${lines.length}:${lines.at(-1)!.length + 1}`;
    throw new UserError(`${file}${place}: not valid JSON: ${problem.replace(/\s+/g, ' ')}`);
  }
}
