import { nonterminalsOf, operatorsOf, type RichGrammar } from '../../../grammar/grammar';
import { safeNames } from '../../kit/names';
import type { Notation } from '../../kit/notation';
import { escaped, isWord, quoted, unusedStem } from '../../kit/words';
import { type Scope, sequence } from './expressions';
import { tokensOf, WORDS } from './tokens';

export interface Style {
  /** Releases before 5 have no Unicode mode, and those before 2 may lack `range()`. */
  readonly release: number;
  readonly cache: boolean;
  readonly watched?: boolean;
}

/** Peggy drops the delimiters of a list. Each is noted where it matches, and read back from between the elements. */
const DELIMITED = `  const delimiterAt = [];
  const delimited = (elements) =>
    elements.flatMap(({ start, children }, at) =>
      at === 0 ? children : [...delimiterAt.slice(elements[at - 1].end, start).flat(), ...children]);
`;

/** Reserved words are only kept from labels. */
const isIdentifier = (name: string): boolean =>
  /^[\p{ID_Start}_][\p{ID_Continue}$]*$/u.test(name) && !/[\u{10000}-\u{10ffff}]/u.test(name);

/** The braces in an action must balance, even those in its strings. */
const inCode = (name: string): string => quoted(name).replace(/[{}]/g, escaped);

function write(grammar: RichGrammar, { release, cache, watched = false }: Style): string {
  const { start, terminals, rules, lexer } = grammar;
  const { safe } = safeNames(grammar, undefined, isIdentifier);
  const stem = unusedStem([...safe.values()], '_');
  const tokens = lexer ? tokensOf(lexer, stem, release >= 5) : WORDS;
  const skips = lexer?.some(({ terminal }) => terminal === null);
  const scope: Scope = { depth: 0, watched, skip: skips ? `${stem} ` : '', idOf: (symbol) => safe.get(symbol)! };
  const separators = new Set(operatorsOf(grammar).flatMap(({ separator }) => separator ?? []));

  const alternatives = new Map([start, ...nonterminalsOf(grammar)].map((name) => [name, [] as string[]]));
  for (const { lhs, rhs } of rules) {
    const action = (children: string[]): string => `return node([${[inCode(lhs), ...children].join(', ')}]);`;
    alternatives.get(lhs)!.push(sequence(rhs, scope, action));
  }
  const token = (name: string): string => {
    // Peggy compares each action with all earlier ones, so a word that is its own value is plucked instead.
    if (!lexer && release >= 2 && !separators.has(name))
      return `${scope.idOf(name)} ${quoted(name)} = @${tokens.expressionOf(name)}\n`;
    const value = (separators.has(name) ? 'delimiterAt[offset()] = ' : '') + inCode(name);
    return `${scope.idOf(name)} ${quoted(name)} = ${tokens.expressionOf(name)} { return ${value}; }\n`;
  };
  // Only at the start does a failure to skip count. An error in which no token was tried is then at the first one, not before it.
  const skipping = (): string[] => [
    `${stem}start = ${stem}skipped* tree:${scope.idOf(start)} ${stem} { return tree; }\n`,
    `${stem} "skipped text" = ${stem}skipped*\n`,
    `${stem}skipped "skipped text" = ${tokens.expressionOf(null)}\n`,
  ];
  return [
    // The glue reads the comment.
    cache ? '' : '// no cache\n',
    `{\n  const node = (tree) => Object.assign(tree, { where: ${lexer || release < 2 ? 'location' : 'range'}() });\n`,
    `${separators.size > 0 ? DELIMITED : ''}}\n`,
    // Peggy starts from the first rule.
    ...(skips ? skipping() : []),
    ...[...alternatives].map(([name, sides]) => `${scope.idOf(name)} = ${sides.join('\n  / ')}\n`),
    ...terminals.map(token),
    ...tokens.rules,
  ].join('');
}

export function notationOf(style: Style): Notation {
  return { grammarFile: 'grammar.peggy', allows: isWord, write: (grammar) => write(grammar, style) };
}
