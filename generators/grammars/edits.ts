/** Random changes to a grammar. A result may have useless symbols or cycles, and may be in any class. */
import { nullableOf } from '../../grammar/analysis';
import { type Grammar, nonterminalsOf } from '../../grammar/grammar';
import { indexGrammar } from '../../grammar/indexed';
import { renameSymbols } from '../../grammar/rename';
import type { Random } from '../random';
import {
  anySymbol,
  anySymbols,
  type Edit,
  withFreshTerminal,
  withInserted,
  withNonterminal,
  withoutRule,
  withRhs,
  withRules,
} from './parts';

/** A nullable nonterminal: one that the grammar has, or a new empty, optional or repeating one. */
function withNullable(source: Grammar, random: Random): [Grammar, string] {
  const indexed = indexGrammar(source);
  const existing = indexed.names.filter((_, symbol) => nullableOf(indexed)[symbol]);
  if (existing.length > 0 && random.chance(0.4)) return [source, random.pick(existing)];
  const [grammar, item] = random.chance(0.6) ? withFreshTerminal(source) : [source, anySymbol(source, random)];
  return withNonterminal(grammar, (self) =>
    random.shuffled(random.pick([[[]], [[]], [[item], []], [[item], []], [[self, item], []], [[item, self], []]])),
  );
}

const insertSymbol: Edit = (grammar, random) =>
  withInserted(grammar, random.pick(grammar.rules), [anySymbol(grammar, random)], random);

const changeSymbol: Edit = (grammar, random) => {
  const rule = random.pick(grammar.rules);
  const at = random.int(0, Math.max(0, rule.rhs.length - 1));
  return withRhs(grammar, rule, rule.rhs.toSpliced(at, 1, ...anySymbols(grammar, 0, 1, random)));
};

const addRule: Edit = (grammar, random) =>
  withRules(grammar, { lhs: random.pick(nonterminalsOf(grammar)), rhs: anySymbols(grammar, 0, 3, random) });

const dropRule: Edit = (grammar, random) => withoutRule(grammar, random.pick(grammar.rules));

const mergeTerminals: Edit = (grammar, random) =>
  renameSymbols(grammar, new Map([[random.pick(grammar.terminals), random.pick(grammar.terminals)]]));

/** Moves part of a rule, possibly nothing, into a nonterminal of its own. */
const factorOut: Edit = (grammar, random) => {
  const rule = random.pick(grammar.rules);
  const from = random.int(0, rule.rhs.length);
  const to = random.int(from, rule.rhs.length);
  const [extended, part] = withNonterminal(grammar, () => [rule.rhs.slice(from, to)]);
  return withRhs(extended, rule, rule.rhs.toSpliced(from, to - from, part));
};

/** Left, right or centre recursion. */
const recursion: Edit = (grammar, random) => {
  const lhs = random.pick(nonterminalsOf(grammar));
  const side = (): string[] => [random.pick(grammar.terminals), ...anySymbols(grammar, 0, 1, random)];
  const shape = random.int(0, 2);
  return withRules(grammar, { lhs, rhs: [...(shape === 0 ? [] : side()), lhs, ...(shape === 1 ? [] : side())] });
};

/** Left or right recursion behind a nullable symbol. */
const hiddenRecursion: Edit = (source, random) => {
  const lhs = random.pick(nonterminalsOf(source));
  const [grammar, cover] = withNullable(source, random);
  const rhs = [random.pick(grammar.terminals), lhs, cover];
  return withRules(grammar, { lhs, rhs: random.chance(0.6) ? rhs : rhs.reverse() });
};

/** A run of nullable symbols, some of them the same one twice. */
const emptyRun: Edit = (source, random) => {
  const rule = random.pick(source.rules);
  let grammar = source;
  const run: string[] = [];
  for (let length = random.pick([1, 1, 2, 2, 3, 4, 6, 9]); run.length < length;) {
    const [extended, symbol] = run.length > 0 && random.chance(0.4) ? [grammar, run[0]] : withNullable(grammar, random);
    grammar = extended;
    run.push(symbol);
  }
  return withInserted(grammar, rule, run, random);
};

/** An optional part that begins like whatever follows it, or like a neighbour: the decision needs context. */
const optionalLookalike: Edit = (grammar, random) => {
  const rule = random.pick(grammar.rules);
  const at = random.int(0, rule.rhs.length);
  const body = [rule.rhs[at] ?? random.pick(grammar.terminals), ...anySymbols(grammar, 1, 2, random)];
  const [extended, optional] = withNonterminal(grammar, () => [body, []]);
  return withRhs(extended, rule, rule.rhs.toSpliced(at, 0, optional));
};

/** A chain that ends in one of the rule's symbols, or in ε. */
const unitChain: Edit = (source, random) => {
  const rule = random.pick(source.rules);
  const at = random.int(0, Math.max(0, rule.rhs.length - 1));
  let grammar = source;
  const replaced = random.chance(0.7) ? 1 : 0;
  let top = rule.rhs.slice(at, at + replaced);
  for (let links = random.pick([1, 2, 2, 3, 5, 9, 14]); links > 0; links--) {
    const [extended, link] = withNonterminal(grammar, () => [top]);
    [grammar, top] = [extended, [link]];
  }
  return withRhs(grammar, rule, rule.rhs.toSpliced(at, replaced, ...top));
};

const sharedPrefix: Edit = (grammar, random) => {
  const { lhs, rhs } = random.pick(grammar.rules);
  const prefix = rhs.slice(0, random.int(1, Math.max(1, rhs.length)));
  return withRules(grammar, { lhs, rhs: [...prefix, ...anySymbols(grammar, 0, 2, random)] });
};

/** Alternatives that begin with different nullable symbols, so that one state has several ε-reductions. */
const nullableRivals: Edit = (source, random) => {
  const lhs = random.pick(nonterminalsOf(source));
  let grammar = source;
  for (let rivals = random.int(2, 3); rivals > 0; rivals--) {
    const [extended, head] = withNullable(grammar, random);
    const [marked, mark] = withFreshTerminal(extended);
    grammar = withRules(marked, { lhs, rhs: [head, mark] });
  }
  return grammar;
};

/** Shapes that uniform sampling makes too rarely. */
export const STRUCTURE_EDITS: readonly Edit[] = [
  hiddenRecursion,
  hiddenRecursion,
  hiddenRecursion,
  emptyRun,
  emptyRun,
  optionalLookalike,
  unitChain,
  sharedPrefix,
  nullableRivals,
];

export const PLAIN_EDITS: readonly Edit[] = [
  insertSymbol,
  changeSymbol,
  changeSymbol,
  addRule,
  dropRule,
  mergeTerminals,
  factorOut,
  recursion,
];
