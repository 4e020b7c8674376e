import { suggestion } from '../suggest';
import { Draft, type Suffix } from './draft';
import { withJisonLexer } from './jison-lex/reader';
import { jisonRules } from './jison-rules';
import { MAX_NESTING } from './limits';
import type { Mention } from './mention';
import type { Reading } from './reading';
import type { Source, Token } from './source';
import { YaccDeclarations } from './yacc-declarations';
import { YaccPrecedence, type YaccSide } from './yacc-precedence';
import { yaccSections } from './yacc-tokens';

/** The directives that may stand in a rule: how many tokens follow, and what is then not modelled. */
const IN_RULES = new Map<string, [number, string?]>([
  ['%empty', [0]],
  ['%expect', [1]],
  ['%expect-rr', [1]],
  ['%prec', [1]],
  ['%dprec', [1, 'precedence (%dprec)']],
  ['%merge', [0, 'merging (%merge)']],
  ['%?', [1, 'a predicate (%?)']],
]);

const AMONG_RULES =
  /^%(?:start|token|term|nterm|type|left|right|nonassoc|binary|precedence|destructor|printer|code|union|(?:no[-_])?default[-_]prec)$/;

/** Bison also takes some declarations among the rules, each ended by a semicolon. */
function sorted(source: Source, [declarations, mixed]: [Token[], Token[]], jison: boolean): [Token[], Token[]] {
  const body: Token[] = [];
  let opener: Token | undefined;
  for (const token of mixed) {
    const inRule = IN_RULES.has(token.text) || (jison && ['%epsilon', '%include'].includes(token.text));
    if (token.kind === 'directive' && !inRule) opener ??= token;
    if (opener && (token.text === ':' || token.text === '|' || !AMONG_RULES.test(opener.text))) break;
    (opener ? declarations : body).push(token);
    if (token.text === ';') opener = undefined;
  }
  if (opener) {
    const hint = AMONG_RULES.test(opener.text)
      ? '; a declaration here must end with ;'
      : suggestion(opener.text, IN_RULES.keys());
    throw source.error(opener.at, `${opener.text} is no part of a rule${hint}`);
  }
  return [declarations, [...body, { kind: 'end', text: 'the end of the rules', at: source.text.length }]];
}

