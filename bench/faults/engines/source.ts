/** What a parser with positions reads, and what it makes of it. Positions are indexes of the text, or of the tokens. */
import type { EngineInfo, Refusal } from '../../../engines/engine';
import type { Input, RichGrammar } from '../../../grammar/grammar';
import type { Lexer } from '../../../grammar/lexer';

export interface Token {
  /** Null at the end of the input, and absent where nothing matches. */
  readonly terminal?: string | null;
  readonly start: number;
  readonly end: number;
}

export interface Node {
  readonly name: string;
  readonly children: (Node | Token)[];
  start: number;
  end: number;
}

export type Wanted = (terminal: string) => boolean;

export interface Source {
  readonly length: number;
  /** The token after what is skipped at `from`. Only a contextual lexer minds what is `wanted`. */
  read(from: number, wanted: Wanted): Token;
  /** The same for each way in which the lexer may go. */
  readAll(from: number): Token[];
}

export interface Match {
  readonly terminal: string | null;
  readonly end: number;
}

/** The matches at an index between which a lexer has not decided, the best first. */
export type Matcher = (text: string, at: number, wanted: Wanted) => Match[];
export type MatcherOf = (lexer: Lexer) => Matcher;

export interface Failure {
  readonly errorAt: number;
  readonly expected: (string | null)[];
}

/** `hidden` nodes leave their children in their place. */
export type Parsed = Failure | { readonly roots: readonly Node[]; readonly hidden?: ReadonlySet<string> };

export type Parse = (source: Source) => Parsed;

export interface Core<G extends RichGrammar = RichGrammar> extends EngineInfo {
  build(grammar: G): Parse | Refusal;
}

export const ANY: Wanted = () => true;

export function tokenSource(input: Input): Source {
  const read = (at: number): Token =>
    at < input.length ? { terminal: input[at], start: at, end: at + 1 } : { terminal: null, start: at, end: at };
  return { length: input.length, read, readAll: (at) => [read(at)] };
}

export function textSource(text: string, matcher: Matcher): Source {
  const { length } = text;
  return {
    length,
    read(from, wanted) {
      let start = from;
      while (start < length) {
        const [match] = matcher(text, start, wanted);
        if (match === undefined) return { start, end: start };
        if (match.terminal !== null) return { terminal: match.terminal, start, end: match.end };
        start = match.end;
      }
      return { terminal: null, start: length, end: length };
    },
    readAll(from) {
      const [tokens, starts] = [[] as Token[], new Set([from])];
      for (const start of starts) {
        const matches = start < length ? matcher(text, start, ANY) : [];
        if (matches.length === 0) tokens.push({ terminal: start < length ? undefined : null, start, end: start });
        for (const { terminal, end } of matches) {
          if (terminal === null) starts.add(end);
          else tokens.push({ terminal, start, end });
        }
      }
      return tokens;
    },
  };
}
