import type { RichGrammar } from '../../../grammar/grammar';
import { hasLoneSurrogate } from '../../../grammar/lexer';
import type { Notation } from '../../kit/notation';
import { exchangedLexer, exchangedText, type Pair } from './exchange';
import { nonterminalsIn, type RuleStyle } from './nonterminals';
import type { NamedRule } from './rules';
import { tokensOf, type TokenStyle } from './tokens';

/** Ways to write a grammar that should make no difference. Known causes use them. */
export interface Style extends RuleStyle, TokenStyle {
  readonly exchanges?: readonly Pair[];
}

/** The order of the rules counts, and an object would put names such as `1` first. */
const objectOf = (members: readonly NamedRule[]): string =>
  `{\n${members.map(([name, rule]) => `    ${JSON.stringify(name)}: ${JSON.stringify(rule)}`).join(',\n')}\n  }`;

function write(grammar: RichGrammar, style: Style): string {
  const { rules, conflicts } = nonterminalsIn(grammar, style);
  const lexer = grammar.lexer && (style.exchanges ?? []).reduce(exchangedLexer, grammar.lexer);
  const tokens = tokensOf({ ...grammar, lexer }, style);
  const fields = [
    '"name": "sample"',
    `"rules": ${objectOf([...rules, ...tokens.rules])}`,
    `"extras": ${JSON.stringify(tokens.extras)}`,
    ...(conflicts.length > 0 ? [`"conflicts": ${JSON.stringify(conflicts)}`] : []),
    ...(tokens.word === undefined ? [] : [`"word": ${JSON.stringify(tokens.word)}`]),
  ];
  return `{\n  ${fields.join(',\n  ')}\n}\n`;
}

export function treeSitterNotation(styleFor: (grammar: RichGrammar) => Style = () => ({})): Notation {
  return {
    grammarFile: 'grammar.json',
    // A leading underscore hides a rule, and the names of nodes are C strings.
    allows: (name) => !/^_|[;\0]/.test(name) && !hasLoneSurrogate(name),
    write: (grammar) => write(grammar, styleFor(grammar)),
    text: (text, grammar) => (styleFor(grammar).exchanges ?? []).reduce(exchangedText, text),
  };
}
