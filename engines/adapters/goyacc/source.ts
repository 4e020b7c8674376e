import { nonterminalsOf, type RichGrammar, type Rule } from '../../../grammar/grammar';
import { hasLoneSurrogate } from '../../../grammar/lexer';
import { mapSymbols, markersOf } from '../../../grammar/rename';
import type { NameTest } from '../../kit/names';
import type { Notation } from '../../kit/notation';
import { NO_LEVEL, yaccPrecedence, yaccRules } from '../../kit/yacc-rules';

/** goyacc has no `%expect`. */
export const EXPECTS_CONFLICTS = '/* Conflicts are expected. */';

/** A token becomes a constant of the package, so it cannot be a word that Go or driver.go has a use for. */
const TAKEN = new Set(
  `break case chan const continue default defer else fallthrough for func go goto if import interface map package range
  return select struct switch type var _ init main append bool byte cap copy false int int8 int16 int32 len make nil panic
  string true uint uint8 uint16 bufio fmt os strconv strings treeNode lastNode nodeCount newNode wordLexer
  tokenCodes`.split(/\s+/),
);

const isConstant = (name: string): boolean => /^(?!yy|__yy)[\p{L}_][\p{L}\p{Nd}_]*$/u.test(name) && !TAKEN.has(name);

/** A terminal that is no constant must be one character. */
const allows: NameTest = (name, isTerminal) =>
  !['error', NO_LEVEL].includes(name) &&
  !hasLoneSurrogate(name) &&
  (isTerminal ? isConstant(name) || /^[^\0]$/u.test(name) : /^[\p{L}_.][\p{L}\d_.$]*$/u.test(name));

function literal(text: string, quote: '"' | "'"): string {
  const escaped = (character: string): string =>
    character === quote || character === '\\'
      ? `\\${character}`
      : /(?! )[\p{C}\p{Z}\p{M}]/u.test(character)
        ? `\\U${character.codePointAt(0)!.toString(16).padStart(8, '0')}`
        : character;
  return quote + [...text].map(escaped).join('') + quote;
}

function action({ lhs, rhs }: Rule): string {
  return `{ $$ = newNode(${[literal(lhs, '"'), ...rhs.map((_, at) => `$${at + 1}`)].join(', ')}) }`;
}

function write(named: RichGrammar<string>): string {
  const tokens = new Map(
    [...named.terminals, ...markersOf(named)].map((name) => [name, isConstant(name) ? name : literal(name, "'")]),
  );
  const grammar = mapSymbols(named, (name) => tokens.get(name) ?? name);
  const { declarations, markOf } = yaccPrecedence(grammar);
  return [
    '%{\npackage main\n%}',
    ...(grammar.defaults ? [EXPECTS_CONFLICTS] : []),
    '%union {\n  node *treeNode\n}',
    ...grammar.terminals.map((token) => `%token <node> ${token}`),
    `%type <node> ${nonterminalsOf(grammar).join(' ')}`,
    ...declarations,
    `%start ${grammar.start}`,
    '%%',
    yaccRules(grammar, (rule) => `${rule.rhs.join(' ')}${markOf(rule)} ${action(rule)}`),
    '%%',
    'var tokenCodes = map[string]int{',
    ...named.terminals.map((name) => `  ${literal(name, '"')}: ${tokens.get(name)},`),
    '}\n',
  ].join('\n');
}

export const goyaccNotation: Notation = { grammarFile: 'grammar.y', allows, write };
