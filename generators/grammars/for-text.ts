/** The families for `text` and `names`, where the grammar itself should be one that most engines build. */
import { type Grammar, grammarOfRules, type Item, type RichGrammar, type Rule } from '../../grammar/grammar';
import { manyAlternatives } from '../lexers/large';
import { withSkippedCharacter } from '../lexers/overlaps';
import { times } from '../lexers/patterns';
import { sampleLexer } from '../lexers/sampler';
import { comment, whiteSpace } from '../lexers/skips';
import type { FeatureContext, FeatureFamily } from './context';
import { type Edit, withFreshTerminal, withNonterminal, withRhs } from './parts';
import { inEveryClass, SMALL_FAMILIES } from './small';

const smaller = (context: FeatureContext): FeatureContext => ({ ...context, size: Math.ceil(context.size * 0.6) });

const topDown = (context: FeatureContext): Grammar => inEveryClass(smaller(context));

const bottomUp: FeatureFamily = (context) => SMALL_FAMILIES.slr1[1](smaller(context));

/** Any sequence of tokens is a sentence, so its tree shows just how the text was cut. */
function listOf(count: number, { random }: FeatureContext, hasLoops: boolean): RichGrammar {
  const terminals = times(count, (at) => `t${at}`);
  const loop: Item[][] = [[{ op: '*', of: [['T']] }]];
  const sides = hasLoops ? loop : random.chance(0.85) ? [['T', 'S'], []] : [['S', 'T'], []];
  const tokens = terminals.map((terminal) => ({ lhs: 'T', rhs: [terminal] }));
  return { start: 'S', terminals, rules: [...sides.map((rhs) => ({ lhs: 'S', rhs })), ...tokens] };
}

const tokenList: FeatureFamily = (context, features) =>
  listOf(context.random.int(2, 7), context, features.includes('ebnf'));

const manyTokens: FeatureFamily = (context) => {
  const { maxSize, capacity, turn } = context;
  return listOf(capacity > 0 ? Math.min(maxSize, [66, 260, 34, 130][turn % 4]) : 8, context, false);
};

/** In every fourth, one token is a table of keywords. */
const keywordList: FeatureFamily = (context, features) => {
  const list = tokenList(context, features);
  if (context.capacity === 0 || context.turn % 4 > 0) return list;
  return { ...list, lexer: sampleLexer(list.terminals, context, manyAlternatives(Math.min(context.maxSize, 260))) };
};

/** Puts a symbol that can be empty, or a symbol that has only that in it, at one end of a rule. */
const emptyEdge: Edit = (source, random) => {
  const at = random.int(0, source.rules.length - 1);
  const [extended, terminal] = withFreshTerminal(source);
  let [grammar, edge] = random.chance(0.25)
    ? withNonterminal(source, () => [[]])
    : withNonterminal(extended, () => [[terminal], []]);
  if (random.chance(0.25)) [grammar, edge] = withNonterminal(grammar, () => [[edge]]);
  const rule = grammar.rules[at];
  return withRhs(grammar, rule, random.chance(0.5) ? [edge, ...rule.rhs] : [...rule.rhs, edge]);
};

/** A node that begins or ends with an empty one is where spans go wrong. */
const emptyEdges: FeatureFamily = (context) => {
  const { random, steering } = context;
  let grammar = inEveryClass({ ...context, size: Math.ceil(context.size / 3) });
  for (let left = random.int(2, 4); left > 0; left--)
    grammar = steering.reach(grammar, { inside: 'll1' }, [emptyEdge], 3, 0) ?? grammar;
  return grammar;
};

/** A list of items that begin or end with something empty, so that gaps fall beside empty nodes. Some tools keep a comment as a node. */
const emptyEdgedItems: FeatureFamily = (context, features) => {
  const { random } = context;
  const hasLoops = features.includes('ebnf');
  const item = [
    ['B', 'a'],
    ['a', 'B'],
    ['B', 'a', 'C'],
    ['B', 'C', 'a'],
  ][random.weighted([4, 2, 2, 1])];
  const optional = (lhs: string, symbol: string, ops: readonly ('?' | '*' | '+')[]): RichGrammar['rules'] => {
    const op = random.pick(ops);
    const sides: Item[][] = hasLoops ? [[{ op, of: [[symbol]] }]] : [op === '?' ? [symbol] : [symbol, lhs], []];
    return sides.map((rhs) => ({ lhs, rhs }));
  };
  const edges = item.filter((symbol) => symbol !== 'a');
  const terminals = item.map((symbol) => symbol.toLowerCase());
  const order = random.shuffled(terminals);
  return {
    start: 'S',
    terminals,
    // Where a comment is a node, its faults would hide those of white space.
    lexer: random.chance(0.6)
      ? sampleLexer(order, context, comment)
      : sampleLexer(order, context, undefined, whiteSpace),
    rules: [
      ...optional('S', 'A', ['+', '+', '*']),
      { lhs: 'A', rhs: item },
      ...edges.flatMap((edge) => optional(edge, edge.toLowerCase(), ['*', '*', '?'])),
    ],
  };
};

/** Either of two tokens fits one place, and one text can be read as both. */
const rivalTokens: FeatureFamily = (context) => {
  const host = inEveryClass({ ...context, size: Math.ceil(context.size / 4) });
  const replaced = context.random.pick(host.terminals);
  const rules: Rule[] = [
    ...host.rules.map(({ lhs, rhs }) => ({ lhs, rhs: rhs.map((symbol) => (symbol === replaced ? 'Either' : symbol)) })),
    ...['longer', 'shorter'].map((terminal) => ({ lhs: 'Either', rhs: [terminal] })),
  ];
  const others = grammarOfRules(rules).terminals.filter((each) => host.terminals.includes(each));
  const terminals = ['longer', 'shorter', ...others];
  return { start: host.start, terminals, rules, lexer: sampleLexer(terminals, context, withSkippedCharacter) };
};

const inTurn =
  (...families: FeatureFamily[]): FeatureFamily =>
  (context, features) =>
    families[context.turn % families.length](
      { ...context, turn: Math.floor(context.turn / families.length) },
      features,
    );

export const forText = inTurn(
  ...[tokenList, topDown, emptyEdges, bottomUp, tokenList, rivalTokens, emptyEdgedItems, tokenList],
  ...[topDown, manyTokens, tokenList, emptyEdges, bottomUp, keywordList, topDown, rivalTokens, SMALL_FAMILIES.free[1]],
);

export const forTextWithLoops = inTurn(emptyEdgedItems, tokenList);

export const forNames = inTurn(topDown, topDown, bottomUp);
