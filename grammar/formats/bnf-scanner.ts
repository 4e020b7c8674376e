import { type BracketChoice, bracketsAt } from './bnf-brackets';
import { LEXER_LINE } from './bnf-lexer';
import type { CodeRanges } from './code-ranges';
import { MAX_NESTING } from './limits';
import { type Patterns, type Source, type Token, unquote } from './source';

/**
 * The kinds are `quoted`, `angled` and `word` for symbols; `bare` for punctuation that is a terminal; `class`; and
 * `arrow`, `directive`, `lexer`, `empty`, `weight`, `bounds`, `ellipsis`, `special`, `section`, `prec`, `sep`, `mark`
 * and `end`.
 */
export interface BnfToken extends Token {
  /** A symbol's name. */
  readonly name: string;
  /** White space or a comment comes before it. */
  readonly spaced: boolean;
  readonly beginsLine: boolean;
  /** A number such as `[12]` comes before it. */
  readonly numbered?: boolean;
  /** The first comment since the token before. */
  readonly comment?: Token;
  /** A class's characters. */
  readonly ranges?: CodeRanges;
  /** A warning, where it could have been read in another way. */
  readonly doubt?: string;
}

export const CLOSERS: ReadonlyMap<string, string> = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));

const NUMBER = String.raw`\d{1,400}(?:\.\d+)?(?:e[+-]?\d+)?`;
const WORD = String.raw`[\p{L}\p{N}_](?:[\p{L}\p{M}\p{N}_]|-(?=[\p{L}\p{N}]))*`;
const ARROW = String.raw`::?=|-{1,2}>|[→⟶]|[=:]`;

