import { UserError } from '../errors';

export const MAX_CHARACTERS = 4_000_000;
export const MAX_NESTING = 200;

export interface Token {
  readonly kind: string;
  readonly text: string;
  readonly at: number;
}

/** A grammar file's text, which turns offsets into lines and columns. */
export class Source {
  constructor(
    readonly text: string,
    readonly file: string,
  ) {
    if (text.length > MAX_CHARACTERS) throw new UserError(`${file} has more than ${MAX_CHARACTERS} characters`);
  }

  describe(at: number, message: string): string {
    const lines = this.text.slice(0, at).split('\n');
    return `${this.file}:${lines.length}:${[...lines.at(-1)!].length + 1}: ${message}`;
  }

  error(at: number, message: string): UserError {
    return new UserError(this.describe(at, message));
  }

  /** The token of the first sticky pattern that matches at the offset. */
  tokenAt(at: number, patterns: Readonly<Record<string, RegExp>>): Token {
    for (const [kind, pattern] of Object.entries(patterns)) {
      pattern.lastIndex = at;
      const text = pattern.exec(this.text)?.[0];
      if (text) return { kind, text, at };
    }
    const found = JSON.stringify(String.fromCodePoint(this.text.codePointAt(at)!));
    throw this.error(at, `unexpected ${found}; close the quote or comment it opens, or quote it if it is a terminal`);
  }
}

const ESCAPES = new Map(Object.entries({ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }));

export function unquote(quoted: string): string {
  return quoted.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|x[\da-fA-F]{2}|[0-7]{1,3}|.)/g, (_, code: string) => {
    if (/^[0-7]/.test(code)) return String.fromCharCode(parseInt(code, 8));
    return code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES.get(code) ?? code);
  });
}
