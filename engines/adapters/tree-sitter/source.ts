import { type Item, levelsOf, nonterminalsOf, type RichGrammar, type RichRule } from '../../../grammar/grammar';
import { hasLoneSurrogate } from '../../../grammar/lexer';
import type { Notation } from '../../kit/notation';
import { exchangedLexer, exchangedText, type Pair } from './exchange';
import { BLANK, choice, type NamedRule, type Rule, seq, symbol } from './rules';
import { tokensOf, type TokenStyle } from './tokens';

/** Ways to write a grammar that should make no difference. Known causes use them. */
export interface Style extends TokenStyle {
  readonly exchanges?: readonly Pair[];
}

function ruleOf(item: Item): Rule {
  if (typeof item === 'string') return symbol(item);
  const sides = item.of.map((side) => seq(side.map(ruleOf)));
  if (item.op === '*' || item.op === '+')
    return { type: item.op === '*' ? 'REPEAT' : 'REPEAT1', content: choice(sides) };
  return choice(item.op === '?' ? [...sides, BLANK] : sides);
}

/** The order of the rules counts, and an object would put names such as `1` first. */
const objectOf = (members: readonly NamedRule[]): string =>
  `{\n${members.map(([name, rule]) => `    ${JSON.stringify(name)}: ${JSON.stringify(rule)}`).join(',\n')}\n  }`;

function write(grammar: RichGrammar, style: Style): string {
  const levels = levelsOf(grammar);
  const sideOf = ({ rhs, prec }: RichRule): Rule => {
    const [content, level] = [seq(rhs.map(ruleOf)), levels.get(prec)];
    if (level === undefined) return content;
    return {
      type: grammar.precedence![level].assoc === 'left' ? 'PREC_LEFT' : 'PREC_RIGHT',
      value: level + 1,
      content,
    };
  };
  // The first rule is the start.
  const rules = [...new Set([grammar.start, ...nonterminalsOf(grammar)])].map((name): NamedRule => [
    name,
    choice(grammar.rules.filter(({ lhs }) => lhs === name).map(sideOf)),
  ]);
  const lexer = grammar.lexer && (style.exchanges ?? []).reduce(exchangedLexer, grammar.lexer);
  const tokens = tokensOf({ ...grammar, lexer }, style);
  const fields = [
    '"name": "sample"',
    `"rules": ${objectOf([...rules, ...tokens.rules])}`,
    `"extras": ${JSON.stringify(tokens.extras)}`,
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
