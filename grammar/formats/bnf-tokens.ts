import { UserError } from '../errors';
import { LEXER_LINE } from './bnf-lexer';
import { MAX_NESTING } from './limits';
import { type Patterns, type Source, type Token, unquote } from './source';

/**
 * The kinds are `quoted`, `angled` and `word` for symbols; `bare` for punctuation that is a terminal; `class`; and
 * `arrow`, `directive`, `lexer`, `empty`, `weight`, `bounds`, `ellipsis`, `special`, `prec`, `sep`, `mark` and `end`.
 */
export interface BnfToken extends Token {
  /** A symbol's name. */
  readonly name: string;
  /** White space or a comment comes before it. */
  readonly spaced: boolean;
  readonly beginsLine: boolean;
}

export const CLOSERS: ReadonlyMap<string, string> = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));

const NUMBER = String.raw`\d+(?:\.\d+)?(?:e[+-]?\d+)?`;
const WORD = String.raw`[\p{L}\p{N}_](?:[\p{L}\p{M}\p{N}_]|-(?=[\p{L}\p{N}]))*`;
const ARROW = String.raw`::?=|-{1,2}>|[→⟶]|[=:]`;

function patternsOf({ text }: Source, escapes: boolean): Patterns {
  return Object.entries({
    blank: /[\s\u200b\ufeff]+|#(?!x[\da-fA-F]+\b).*|\/\/.*/y,
    // `(* | /)` is a choice of operators.
    comment: text.includes('*)') ? /\/\*|\(\*(?!\s*\|)/y : /\/\*/y,
    arrow: new RegExp(ARROW, 'y'),
    lexer: LEXER_LINE,
    directive: /%(?:start|token)\b/y,
    empty: /(?:[εϵɛ]|%empty)(?![\p{L}\p{N}_])|""(?!")|''(?!')/uy,
    quoted: escapes ? /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/y : /"[^"\n]+"|'[^'\n]+'/y,
    typographic: /“[^”\n]+”|‘[^’\n]+’|`[^`\n]+`|"""|'''/y,
    code: /#x(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\b/y,
    angled: /<"(?:[^"\\\n]|\\.){1,1000}">|<[^<>\s|=](?:[^<>\n|]{0,200}[^<>\s|])?>|⟨[^⟨⟩\n]{1,200}⟩/y,
    weight: new RegExp(`@${NUMBER}`, 'y'),
    bounds: /(?<=\S)\{\d+(?:,\d*)?\}/y,
    ellipsis: /\.{2,3}|…/y,
    number: new RegExp(String.raw`(?<![^\s(|])-?${NUMBER}(?![\p{L}\p{N}_-])`, 'uy'),
    word: new RegExp(WORD, 'uy'),
    mark: /[|()[\]{},;]|<[=>]|[>!]=|&&|[^"'\p{C}]/uy,
  });
}

const BRACKETS = /\[(?:\\.|[^\s\]\\]|(?<=\[\^?) ){1,400}\]/y;
const RANGE = /\d-\d|[a-z]-[a-z]|[A-Z]-[A-Z]|[^\0-~]-[^\0-~]|\\[ux][\da-fA-F]+-\\[ux][\da-fA-F]+/g;

/** Brackets mean an option, unless what they hold can only be a character class. */
function isSurelyClass(brackets: string): boolean {
  if (/^\[(?:\^.|#x)/.test(brackets)) return true;
  const rest = brackets.replace(RANGE, ' ');
  return rest !== brackets && !/\p{L}\p{L}|^\[["'<]/u.test(rest);
}

function scan(source: Source, escapes: boolean): BnfToken[] {
  const { text: all } = source;
  const patterns = patternsOf(source, escapes);
  const headPattern = new RegExp(String.raw`(?<=^|[\s;\]])(${WORD}['′]*)[ \t\n]{0,200}(?:${ARROW})`, 'gu');
  const heads = new Set(Array.from(all.matchAll(headPattern), ([, name]) => name));
  const hasClasses = (): boolean =>
    Array.from(all.matchAll(new RegExp(`(?<=[\\s(|])${BRACKETS.source}`, 'g'))).some(([each]) => isSurelyClass(each));
  let classes: boolean | undefined;
  const tokens: BnfToken[] = [];
  for (let at = 0, end = 0, depth = 0; at < all.length;) {
    let { kind, text } = source.tokenAt(at, patterns);
    let name = text;
    if (kind === 'blank' || kind === 'comment') {
      at = kind === 'blank' ? at + text.length : source.after({ kind, text, at }, text === '/*' ? '*/' : '*)');
      continue;
    }
    const brackets = text === '[' ? source.match(at, BRACKETS) : undefined;
    const special = text === '?' && /^(?:[=,|([{]|::=)$/.test(tokens.at(-1)?.text ?? '');
    if (brackets && !heads.has(brackets.slice(1, -1))) {
      const plain = !/^\[(?:(["'`]).+\1|<.+>|\w{3,}|.*\p{L}{3}.*)\]$/u.test(brackets);
      if (isSurelyClass(brackets) || (plain && (classes ??= hasClasses())))
        [kind, text, name] = ['class', brackets, brackets];
    } else if (special && source.match(at, /\?[^?\n|]*\w[^?\n|]*\?/y)) {
      text = all.slice(at, all.indexOf('?', at + 1) + 1);
      [kind, name] = ['special', text.slice(1, -1).trim()];
    } else if (kind === 'word') {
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
    source.keep(tokens, { kind, text, at, name, spaced: at > end, beginsLine });
    end = at += text.length;
  }
  return [
    ...tokens,
    { kind: 'end', text: 'the end of the file', at: all.length, name: '', spaced: true, beginsLine: true },
  ];
}

/** Many specifications have no escapes and write a backslash as "\". That reading is taken when only it works. */
export function bnfTokens(source: Source): BnfToken[] {
  if (!/(["'])\\\1/.test(source.text)) return scan(source, true);
  try {
    const tokens = scan(source, true);
    if (!tokens.some(({ kind, text }) => kind === 'mark' && text === '\\')) return tokens;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
  return scan(source, false);
}
