import { usefulnessOf, withoutUnusedTerminals } from '../../grammar/analysis';
import { type Grammar, nonterminalsOf } from '../../grammar/grammar';
import { indexGrammar } from '../../grammar/indexed';
import { plainNames, renameSymbols } from '../../grammar/rename';
import { Random } from '../random';
import { DIMENSIONS, largeGrammar } from './large';
import { type Family, SMALL_FAMILIES, structured } from './small';
import { type ConflictFinder, Steering } from './steering';

export interface GrammarSettings {
  /** The longest description of an ordinary grammar, in tokens of the meta-grammar. */
  readonly size: number;
  /** The most terminals, nonterminals, rules or symbols in a rule that a large grammar aims for. */
  readonly maxSize: number;
  /** Weights of the large and the structured grammars; 1 is their usual share. */
  readonly capacity: number;
  readonly structure: number;
}

/** Just past each power of two from 16, up to `maxSize`, with the cheap and the costly ones mixed. */
function rungs(maxSize: number): number[] {
  const sizes = [maxSize];
  for (let power = 16; power * 1.2 < maxSize * 0.8; power *= 2) sizes.push(Math.ceil(power * 1.2));
  return sizes;
}

/** The `turn`-th large grammar. Sizes and dimensions take turns, so that any 500 grammars have every pairing. */
function large(turn: number, { maxSize }: GrammarSettings): Family {
  const sizes = rungs(maxSize);
  const dimension = turn % DIMENSIONS.length;
  const round = Math.floor(turn / DIMENSIONS.length);
  const size = sizes[(round + dimension) % sizes.length];
  const topDown = Math.floor(round / sizes.length) % 2 === 0;
  return (context) => largeGrammar(context, DIMENSIONS[dimension], size, topDown);
}

/** Families are dealt from a shuffled deck, not drawn one by one, so that every seed gets the same mix. */
function familyAt(seed: number, index: number, settings: GrammarSettings): Family {
  const largeCount = Math.ceil(4 * settings.capacity);
  const ordinary = [...Object.values(SMALL_FAMILIES), [Math.ceil(8 * settings.structure), structured] as const];
  const deck: (Family | number)[] = ordinary.flatMap(([share, family]) => Array<Family>(share).fill(family));
  deck.push(...Array(largeCount).keys());
  const deal = Math.floor(index / deck.length);
  const card = new Random(seed, deal, -1).shuffled(deck)[index % deck.length];
  return typeof card === 'number' ? large(deal * largeCount + card, settings) : card;
}

/** Lists many harmless terminals first, so that the grammar's own fall past the first word of a bit set. */
function padded(grammar: Grammar, count: number): Grammar {
  const fillers = Array.from({ length: count }, (_, i) => `filler${i}`);
  const rules = [...grammar.rules, { lhs: grammar.start, rhs: fillers }];
  return { ...grammar, terminals: [...fillers, ...grammar.terminals], rules };
}

/** Usually a nonterminal's rules stand together and the start symbol is first, but an engine may count on neither. */
function arranged(grammar: Grammar, { capacity, maxSize }: GrammarSettings, random: Random): Grammar {
  const others = random.shuffled(nonterminalsOf(grammar).filter((symbol) => symbol !== grammar.start));
  const layout = random.float();
  const order = layout < 0.2 ? [...others, grammar.start] : [grammar.start, ...others];
  const rank = new Map(order.map((symbol, i) => [symbol, i]));
  const rules = random.shuffled(grammar.rules);
  if (layout < 0.8) rules.sort((a, b) => rank.get(a.lhs)! - rank.get(b.lhs)!);
  const used = withoutUnusedTerminals(grammar).terminals;
  // An unused terminal excuses a refusal, so only a grammar that has that excuse already gets one.
  const unused = !usefulnessOf(indexGrammar(grammar)).reduced && random.chance(0.5) ? ['unused'] : [];
  const plain = { ...grammar, terminals: random.shuffled([...used, ...unused]), rules };
  const result = random.chance(0.04 * capacity) ? padded(plain, Math.min(64, maxSize)) : plain;
  return renameSymbols(result, plainNames(result));
}

/** Grammar `index` of a seed. It depends on no other grammar. */
export function sampleGrammar(
  seed: number,
  index: number,
  settings: GrammarSettings,
  findConflict: ConflictFinder,
): Grammar {
  const random = new Random(seed, index);
  const family = familyAt(seed, index, settings);
  for (;;) {
    const grammar = arranged(
      family({ random, steering: new Steering(findConflict, random), size: settings.size }),
      settings,
      random,
    );
    if (grammar.terminals.length > 0) return grammar;
  }
}
