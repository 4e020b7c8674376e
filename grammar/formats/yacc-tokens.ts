import type { Patterns, Source, Token } from './source';

const QUOTED = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'/y;

/** What hides a brace in C, C++, D, Java and JavaScript. */
const CODE: Patterns = Object.entries({
  comment: /\/\*/y,
  raw: /(?:u8|[uUL])?R"[^\s()\\"]{0,16}\(/y,
  inert: /\/\/.*|\d[\w.]*(?:'\w+)*|\w+|`[^`\\]*(?:\\[^][^`\\]*)*`/y,
  quoted: QUOTED,
  // A slash after an operator cannot divide, so it begins a regular expression.
  regex: /(?=\/)(?<=(?:[(,=:[!&|?{};]|=>|\breturn)\s{0,80})\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,200}\]){1,500}\//y,
  other: /\s+|%\}|\\["']|[^]/y,
});

/** The offset just after the `{ }` or `%{ %}` that `opener` begins. */
function endOfCode(source: Source, opener: Token): number {
  const braces = opener.text === '{';
  for (let at = opener.at + opener.text.length, depth = 1; at < source.text.length;) {
    const token = source.tokenAt(at, CODE);
    const { kind, text } = token;
    if (kind === 'comment') at = source.after(token, '*/');
    else if (kind === 'raw') at = source.after(token, `)${text.slice(text.indexOf('"') + 1, -1)}"`);
    else at += text.length;
    if (braces && text === '{') depth++;
    if (text === '%}' || (braces && text === '}')) depth--;
    if (depth === 0) return at;
  }
  throw source.error(opener.at, `this ${opener.text} is never closed`);
}

function patternsOf(jison: boolean): Patterns {
  return Object.entries({
    comment: /\/\*/y,
    ignored: /\s+|\/\/.*|\[\s*[\p{L}\p{N}_.-]+\s*\]|<(?:->|[^<>\n]|<(?:[^<>\n]|<[^<>\n]*>)*>){0,200}>/uy,
    lexer: /%lex(?![\w-])/y,
    section: /%%/y,
    code: /%?\{|(?:->|→).*/y,
    directive: /%[\w?-]+/y,
    // Jison's strings have no escapes.
    quoted: jison ? /"[^"\n]*"|'[^'\n]*'/y : QUOTED,
    translated: /_\((?=")/y,
    number: /\d\w*/y,
    word: /[\p{L}_.][\p{L}\p{M}\p{N}_.-]*(?<!-(?=>))/uy,
    mark: /[^"']/uy,
  });
}

/**
 * The tokens before and after the first `%%`, up to the second. A piece of code is one token, and is never run.
 * `onLexer` is told where the inside of Jison's `%lex` begins and ends.
 */
export function yaccSections(
  source: Source,
  jison: boolean,
  onLexer?: (from: number, to: number) => void,
): [Token[], Token[]] {
  const patterns = patternsOf(jison);
  const sections: Token[][] = [[]];
  for (let at = 0; at < source.text.length && sections.length < 3;) {
    const token = source.tokenAt(at, patterns);
    const { kind, text } = token;
    if (kind === 'comment') at = source.after(token, '*/');
    else if (kind === 'lexer') at = source.after(token, '/lex');
    else at = kind === 'code' && /^%?\{$/.test(text) ? endOfCode(source, token) : at + text.length;
    if (kind === 'lexer') onLexer?.(token.at + text.length, at - '/lex'.length);
    if (kind === 'section') sections.push([]);
    else if (!['comment', 'ignored', 'lexer', 'translated'].includes(kind)) source.keep(sections.at(-1)!, token);
  }
  if (sections.length < 2) throw source.error(source.text.length, 'expected %% before the rules');
  return [sections[0], sections[1]];
}
