import { type Item, levelsOf, nonterminalsOf, type RichGrammar, type RichRule } from '../../../grammar/grammar';
import { hasLoneSurrogate } from '../../../grammar/lexer';
import type { Notation } from '../../kit/notation';
import { exchangedLexer, exchangedText, type Pair } from './exchange';
import { BLANK, choice, type NamedRule, type Rule, seq, symbol } from './rules';
import { tokensOf, type TokenStyle } from './tokens';

/** Ways to write a grammar that should make no difference. Known causes use them. */
export interface Style extends TokenStyle {
  readonly exchanges?: readonly Pair[];
  /** Each loop is a hidden left-recursive rule, and a conflict within one is declared, so that the parser tries both ways. */
  readonly forksInLoops?: boolean;
}

/** `repeated` gives the rule for one or more rounds of a loop, where the tool's own is not to be used. */
function ruleOf(item: Item, repeated?: (content: Rule) => Rule): Rule {
  if (typeof item === 'string') return symbol(item);
  const sides = item.of.map((side) => seq(side.map((part) => ruleOf(part, repeated))));
  if (item.op !== '*' && item.op !== '+') return choice(item.op === '?' ? [...sides, BLANK] : sides);
  if (!repeated) return { type: item.op === '*' ? 'REPEAT' : 'REPEAT1', content: choice(sides) };
  return choice([repeated(choice(sides)), ...(item.op === '*' ? [BLANK] : [])]);
}

/** The order of the rules counts, and an object would put names such as `1` first. */
const objectOf = (members: readonly NamedRule[]): string =>
  `{\n${members.map(([name, rule]) => `    ${JSON.stringify(name)}: ${JSON.stringify(rule)}`).join(',\n')}\n  }`;

function write(grammar: RichGrammar, style: Style): string {
  const levels = levelsOf(grammar);
  const loops = new Map<string, NamedRule>();
  function repeated(content: Rule): Rule {
    const [key, name] = [JSON.stringify(content), `_loop${loops.size}`];
    if (!loops.has(key)) loops.set(key, [name, choice([content, seq([symbol(name), content])])]);
    return symbol(loops.get(key)![0]);
  }
  const sideOf = ({ rhs, prec }: RichRule): Rule => {
    const [content, level] = [seq(rhs.map((item) => ruleOf(item, style.forksInLoops ? repeated : undefined))), levels.get(prec)];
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
    `"rules": ${objectOf([...rules, ...loops.values(), ...tokens.rules])}`,
    `"extras": ${JSON.stringify(tokens.extras)}`,
    ...(loops.size > 0 ? [`"conflicts": ${JSON.stringify([...loops.values()].map(([name]) => [name]))}`] : []),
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
