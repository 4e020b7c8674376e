import { usefulnessOf, withoutUnusedTerminals } from '../../grammar/analysis';
import { expand } from '../../grammar/expansion';
import { type Feature, featuresOf } from '../../grammar/features';
import { distinctRules, type Item, type Operator, operatorsOf, type RichGrammar } from '../../grammar/grammar';
import { plainNames, renameSymbols } from '../../grammar/rename';
import { sampleLexer } from '../lexers/sampler';
import { withKeywordBehind } from '../lexers/steering';
import { twinLexer } from '../lexers/twin';
import { Random } from '../random';
import { withAwkwardNames, withReservedNames } from './awkward-names';
import type { FeatureContext } from './context';
import type { GrammarSettings } from './deck';
import { featureCardAt, LEXED_SHARE } from './feature-deck';
import { throughExpansions } from './operators/draft';
import { type ConflictFinder, Steering } from './steering';

export interface FeatureOracles {
  readonly findConflict: ConflictFinder;
  readonly settle: FeatureContext['settle'];
  readonly matcherOf: FeatureContext['matcherOf'];
}

/** Each keeps a grammar reduced. */
const NEIGHBOURS: Partial<Record<Operator['op'], Operator['op']>> = { '+': '*', '?': '*', '&': '!', '!': '&' };

/** The same but for its lexer, one operator, one associativity, or else the order of the rules: what a careless cache misses. */
function twinOf(grammar: RichGrammar, { matcherOf }: FeatureOracles, random: Random): RichGrammar {
  const { rules, precedence = [], lexer } = grammar;
  if (lexer) return { ...grammar, lexer: twinLexer(lexer, matcherOf, random) };
  if (precedence.length > 0) {
    const at = random.int(0, precedence.length - 1);
    const assoc = precedence[at].assoc === 'left' ? 'right' : 'left';
    return { ...grammar, precedence: precedence.with(at, { ...precedence[at], assoc }) };
  }
  const changeable = operatorsOf(grammar).filter(({ op }) => op in NEIGHBOURS);
  if (changeable.length === 0) return { ...grammar, rules: rules.toReversed() };
  const chosen = random.pick(changeable);
  const changed = (item: Item): Item =>
    typeof item === 'string'
      ? item
      : { ...item, op: item === chosen ? NEIGHBOURS[item.op]! : item.op, of: item.of.map((side) => side.map(changed)) };
  return { ...grammar, rules: distinctRules(rules.map((rule) => ({ ...rule, rhs: rule.rhs.map(changed) }))) };
}

/** Outside precedence, whole nonterminals move, so a PEG keeps its order. The start symbol is usually first. */
function arranged(grammar: RichGrammar, random: Random): RichGrammar {
  const terminals = random.shuffled(withoutUnusedTerminals(grammar).terminals);
  const layout = random.float();
  // Under the defaults the earlier rule wins, which need not be a rule of the earlier nonterminal.
  if (grammar.precedence || grammar.defaults)
    return {
      ...grammar,
      terminals,
      rules: layout < (grammar.defaults ? 0.6 : 0.2) ? random.shuffled(grammar.rules) : grammar.rules,
    };
  if (layout < 0.1) return { ...grammar, terminals };
  const ranks = new Map(grammar.rules.map(({ lhs }) => [lhs, random.float()]));
  ranks.set(grammar.start, layout < 0.25 ? 1 : -1);
  return { ...grammar, terminals, rules: grammar.rules.toSorted((a, b) => ranks.get(a.lhs)! - ranks.get(b.lhs)!) };
}

/** The features that a dealt grammar must have in its own form. */
const SHOWN: readonly Feature[] = ['ebnf', 'separators', 'predicates'];

/** With `names`, one grammar in this many has awkward ones. */
const NAMED_EVERY = 8;

/** Feature grammar `index` of a seed, with some of `features` and no others. It can be made alone. */
export function sampleFeatureGrammar(
  seed: number,
  index: number,
  settings: GrammarSettings,
  features: readonly Feature[],
  oracles: FeatureOracles,
): RichGrammar {
  const random = new Random(seed, index, -3);
  const card = featureCardAt(seed, index, settings, features);
  if (card === 'twin')
    return twinOf(sampleFeatureGrammar(seed, index - 1, settings, features, oracles), oracles, random);
  const steering = new Steering(throughExpansions(oracles.findConflict), random);
  // A description of fewer tokens has no room for an operator.
  const [size, maxSize] = [Math.max(settings.size, 8), Math.max(settings.capacity > 0 ? settings.maxSize : 0, 8)];
  const context = { random, steering, size, maxSize, turn: card.turn, capacity: settings.capacity, ...oracles };
  const wanted = card.features.filter((feature) => SHOWN.includes(feature));
  for (;;) {
    const grammar = arranged(card.family(context, card.features), random);
    const shown = featuresOf(grammar);
    if (grammar.terminals.length === 0 || !wanted.every((feature) => shown.includes(feature))) continue;
    if (!usefulnessOf(expand(grammar).grammar).reduced) continue;
    const plain = renameSymbols(grammar, plainNames(grammar));
    let named = random.chance(0.2 * settings.names) ? withAwkwardNames(plain, random) : plain;
    if (card.features.includes('names')) named = withReservedNames(plain, index, random);
    else if (features.includes('names') && index % NAMED_EVERY === NAMED_EVERY / 2)
      named = withReservedNames(plain, Math.floor(index / NAMED_EVERY), random);
    const isLexed = card.features.includes('text') || (features.includes('text') && random.chance(LEXED_SHARE));
    if (!isLexed || named.lexer) return named;
    const lexer = sampleLexer(random.shuffled(named.terminals), context);
    return { ...named, lexer: random.chance(0.08) ? withKeywordBehind(lexer, random) : lexer };
  }
}
