import type { Reading } from './reading';
import { identifiersOf, isIdentifier, productionsOf } from './writer-parts';
import { decodeToken, encodeToken } from './yacc-names';

const RESERVED = ['error', 'YYerror', 'YYEOF', 'YYUNDEF', 'YYEMPTY', 'YYACCEPT'];
const ESCAPES = new Map(Object.entries({ '\n': '\\n', '\t': '\\t', '\r': '\\r', '\\': '\\\\', "'": "\\'" }));

/** How a terminal is declared, and how rules name it. */
function tokenOf(terminal: string): { declaration: string; use: string } {
  const same = (text: string): { declaration: string; use: string } => ({ declaration: text, use: text });
  if (isIdentifier(terminal) && !RESERVED.includes(terminal) && decodeToken(terminal) === terminal)
    return same(terminal);
  if (/^[ -~\n\t\r]$/.test(terminal)) return same(`'${ESCAPES.get(terminal) ?? terminal}'`);
  if (/[\p{C}\p{Zl}\p{Zp}]/u.test(terminal)) return same(encodeToken(terminal));
  return { declaration: `${encodeToken(terminal)} ${JSON.stringify(terminal)}`, use: JSON.stringify(terminal) };
}

/** A file for Bison. The prefix keeps a terminal such as `if` from clashing with C. */
export function writeYacc({ grammar, errorToken }: Reading): string {
  const tokens = new Map(grammar.terminals.filter((each) => each !== errorToken).map((each) => [each, tokenOf(each)]));
  const productions = productionsOf(grammar);
  const names = identifiersOf(productions.keys(), [
    ...RESERVED,
    ...grammar.terminals,
    ...grammar.terminals.map(encodeToken),
  ]);
  const nameOf = (symbol: string): string => names.get(symbol) ?? tokens.get(symbol)?.use ?? 'error';
  const blocks = [...productions].map(([lhs, rules]) => {
    const sides = rules.map(({ rhs }) => rhs.map(nameOf).join(' ') || '%empty');
    return `${nameOf(lhs)}\n  : ${sides.join('\n  | ')}\n  ;\n`;
  });
  const declarations = [...tokens.values()].map(({ declaration }) => `%token ${declaration}`);
  return [
    '%define api.token.prefix {TOK_}',
    ...declarations,
    `%start ${nameOf(grammar.start)}`,
    '',
    '%%',
    '',
    ...blocks,
  ].join('\n');
}