function patternsOf({ text }: Source, escapes: boolean): Patterns {
  const number = String.raw`\[\d+[a-zA-Z]{0,3}\]`;
  // A number alone on its line could be the class that ends the rule above, unless the file begins with one.
  const gap = new RegExp(String.raw`^\s*${number}`).test(text) ? String.raw`\s` : String.raw`[^\S\n]`;
  const head = String.raw`${gap}{0,200}(?:${WORD}|<[^<>\n]{1,200}>)\s{0,200}(?:${ARROW})`;
  return Object.entries({
    blank: /[\s\u200b\ufeff]+/y,
    remark: /#(?!x[\da-fA-F]+\b).*|\/\/.*/y,
    // `(* | /)` is a choice of operators.
    comment: text.includes('*)') ? /\/\*|\(\*(?! ?\|[^\p{L}()\n]{0,40}(?<!\*)\))/uy : /\/\*/y,
    label: new RegExp(String.raw`(?=\[)(?<=^[^\S\n]{0,200})${number}(?=${head})`, 'muy'),
    // The W3C's constraints, such as [WFC: Unique Att Spec].
    note: /\[ ?(?:[A-Z]{2,4}|wfc|vc|nsc): [^\]]{1,200}\]/y,
    // Prose that stands for a body: a link in the W3C's grammars, and a remark in SQL's.
    prose: /\[https?:[^\]\s]{1,400}\]\w*|(?=!!)(?<=::=\s{0,200})!!.*/y,
    section: /(?=[@<])(?<=^[^\S\n]{0,200})(?:@(?:terminals|pass)\b|<\?TOKENS\?>)/my,
    arrow: new RegExp(ARROW, 'y'),
    lexer: LEXER_LINE,
    directive: /%(?:start|token)\b/y,
    empty: /(?:[εϵɛ]|%empty)(?![\p{L}\p{N}_])|""(?!")|''(?!')/uy,
    quoted: escapes ? /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/y : /"[^"\n]+"|'[^'\n]+'/y,
    typographic: /“[^”\n]{1,1000}”|‘[^’\n]{1,1000}’|`[^`\n]+`|"""|'''/y,
    code: /(?:#x0{0,8}(?:10|[\da-fA-F])?[\da-fA-F]{1,4}|U\+(?:10|[\dA-F])?[\dA-F]{4})\b/y,
    angled: /<"(?:[^"\\\n]|\\.){1,1000}">|<[^<>\s|=](?:[^<>\n|]{0,200}[^<>\s|])?>|⟨[^⟨⟩\n]{1,200}⟩/y,
    weight: new RegExp(`@${NUMBER}`, 'y'),
    bounds: /(?<=\S)\{\d+(?:,\d*)?\}/y,
    ellipsis: /\.{2,3}|…/y,
    number: new RegExp(String.raw`(?<![^\s(|])-?${NUMBER}(?![\p{L}\p{N}_-])`, 'uy'),
    word: new RegExp(WORD, 'uy'),
    mark: /[|()[\]{},;]|<[=>]|[>!]=|&&|[^"'\p{C}]/uy,
  });
}

/** The offset after a comment of ISO 14977, which may hold others and may quote their brackets. */
function afterNested(text: string, at: number): number | undefined {
  const brackets = /(["'])(?:\(\*|\*\))\1|\(\*(?!\))|\*\)/g;
  brackets.lastIndex = at + 2;
  for (let depth = 1, found; (found = brackets.exec(text));) {
    depth += found[0] === '(*' ? 1 : found[0] === '*)' ? -1 : 0;
    if (depth === 0) return brackets.lastIndex;
  }
  return undefined;
}

/** A `?` is a suffix after an operand. Elsewhere it opens a special sequence. */
function awaitsOperand(tokens: readonly BnfToken[], quoting: boolean): boolean {
  const [before, last] = [tokens.at(-2), tokens.at(-1)];
  if (/^(?:[=,|([{]|::=)$/.test(last?.text ?? '')) return true;
  const counted = last?.text === '*' && /^\d+$/.test(before?.text ?? '');
  return quoting && (counted || last?.kind === 'arrow' || ['-', '/', '!'].includes(last?.text ?? ''));
}

export interface Dialect {
  /** A backslash in a string escapes. */
  readonly escapes: boolean;
  /** Punctuation is not a terminal unless it is quoted. */
  readonly quoting: boolean;
  /** Without an entry here, brackets that may be a class or an option are one token of the kind `unsure`. */
  readonly choices?: ReadonlyMap<number, BracketChoice>;
}

export function scan(source: Source, { escapes, quoting, choices }: Dialect): BnfToken[] {
  const { text: all } = source;
  const patterns = patternsOf(source, escapes);
  const headPattern = new RegExp(String.raw`(?<=^|[\s;\]])(${WORD}['′]*)\s{0,200}(?:${ARROW})`, 'gu');
  const heads = new Set(Array.from(all.matchAll(headPattern), ([, name]) => name));
  const specialPattern = quoting ? /\?(?=[^?]{0,500}?\w)[^?]{1,500}\?/y : /\?(?=[^?]{0,500}?\w)[^?\n|]{1,500}\?/y;
  const tokens: BnfToken[] = [];
  let before: Pick<BnfToken, 'comment' | 'numbered'> = {};
  let nests = true;
  for (let at = 0, end = 0, depth = 0; at < all.length;) {
    let { kind, text } = source.tokenAt(at, patterns);
    if (kind === 'comment') {
      const nested: number | undefined = nests && text === '(*' ? afterNested(all, at) : undefined;
      nests &&= text !== '(*' || nested !== undefined;
      text = all.slice(at, nested ?? source.after({ kind, text, at }, text === '/*' ? '*/' : '*)'));
    }
    if (['blank', 'remark', 'comment', 'prose', 'label', 'note'].includes(kind)) {
      if (['remark', 'comment', 'prose'].includes(kind)) before = { comment: { kind, text, at }, ...before };
      if (kind === 'label') before = { ...before, numbered: true };
      at += text.length;
      continue;
    }
    let name = text;
    const choice = choices?.get(at);
    const brackets = text === '[' && choice?.isClass !== false ? bracketsAt(source, at, heads, quoting) : undefined;
    const special = text === '?' && awaitsOperand(tokens, quoting) ? source.match(at, specialPattern) : undefined;
    if (brackets) [kind, text, name] = [choice ? 'class' : brackets.kind, brackets.text, brackets.text];
    else if (special)
      [kind, text, name] = [
        'special',
        special,
        special
          .slice(1, -1)
          .trim()
          .replace(/\s*\n\s*/g, ' '),
      ];
    else if (kind === 'word') {
      const primed = text + source.match(at + text.length, /['′]*/y);
      if (heads.has(primed)) text = name = primed;
    } else if (kind === 'number') kind = 'word';
    else if (kind === 'code') [kind, name] = ['quoted', String.fromCodePoint(parseInt(text.slice(2), 16))];
    else if (kind === 'quoted' && text.length === 2) [kind, text, name] = ['quoted', text + text[0], text[0]];
    else if (kind === 'quoted') name = escapes ? unquote(text) : text.slice(1, -1);
    else if (kind === 'typographic') [kind, name] = ['quoted', text.slice(1, -1)];
    else if (kind === 'angled') name = /^<".+">$/.test(text) ? unquote(text.slice(1, -1)) : text.slice(1, -1).trim();
    if (kind === 'arrow' || (kind === 'mark' && ')]}'.includes(text))) depth = kind === 'arrow' ? 0 : depth - 1;
    if (CLOSERS.has(text) && ++depth > MAX_NESTING)
      throw source.error(at, `brackets nest more than ${MAX_NESTING} deep`);
    const beginsLine = end === 0 || all.slice(end, at).includes('\n');
    source.keep(tokens, { kind, text, at, name, spaced: at > end, beginsLine, ...before, doubt: choice?.doubt });
    before = {};
    end = at += text.length;
  }
  return [
    ...tokens,
    { kind: 'end', text: 'the end of the file', at: all.length, name: '', spaced: true, beginsLine: true, ...before },
  ];
}
