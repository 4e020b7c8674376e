/** A combined grammar, as both ANTLR and antlr-ng read it. */
import { writePostfix } from '../../../grammar/formats/postfix';
import { type Item, levelsOf, nonterminalsOf, type RichGrammar, type RichRule } from '../../../grammar/grammar';
import { literalsOf } from '../../kit/literals';
import type { NameTest } from '../../kit/names';
import type { Notation } from '../../kit/notation';
import { unusedStem } from '../../kit/words';
import { allows, spelling } from './names';
import { literalSource, patternSource, type Style } from './patterns';

/** A terminal's first entry has its name. Any other entry is given its type, or is skipped. */
function lexerRules({ lexer = [], terminals }: RichGrammar, patterns: readonly string[]): string[] {
  const stem = unusedStem(terminals, 'Entry');
  return lexer.map(({ terminal }, at) => {
    const isNamed = terminal !== null && lexer.findIndex((each) => each.terminal === terminal) === at;
    const command = terminal === null ? ' -> skip' : isNamed ? '' : ` -> type(${terminal})`;
    return `${isNamed ? terminal : stem + at} : ${patterns[at]}${command} ;`;
  });
}

/** The rules of one level differ only in their operator, and must be one alternative to bind equally. */
function merged(rules: readonly RichRule[]): readonly Item[] {
  const [{ lhs, rhs }] = rules;
  const at = rhs[0] === lhs ? 1 : 0;
  return rules.length === 1 ? rhs : rhs.with(at, { op: '()', of: rules.map((rule) => [rule.rhs[at]]) });
}

/** An earlier alternative binds tighter. Those without a level keep their order, and come last. */
function alternativesOf(name: string, grammar: RichGrammar, write: (items: readonly Item[]) => string): string[] {
  const levels = levelsOf(grammar);
  const own = grammar.rules.filter(({ lhs }) => lhs === name);
  const operators = (grammar.precedence ?? []).flatMap(({ assoc }, level) => {
    const rules = own.filter(({ prec }) => levels.get(prec) === level);
    return rules.length === 0 ? [] : `${assoc === 'right' ? '<assoc=right> ' : ''}${write(merged(rules))}`;
  });
  return [...operators.toReversed(), ...own.filter(({ prec }) => !levels.has(prec)).map(({ rhs }) => write(rhs))];
}

/** The first rule is added, and reads the end of the input. Without a lexer the parser is handed tokens. */
function write(grammar: RichGrammar, style: Style): string {
  const { start, terminals, lexer = [] } = grammar;
  const nonterminals = nonterminalsOf(grammar);
  const literals = literalsOf(grammar);
  // A literal stands for a token only if no other rule is that literal too.
  const patterns = lexer.map(({ match }) => patternSource(match, style));
  const symbol = (name: string): string => {
    const literal = literals.has(name) ? literalSource(literals.get(name)!, style) : name;
    const alike = patterns.filter((pattern) => pattern === literal);
    const own = lexer.findIndex(({ terminal }) => terminal === name);
    return alike.length === 1 && patterns[own] === literal ? literal : name;
  };
  const declared = terminals.filter((terminal) => !lexer.some((entry) => entry.terminal === terminal));
  const rules = nonterminals.map((name) => {
    const alternatives = alternativesOf(name, grammar, (items) => writePostfix(items, { symbol, empty: '' }));
    return `${name} : ${alternatives.join(' | ')} ;`;
  });
  return [
    'grammar G;',
    ...(declared.length > 0 ? [`tokens { ${declared.join(', ')} }`] : []),
    `${unusedStem(nonterminals, 'whole')} : ${start} EOF ;`,
    ...rules,
    ...lexerRules(grammar, patterns),
    '',
  ].join('\n');
}

export const notationIn = (style: Style): Notation & { allows: NameTest } => ({
  grammarFile: 'G.g4',
  spelling,
  allows,
  write: (grammar) => write(grammar, style),
});
