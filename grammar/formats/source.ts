import { UserError } from '../errors';
import { placeIn } from '../text-file';
import { inert } from './bnf-writer';
import { MAX_MEGABYTES, MAX_TOKENS } from './limits';

export interface Token {
  readonly kind: string;
  readonly text: string;
  readonly at: number;
}

/** Sticky patterns by kind of token, in the order in which they are tried. */
export type Patterns = readonly (readonly [string, RegExp])[];

/** A grammar file's text, which turns offsets into lines and columns. */
export class Source {
  readonly text: string;

  constructor(
    text: string,
    readonly file: string,
  ) {
    if (text.length > MAX_MEGABYTES * 2 ** 20) throw new UserError(`${file} is larger than ${MAX_MEGABYTES} MB`);
    this.text = text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  }

  describe(at: number, message: string): string {
    return `${placeIn(this.file, this.text, at)}: ${inert(message)}`;
  }

  error(at: number, message: string): UserError {
    return new UserError(this.describe(at, message));
  }

  /** The text that a sticky pattern matches at the offset. */
  match(at: number, pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    return pattern.exec(this.text)?.[0];
  }

  /** The token of the first pattern that matches at the offset. */
  tokenAt(at: number, patterns: Patterns): Token {
    for (const [kind, pattern] of patterns) {
      const text = this.match(at, pattern);
      if (text) return { kind, text, at };
    }
    const found = String.fromCodePoint(this.text.codePointAt(at)!);
    throw this.error(
      at,
      `"'\``.includes(found) ? `this ${found} is never closed` : `unexpected ${JSON.stringify(found)}`,
    );
  }

  /** The offset just after the `closer` of what `opener` began. */
  after(opener: Token, closer: string): number {
    const end = this.text.indexOf(closer, opener.at + opener.text.length);
    if (end < 0) throw this.error(opener.at, `this ${opener.text} is never closed with ${closer}`);
    return end + closer.length;
  }

  /** Adds a token to a list that must stay within the limit. */
  keep<T extends Token>(tokens: T[], token: T): void {
    if (tokens.push(token) > MAX_TOKENS) throw this.error(token.at, `the file has more than ${MAX_TOKENS} tokens`);
  }
}

const ESCAPES = new Map(Object.entries({ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }));

/** The text between quotes, with C's and JSON's escapes. */
export function unquote(quoted: string): string {
  const escape = /\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|x[\da-fA-F]{1,2}|[0-7]{1,3}|.)/g;
  return quoted.slice(1, -1).replace(escape, (_, code: string) => {
    if (/^[0-7]/.test(code)) return String.fromCharCode(parseInt(code, 8));
    return code.length > 1 ? String.fromCodePoint(parseInt(code.slice(1), 16)) : (ESCAPES.get(code) ?? code);
  });
}
