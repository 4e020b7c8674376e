import { type Item, levelsOf, nonterminalsOf, type RichGrammar, type RichRule } from '../../../grammar/grammar';
import { BLANK, choice, type NamedRule, type Rule, seq, symbol } from './rules';

/** Ways to write rules that should make no difference. */
export interface RuleStyle {
  /** Each loop is a hidden left-recursive rule, and a conflict within one is declared, so that the parser tries both ways. */
  readonly forksInLoops?: boolean;
  /** The rest of a long sequence is a hidden rule. */
  readonly splitsSequences?: boolean;
}

export interface Nonterminals {
  /** The first is the start. */
  readonly rules: readonly NamedRule[];
  readonly conflicts: readonly (readonly string[])[];
}

const PIECE = 64;

export function nonterminalsIn(grammar: RichGrammar, { forksInLoops, splitsSequences }: RuleStyle): Nonterminals {
  const levels = levelsOf(grammar);
  const added = new Map<string, NamedRule>();
  /** Equal contents share a rule, as equal repeats do. */
  function hidden(stem: string, content: Rule, define: (self: Rule) => Rule): Rule {
    const [key, name] = [stem + JSON.stringify(content), stem + added.size];
    if (!added.has(key)) added.set(key, [name, define(symbol(name))]);
    return symbol(added.get(key)![0]);
  }
  function sequenceOf(items: readonly Item[]): Rule {
    if (!splitsSequences || items.length < 2 * PIECE) return seq(items.map(ruleOf));
    const rest = sequenceOf(items.slice(PIECE));
    return seq([...items.slice(0, PIECE).map(ruleOf), hidden('_rest', rest, () => rest)]);
  }
  function ruleOf(item: Item): Rule {
    if (typeof item === 'string') return symbol(item);
    const sides = item.of.map(sequenceOf);
    if (item.op !== '*' && item.op !== '+') return choice(item.op === '?' ? [...sides, BLANK] : sides);
    const content = choice(sides);
    if (!forksInLoops) return { type: item.op === '*' ? 'REPEAT' : 'REPEAT1', content };
    const loop = hidden('_loop', content, (self) => choice([content, seq([self, content])]));
    return item.op === '*' ? choice([loop, BLANK]) : loop;
  }
  function sideOf({ rhs, prec }: RichRule): Rule {
    const [content, level] = [sequenceOf(rhs), levels.get(prec)];
    if (level === undefined) return content;
    const isLeft = grammar.precedence![level].assoc === 'left';
    return { type: isLeft ? 'PREC_LEFT' : 'PREC_RIGHT', value: level + 1, content };
  }
  const own = [...new Set([grammar.start, ...nonterminalsOf(grammar)])].map((name): NamedRule => [
    name,
    choice(grammar.rules.filter(({ lhs }) => lhs === name).map(sideOf)),
  ]);
  const loops = [...added.values()].filter(([name]) => name.startsWith('_loop'));
  return { rules: [...own, ...added.values()], conflicts: loops.map(([name]) => [name]) };
}
