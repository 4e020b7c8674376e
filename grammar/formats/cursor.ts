import type { UserError } from '../errors';
import { MAX_NESTING, MAX_TOKENS } from './limits';
import type { Place } from './mention';
import type { Source } from './source';

/** A place in a file, for a reader whose tokens depend on where they stand. Patterns are sticky. */
export class Cursor {
  private tokens = 0;

  /** `blank` is what may stand between tokens. Where it matches `/*`, all of that comment is skipped. */
  constructor(
    readonly source: Source,
    private readonly blank: RegExp,
    public at: number = 0,
  ) {}

  /** That of the next token. */
  get place(): Place {
    const { source } = this;
    for (let text; (text = source.match(this.at, this.blank));)
      this.at = text === '/*' ? source.after({ kind: 'comment', text, at: this.at }, '*/') : this.at + text.length;
    return { source, at: this.at };
  }

  get atEnd(): boolean {
    return this.place.at >= this.source.text.length;
  }

  peek(token: RegExp | string): string | undefined {
    const { source, at } = this.place;
    if (typeof token !== 'string') return source.match(at, token);
    return source.text.startsWith(token, at) ? token : undefined;
  }

  take(token: RegExp | string): string | undefined {
    const text = this.peek(token);
    if (text === undefined) return undefined;
    if (++this.tokens > MAX_TOKENS) throw this.error(`the file has more than ${MAX_TOKENS} tokens`);
    this.at += text.length;
    return text;
  }

  expect(token: RegExp | string, what: string = String(token)): string {
    const text = this.take(token);
    if (text === undefined) throw this.unexpected(what);
    return text;
  }

  unexpected(what: string): UserError {
    const found = this.peek(/[\p{L}\p{N}_]{1,40}|[^]/uy);
    const shown =
      found === undefined ? 'the end of the file' : found === '\n' ? 'the end of the line' : JSON.stringify(found);
    return this.error(`expected ${what}, found ${shown}`);
  }

  /** The depth inside one more bracket. */
  deeper(depth: number): number {
    if (depth >= MAX_NESTING) throw this.error(`brackets nest more than ${MAX_NESTING} deep`);
    return depth + 1;
  }

  error(message: string): UserError {
    return this.source.error(this.at, message);
  }
}

export function errorAt({ source, at }: Place, message: string): UserError {
  return source.error(at, message);
}