/** Reads Yacc, Bison and Jison. Jison's lexer declares its tokens, so there a name without a rule is a terminal. */
export function readYacc(source: Source, jison: boolean = /^[ \t]*%(?:lex|ebnf)(?![\w-])/m.test(source.text)): Reading {
  let lexer: [number, number] | undefined;
  const [head, written] = sorted(
    source,
    yaccSections(source, jison, (from, to) => (lexer ??= [from, to])),
    jison,
  );
  const draft = new Draft(source, new Set([...head, ...written].map(({ text }) => text)));
  const declarations = new YaccDeclarations(source, draft, head);
  const body = jison ? jisonRules(source, draft, written, declarations.ebnf) : written;
  const precedence = new YaccPrecedence(source, draft, head);
  const isHead = (at: number): boolean => body[at].kind === 'word' && body[at + 1].text === ':';
  const isSymbol = (at: number): boolean => ['word', 'quoted'].includes(body[at].kind) && !isHead(at);
  const defined = new Set(body.filter((_, at) => isHead(at)).map(({ text }) => text));
  const unmodelled = ({ at }: Token, what: string): void => draft.warn({ source, at }, `${what} is not modelled`);
  let [next, lhs, recovers] = [0, '', false];
  for (const name of declarations.declared()) draft.declared.add(name);

  function symbol(token: Token): Mention {
    const { kind, text, at } = token;
    const as = (name: string, role: Mention['role']): Mention => ({ source, at, name, role });
    if (['error', 'YYerror'].includes(text) && !defined.has(text)) {
      recovers = true;
      unmodelled(token, 'error recovery (error is read as a terminal)');
    }
    if (kind === 'word' && defined.has(text)) return as(text, 'nonterminal');
    if (kind === 'word' && declarations.isToken(text)) return as(declarations.terminal(token), 'terminal');
    if (jison) return as(kind === 'word' ? text : text.slice(1, -1), 'either');
    if (kind === 'quoted') return as(declarations.terminal(token), 'terminal');
    if (draft.declared.size > 0 || text !== text.toUpperCase()) return as(text, 'nonterminal');
    draft.warn({ source, at }, 'there is no %token, so names in capitals that have no rule are read as tokens');
    return as(text, 'either');
  }

  function item(depth: number): Mention {
    const token = body[next++];
    const place = { source, at: token.at };
    if (token.text === '(' && depth >= MAX_NESTING)
      throw source.error(token.at, `brackets nest more than ${MAX_NESTING} deep`);
    const sides = token.text === '(' ? alternatives(depth + 1) : undefined;
    if (sides && body[next++].text !== ')') throw source.error(token.at, 'this ( is never closed');
    let result = sides ? draft.group(lhs, place, sides) : symbol(token);
    while (declarations.ebnf && ['*', '+', '?'].includes(body[next].text))
      result = draft.suffixed(lhs, place, [{ rhs: [result] }], body[next++].text as Suffix);
    return result;
  }

  function alternatives(depth: number): YaccSide[] {
    const sides: YaccSide[] = [{ rhs: [] }];
    for (let action: Token | undefined; ;) {
      const token = body[next];
      const directive = IN_RULES.get(token.text);
      if (token.text === '|') {
        sides.push({ rhs: [] });
        [action, next] = [undefined, next + 1];
      } else if (token.text === '""' || token.text === "''") next++;
      else if (token.kind === 'code' || isSymbol(next) || (declarations.ebnf && token.text === '(')) {
        if (action) sides.at(-1)!.rhs.push(draft.action({ source, at: action.at }));
        action = token.kind === 'code' ? body[next++] : undefined;
        if (!action) sides.at(-1)!.rhs.push(item(depth));
      } else if (directive) {
        if (directive[1]) unmodelled(token, directive[1]);
        if (token.text.startsWith('%expect')) precedence.expectInRule(token, body[next + 1]);
        if (token.text === '%prec') {
          if (!isSymbol(next + 1)) throw source.error(token.at, 'expected a token after %prec');
          if (depth > 0) unmodelled(token, '%prec inside a group');
          if (sides.at(-1)!.written) draft.warn({ source, at: token.at }, 'only the first %prec of a rule is read');
          sides.at(-1)!.written ??= body[next + 1];
        }
        next = Math.min(next + 1 + directive[0], body.length - 1);
      } else if (token.text === '=' && body[next + 1].kind === 'code') next++;
      else if (token.text === ';' && depth === 0 && [';', '|'].includes(body[next + 1].text)) next++;
      else return sides;
    }
  }

  const read: { lhs: string; side: YaccSide; at: number }[] = [];
  while (body[next].kind !== 'end') {
    const { text, at } = body[next];
    if (text === ';') {
      next++;
      continue;
    }
    if (!isHead(next)) {
      const hint = '(*+?'.includes(text) ? '; quote it, or declare %ebnf' : '';
      throw source.error(at, `expected a rule such as "list: list item", found ${text}${hint}`);
    }
    if (declarations.tokens.has(text) && !jison)
      throw source.error(at, `${text} is declared as a token, so it cannot have a rule`);
    [lhs, next] = [text, next + 2];
    for (const side of alternatives(0)) read.push({ lhs, side, at });
  }
  // Literals get their names in the order in which the rules use them, so the precedence is named last.
  const nameOf = (token: Token): string =>
    jison && token.kind === 'quoted' ? token.text.slice(1, -1) : declarations.terminal(token);
  const isTerminal = ({ name, role }: Mention): boolean =>
    role === 'terminal' || (role === 'either' && !defined.has(name));
  const sides = read.map(({ side }) => side);
  const expected = precedence.finish(sides, { nameOf, isTerminal, jison });
  for (const { lhs: name, side, at } of read) draft.add(name, side, { source, at });
  for (const name of jison ? defined : []) draft.declared.delete(name);
  const { grammar, rich, warnings } = draft.finish();
  const aliases = declarations.textsOf(jison ? [] : grammar.terminals);
  const reading = {
    grammar,
    ...(rich && { rich }),
    ...(expected && { expected }),
    warnings,
    ...(recovers && { errorToken: 'error' }),
    ...(aliases.size > 0 && { aliases }),
  };
  return lexer ? withJisonLexer(reading, source, ...lexer) : reading;
}
