import { createRequire } from 'node:module';
import { messageOf } from '../errors';
import { MAX_NESTING } from './limits';
import type { Patterns, Source, Token } from './source';

/** What nearley's parser makes of a file, except that each word is its token. */
export type Item =
  | Token
  | { readonly literal: string }
  | RegExp
  | { readonly token: Token }
  | { readonly mixin: Token }
  | { readonly macrocall: Token; readonly args: readonly Alternative[] }
  | { readonly subexpression: readonly Alternative[] }
  | { readonly ebnf: Item; readonly modifier: string };

export interface Alternative {
  readonly tokens: readonly Item[];
  readonly postprocess?: unknown;
}

export type Production = { readonly at: number } & (
  | { readonly name: Token; readonly rules: readonly Alternative[] }
  | { readonly macro: Token; readonly args: readonly Token[]; readonly exprs: readonly Alternative[] }
  | { readonly body: string }
  | { readonly config: Token; readonly value: Token }
  | { readonly include: string; readonly builtin: boolean }
);

const MAX_PIECE = 10_000;

/** nearley's own tokens, with two differences: a word may have any letters, and comments count as white space. */
const PATTERNS: Patterns = Object.entries({
  ws: /(?:\s+|#.*)+/y,
  arrow: /[=-]+>/y,
  js: /\{%/y,
  word: /[\p{L}\p{M}\p{N}_?+]+/uy,
  string: /"[^\\"\n]*(?:\\.[^\\"\n]*)*"/y,
  btstring: /`[^`]*`/y,
  mark: /:[?*+]|@include|@builtin|[,|$%()@\]]/y,
  charclass: /\.|\[(?:\\.|[^\\\n])+?\]/y,
});

function tokensOf(source: Source): Token[] {
  const tokens: Token[] = [];
  for (let at = 0, depth = 0, suffixes = 0; at < source.text.length; at += tokens.at(-1)!.text.length) {
    if (source.text[at] === "'") throw source.error(at, "unexpected '; nearley's strings take double quotes");
    const opensArguments = source.text[at] === '[' && tokens.at(-1)?.kind === 'word';
    const token = opensArguments ? { kind: 'mark', text: '[', at } : source.tokenAt(at, PATTERNS);
    source.keep(
      tokens,
      token.kind === 'js' ? { ...token, text: source.text.slice(at, source.after(token, '%}')) } : token,
    );
    if (token.text === ')' || token.text === ']') depth--;
    if (token.text === '(' || opensArguments) depth++;
    if (token.kind !== 'ws') suffixes = token.text[0] === ':' ? suffixes + 1 : 0;
    if (depth + suffixes > MAX_NESTING)
      throw source.error(at, `brackets and operators nest more than ${MAX_NESTING} deep`);
  }
  return tokens;
}

/** nearley's parser takes time quadratic in the number of productions, so it is given one at a time. */
function split(source: Source, tokens: readonly Token[]): Token[][] {
  const starts = new Set([0]);
  tokens.forEach(({ kind, text }, at) => {
    if (kind === 'mark' && text[0] === '@') starts.add(at);
    if (kind !== 'arrow') return;
    let head = at - (tokens[at - 1]?.kind === 'ws' ? 2 : 1);
    if (tokens[head]?.text === ']') while (head > 0 && tokens[head--].text !== '[' && !starts.has(head));
    if (tokens[head]?.kind === 'word' && tokens[head - 1]?.kind === 'ws') starts.add(head);
  });
  return [...starts]
    .sort((a, b) => a - b)
    .flatMap((from, at, all) => inPieces(source, tokens.slice(from, all[at + 1])))
    .map((part) => (part.at(-1)?.kind === 'ws' ? part.slice(0, -1) : part))
    .filter((part) => part.length > 0);
}

/** The same holds for the alternatives of a rule, so a long one is cut into several rules of one name. */
function inPieces(source: Source, tokens: Token[]): Token[][] {
  const head = tokens.slice(0, tokens.findIndex(({ kind }) => kind === 'arrow') + 1);
  const pieces: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    const piece = pieces.at(-1)!;
    if (token.kind === 'mark') depth += Number('(['.includes(token.text)) - Number(')]'.includes(token.text));
    if (token.text === '|' && depth === 0 && head.length <= 3 && piece.length > 200) pieces.push([...head]);
    else if (piece.push(token) > MAX_PIECE)
      throw source.error(token.at, `an alternative or a macro has more than ${MAX_PIECE} tokens`);
  }
  return pieces;
}

function valueOf(source: Source, token: Token): unknown {
  const { kind, text, at } = token;
  try {
    if (kind === 'charclass') return Object.assign(new RegExp(text), { at });
    if (kind === 'string') return JSON.parse(text.replaceAll('\t', '\\t'));
  } catch (error) {
    throw source.error(at, kind === 'string' ? `${text} has an escape that JSON lacks` : messageOf(error));
  }
  return kind === 'word' ? token : kind === 'js' ? text.slice(2, -2) : kind === 'btstring' ? text.slice(1, -1) : text;
}

/** Parses with nearley's grammar of itself. */
export function parseNearley(source: Source): Production[] {
  const load = createRequire(__filename);
  const { Grammar, Parser } = load('nearley');
  const grammar = Grammar.fromCompiled(load('nearley/lib/nearley-language-bootstrapped'));
  return split(source, tokensOf(source)).map((tokens) => {
    let next = 0;
    const lexer = {
      reset() {},
      save() {},
      next: () => (next < tokens.length ? nearleyToken(tokens[next++]) : undefined),
    };
    const nearleyToken = (token: Token): object => ({ ...token, type: token.kind, value: valueOf(source, token) });
    const parser = new Parser(grammar, { lexer });
    parser.reportLexerError = (error: Error) => {
      throw error;
    };
    parser.reportError = ({ kind, text, at }: Token) => {
      const found = kind === 'ws' ? 'white space' : JSON.stringify(text.slice(0, 20));
      const hint = text === '|' || text === ')' ? '; an empty alternative is written null' : '';
      throw source.error(at, `unexpected ${found}${hint}`);
    };
    const [productions] = parser.feed('').results;
    const last = tokens.at(-1)!;
    if (!productions)
      throw source.error(last.at + last.text.length, `something is missing after ${last.text.slice(-20)}`);
    return { ...productions[0], at: tokens[0].at };
  });
}
