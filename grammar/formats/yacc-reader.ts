import { assemble, type DraftRule, type Mention } from './assemble';
import type { Reading } from './reading';
import { type Source, type Token, unquote } from './source';

const QUOTED = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'/y;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//y;
const CODE = { quoted: QUOTED, comment: COMMENT, other: /[^{}"'/]+|[^]/y };
const PATTERNS = {
  comment: COMMENT,
  ignored: /\s+|%\{[^]*?%\}|%lex\b[^]*?\n\s*\/lex\b|\[[\w.-]+\]|<(?:->|[^<>\n]|<[^>\n]*>)*>|_\((?=")/y,
  section: /%%/y,
  directive: /%[\w?-]+/y,
  quoted: QUOTED,
  number: /\d\w*/y,
  word: /[\p{L}_.][\p{L}\p{N}_.-]*/uy,
  code: /\{|->.*/y,
  mark: /[^"']/y,
};
const PRECEDENCE = ['%left', '%right', '%nonassoc', '%precedence'];
const WITH_ARGUMENT = ['%prec', '%dprec', '%expect', '%expect-rr'];
const IN_RULES = [...WITH_ARGUMENT, '%merge', '%?', '%empty'];

function endOfCode(source: Source, open: number): number {
  for (let at = open, depth = 0; at < source.text.length;) {
    const { text } = source.tokenAt(at, Object.entries(CODE));
    at += text.length;
    if (text === '{') depth++;
    if (text === '}' && --depth === 0) return at;
  }
  throw source.error(open, 'this { is never closed');
}

/** The tokens of the declarations and of the rules. Code is skipped, never run. */
function sections(source: Source): Token[][] {
  const found: Token[][] = [[]];
  for (let at = 0; at < source.text.length && found.length < 3;) {
    const token = source.tokenAt(at, Object.entries(PATTERNS));
    at = token.text === '{' ? endOfCode(source, at) : at + token.text.length;
    if (token.kind === 'section') found.push([]);
    else if (token.kind !== 'ignored' && token.kind !== 'comment') found.at(-1)!.push(token);
  }
  if (found.length < 2) throw source.error(source.text.length, 'expected %% before the rules');
  // Bison also takes declarations among the rules, each ended by a semicolon.
  const [declarations, mixed] = found;
  const body: Token[] = [];
  let declaring = false;
  for (const token of mixed) {
    declaring ||= token.kind === 'directive' && !IN_RULES.includes(token.text);
    (declaring ? declarations : body).push(token);
    declaring &&= token.text !== ';';
  }
  if (declaring) throw source.error(declarations.at(-1)!.at, 'a declaration among the rules must end with ;');
  return [declarations, body];
}

/** Reads Yacc, Bison and Jison. Jison's lexer declares its tokens, so there a name without a rule is a terminal. */
export function readYacc(source: Source, isJison: boolean = false): Reading {
  const [declarations, body] = sections(source);
  const declared = new Set(['error']);
  const aliases = new Map<string, string>();
  const unmodelled = new Map<string, string>();
  const note = (what: string, { at }: Token): void => {
    if (!unmodelled.has(what)) unmodelled.set(what, source.describe(at, `${what} is not modelled`));
  };
  let start: Mention | undefined;
  let [directive, last] = ['', ''];
  for (const token of declarations) {
    const { kind, text, at } = token;
    if (kind === 'directive') [directive, last] = [text, ''];
    if (text === '%ebnf') throw source.error(at, '%ebnf is not supported; write the rules as an .ebnf file');
    if (PRECEDENCE.includes(text)) note(`precedence (${text})`, token);
    if (kind === 'word' && directive === '%start') start ??= { name: text, role: 'nonterminal', at };
    if (kind === 'word' && (directive === '%token' || PRECEDENCE.includes(directive))) declared.add((last = text));
    if (text[0] === '"' && directive === '%token' && last) aliases.set(text, last);
  }
  const jison = isJison || /^%lex\s/m.test(source.text);
  const rules: (DraftRule & { rhs: Mention[] })[] = [];
  for (let i = 0; i < body.length; i++) {
    const token = body[i];
    const { kind, text, at } = token;
    const rule = rules.at(-1);
    if (kind === 'word' && body[i + 1]?.text === ':') rules.push({ lhs: body[i++].text, rhs: [] });
    else if (!rule) throw source.error(at, `expected a rule such as "list: list item", found ${text}`);
    else if (text === '|') rules.push({ lhs: rule.lhs, rhs: [] });
    else if (kind === 'quoted') {
      const name = aliases.get(text) ?? unquote(text);
      if (name) rule.rhs.push({ name, role: jison ? 'either' : 'terminal', at });
    } else if (kind === 'word') {
      if (text === 'error') note('error recovery (error is read as a terminal)', token);
      rule.rhs.push({ name: text, role: jison || declared.has(text) ? 'either' : 'nonterminal', at });
    } else if (kind === 'code') {
      const more = ['word', 'quoted'].includes(body[i + 1]?.kind) && body[i + 2]?.text !== ':';
      if (more) note('the empty rule behind a mid-rule action', token);
    } else if (WITH_ARGUMENT.includes(text) || text === '%merge' || text === '%?') {
      if (!text.startsWith('%expect')) note(text === '%?' ? 'a predicate (%?)' : text, token);
      if (WITH_ARGUMENT.includes(text)) i++;
    } else if (text !== ';' && text !== '%empty') throw source.error(at, `unexpected ${text} in a rule`);
  }
  const { grammar, warnings } = assemble(source, rules, start);
  return { grammar, warnings: [...unmodelled.values(), ...warnings] };
}
