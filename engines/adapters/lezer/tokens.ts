/**
 * A grammar's tokens. Of two that match, the one that `@precedence` lists first wins however short it is, so the lexing
 * is `first`. Literals are left to Lezer's own rule, that the longer wins, wherever that gives the same.
 */
import { type RichGrammar, symbolsIn } from '../../../grammar/grammar';
import type { Lexer, LexerEntry } from '../../../grammar/lexer';
import { firstChars, rivalsIn } from '../../kit/overlaps';
import { quoted } from '../../kit/words';
import { declared, type Names } from './names';
import { writePattern } from './patterns';

export interface Tokens {
  /** What stands for a terminal in a rule. */
  readonly uses: ReadonlyMap<string, string>;
  readonly source: string;
}

const block = (lines: readonly string[]): string => `@tokens {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;

const literalOf = ({ match: [only, ...rest] }: LexerEntry): string | undefined =>
  typeof only === 'string' && rest.length === 0 ? only : undefined;

const isSpace = ({ match }: LexerEntry): boolean =>
  firstChars(match).every((range) => /^\s+$/.test(String.fromCodePoint(...range)));

/** As a comment of C, it opens with several characters, and something must close it. */
export const isBlock = ({ match: [open, ...rest] }: LexerEntry): boolean =>
  typeof open === 'string' && [...open].length > 1 && rest.length > 1 && typeof rest.at(-1) === 'string';

interface Entry {
  readonly use: string;
  /** Those of `@tokens`. */
  readonly lines: readonly string[];
  readonly rule?: string;
}

/** A skipped rule of two tokens, with nothing skipped between them. It reads what one token would, if no other can begin there. */
function blockComment(id: string, { match: [open, ...rest] }: LexerEntry): Entry {
  return {
    use: id,
    lines: [`${id}Open { ${writePattern([open])} }`, `${id}Rest { ${writePattern(rest)} }`],
    rule: `@skip {} { ${id} { ${id}Open ${id}Rest } }\n`,
  };
}

function reachableIn({ start, rules }: RichGrammar): Set<string> {
  const reached = new Set([start]);
  for (const symbol of reached)
    for (const { rhs } of rules.filter(({ lhs }) => lhs === symbol))
      for (const part of symbolsIn(rhs)) reached.add(part);
  return reached;
}

function ofLexer(grammar: RichGrammar, lexer: Lexer, { idOf, fresh }: Names): Tokens {
  const [rivals, literals] = [rivalsIn(lexer), lexer.map(literalOf)];
  const entriesOf = (terminal: string | null): number[] =>
    [...lexer.keys()].filter((at) => lexer[at].terminal === terminal);
  const tokens = lexer.map((entry, at): Entry => {
    const { terminal, match } = entry;
    const rule = (use: string, head: string): Entry => ({ use, lines: [`${head} { ${writePattern(match)} }`] });
    if (terminal === null) {
      // As people write them: white space makes no node, and a comment does.
      const id = fresh(isSpace(entry) ? 'space' : 'Comment') + at;
      return isBlock(entry) && !isSpace(entry) && rivals[at].length === 0 ? blockComment(id, entry) : rule(id, id);
    }
    const literal = literals[at];
    if (literal !== undefined && literals.indexOf(literal) === literals.lastIndexOf(literal))
      return { use: quoted(literal), lines: [declared(quoted(literal), terminal)] };
    const id = entriesOf(terminal).length === 1 ? idOf(terminal) : fresh('token') + at;
    return rule(id, declared(id, terminal));
  });
  const list = (entries: readonly number[], between: string): string =>
    entries.map((at) => tokens[at].use).join(between);

  const longerIsEarlier = (a: number, b: number): boolean =>
    literals[a] !== undefined && literals[b] !== undefined && (literals[a].length - literals[b].length) * (a - b) < 0;
  const contested = [...lexer.keys()].filter((at) => rivals[at].length > 0);
  const ordered = contested.filter((at) => !rivals[at].every((other) => longerIsEarlier(at, other)));
  // Lezer leaves out a token that no rule uses, and lets the context choose between literals that never stand together.
  const reached = reachableIn(grammar);
  const isAtRisk = (at: number): boolean => !ordered.includes(at) || !reached.has(lexer[at].terminal ?? grammar.start);
  const meeting = contested.filter((at) => lexer[at].terminal !== null && [at, ...rivals[at]].some(isAtRisk));

  const uses = new Map<string, string>();
  const rules = grammar.terminals.flatMap((terminal, at) => {
    const entries = entriesOf(terminal);
    uses.set(terminal, entries.length === 1 ? tokens[entries[0]].use : fresh('either') + at);
    return entries.length === 1 ? [] : `${uses.get(terminal)} { ${list(entries, ' | ')} }\n`;
  });
  if (meeting.length > 0) rules.push(`@top ${fresh('AnyToken')} { ${list(meeting, ' | ')} }\n`);
  if (entriesOf(null).length > 0) rules.push(`@skip { ${list(entriesOf(null), ' | ')} }\n`);
  rules.push(...tokens.flatMap(({ rule }) => rule ?? []));
  const precedence = ordered.length > 0 ? [`@precedence { ${list(ordered, ', ')} }`] : [];
  return { uses, source: rules.join('') + block([...tokens.flatMap(({ lines }) => lines), ...precedence]) };
}

export function tokensOf(grammar: RichGrammar, names: Names): Tokens {
  if (grammar.lexer) return ofLexer(grammar, grammar.lexer, names);
  const uses = new Map(grammar.terminals.map((name) => [name, names.idOf(name)]));
  return { uses, source: block([...uses].map(([name, id]) => `${declared(id, name)} { ${quoted(name)} " " }`)) };
}
