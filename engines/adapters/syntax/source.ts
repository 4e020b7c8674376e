import { type Level, levelsOf, nonterminalsOf, type RichGrammar, type RichRule } from '../../../grammar/grammar';
import { hasLoneSurrogate, type Pattern } from '../../../grammar/lexer';
import { literalsOf } from '../../kit/literals';
import type { NameTest } from '../../kit/names';
import { regExpSource } from '../../kit/regexp';
import { stringLiteral } from '../../kit/words';
import { NO_LEVEL, placeComments, treeExpression } from '../../kit/yacc-rules';

export type Mode = 'll1' | 'lalr1';

type Tabled = RichGrammar<string>;

/** Notes each rule that the generated LL parser has expanded, and changes nothing else. */
const WATCH_EXPANSIONS =
  'const expand = der; der = (to, t, tt) => { expand(to, t, tt); yyparse.expansions.push(tbl[to][tt]); };';

/**
 * Syntax's docs show only that a rule with one terminal takes its level, so every other level is written. A rule can't
 * be told to have none. But Syntax ranks such a rule below every level, so a lowest one, `NO_LEVEL`, is the same to it.
 */
function markers(grammar: Tabled): (rule: RichRule<string>) => string | undefined {
  const levels = levelsOf(grammar);
  const terminals = new Set(grammar.terminals);
  return ({ rhs, prec }) => {
    const own = rhs.filter((symbol) => terminals.has(symbol));
    if (prec === undefined) return own.some((symbol) => levels.has(symbol)) ? NO_LEVEL : undefined;
    return own.length === 1 && own[0] === prec ? undefined : prec;
  };
}

/**
 * Under a word that it does not know, such as `precedence`, Syntax leaves a conflict within the level, which is exact.
 * It leaves it under the defaults too, so there the level is `right`, which shifts as they would.
 */
function levelEntry({ assoc, symbols }: Level, { defaults }: Tabled): string[] {
  return [assoc === 'precedence' && defaults ? 'right' : assoc, ...symbols];
}

/** Syntax's own symbols, and the one that the adapter adds. */
const RESERVED = ['$', 'ε', '$accept', NO_LEVEL];

/**
 * A symbol is any word that is not in quotes. The rules are the fields of an object, which would put a number before
 * the others and so change their order.
 */
export const allows: NameTest = (name, isTerminal) =>
  /^[^\s"']\S*$/.test(name) && !RESERVED.includes(name) && !hasLoneSurrogate(name) && (isTerminal || /\D/.test(name));

/** Syntax puts a literal into its code as it stands, so one with a quote, a backslash or its macro gets a lex rule instead. */
export function syntaxLiterals(grammar: RichGrammar): Map<string, string> {
  return new Map([...literalsOf(grammar)].filter(([, text]) => !/[\s"'\\]|<<EOF>>/.test(text)));
}

/** `<<EOF>>` is a macro for the end of the text. */
const matcher = (match: readonly Pattern[]): string => regExpSource(match).replaceAll('<<EOF>>', '<<EOF>\\>');

/** Without a lexer, the glue writes each token on a line of its own. */
function lexRules({ lexer, terminals }: Tabled, literals: ReadonlyMap<string, string>): string[][] {
  const entries = lexer ?? terminals.map((terminal) => ({ terminal, match: [`${terminal}\n`] }));
  const action = (name: string): string => `yytext = ${stringLiteral(name)}; return ${stringLiteral(name)};`;
  return entries
    .filter(({ terminal }) => terminal === null || !literals.has(terminal))
    .map(({ terminal, match }) => [matcher(match), terminal === null ? '/* skip */' : action(terminal)]);
}

export function syntaxSource(grammar: Tabled, mode: Mode): string {
  const json = JSON.stringify;
  const literals = syntaxLiterals(grammar);
  const written = (symbol: string): string => (literals.has(symbol) ? `'${literals.get(symbol)}'` : symbol);
  const markerOf = markers(grammar);
  const placeOf = placeComments(grammar);
  const sideOf = (rule: RichRule<string>): unknown => {
    const side = rule.rhs.map(written).join(' ');
    if (mode === 'll1') return side;
    const action = `$$ = ${treeExpression(rule, literals)}; $$.loc = @$${placeOf(rule)}`;
    const prec = markerOf(rule);
    return [side, action, ...(prec === undefined ? [] : [{ prec: written(prec) }])];
  };
  const operators = [
    ...(grammar.rules.some((rule) => markerOf(rule) === NO_LEVEL) ? [['nonassoc', NO_LEVEL]] : []),
    ...(grammar.precedence ?? []).map((level) =>
      levelEntry({ ...level, symbols: level.symbols.map(written) }, grammar),
    ),
  ];
  const definitions = nonterminalsOf(grammar).map(
    (name) => `    ${json(name)}: ${json(grammar.rules.filter(({ lhs }) => lhs === name).map(sideOf))}`,
  );
  const names = [...literals.keys()].map((name) => [written(name), name]);
  const fields = [
    `"mode": ${json(mode.toUpperCase())}`,
    // Only the glue reads these two.
    ...(mode === 'll1' ? [] : [`"flags": "--loc${grammar.defaults ? ' --resolve-conflicts' : ''}"`]),
    ...(mode === 'll1' && names.length > 0 ? [`"names": ${json(names)}`] : []),
    `"start": ${json(grammar.start)}`,
    `"lex": ${json({ rules: lexRules(grammar, literals) })}`,
    ...(operators.length > 0 ? [`"operators": ${json(operators)}`] : []),
    ...(mode === 'll1' ? [`"moduleInclude": ${json(WATCH_EXPANSIONS)}`] : []),
    `"bnf": {\n${definitions.join(',\n')}\n  }`,
  ];
  return `{\n  ${fields.join(',\n  ')}\n}\n`;
}
