/** Edits that push a grammar toward or over a boundary which blind mutation almost never meets. */
import { type Grammar, nonterminalsOf } from '../../grammar/grammar';
import type { Random } from '../random';
import { anySymbol, anySymbols, type Edit, withFreshTerminal, withInserted, withNonterminal, withRules } from './parts';

/** Two sequences that begin differently. One may be empty. */
function withContrast(source: Grammar, random: Random): [Grammar, string[], string[]] {
  const [grammar, mark] = random.chance(0.5) ? withFreshTerminal(source) : [source, random.pick(source.terminals)];
  const others = grammar.terminals.filter((terminal) => terminal !== mark);
  const tail = (): string[] => (random.chance(0.25) ? [anySymbol(grammar, random)] : []);
  const second = others.length === 0 || random.chance(0.2) ? [] : [random.pick(others), ...tail()];
  return [grammar, [mark, ...tail()], second];
}

/**
 * Twin nonterminals with a common body, told apart only by what follows them, and that differently in two left
 * contexts. All four combinations defeat LALR(1), which merges the contexts; fewer defeat only SLR(1).
 */
export function crossedContexts(combinations: 3 | 4): Edit {
  return (source, random) => {
    const body = random.chance(0.5) ? random.pick(source.rules).rhs : anySymbols(source, 1, 2, random);
    const [withFirst, first] = withNonterminal(source, () => [body]);
    const [withTwins, second] = withNonterminal(withFirst, () => [body]);
    const [withLefts, p, q] = withContrast(withTwins, random);
    const [grammar, x, y] = withContrast(withLefts, random);
    const all = [
      [...p, first, ...x],
      [...p, second, ...y],
      [...q, first, ...y],
      [...q, second, ...x],
    ];
    const sides = random.shuffled(all).slice(0, combinations);
    if (random.chance(0.5)) {
      const lhs = random.pick(nonterminalsOf(source));
      return withRules(grammar, ...sides.map((rhs) => ({ lhs, rhs })));
    }
    const [extended, host] = withNonterminal(grammar, () => sides);
    return withInserted(extended, random.pick(source.rules), [host], random);
  };
}

/** A second way to derive something, which makes a reduced grammar ambiguous. */
export const addAmbiguity: Edit = (grammar, random) => {
  const { lhs, rhs } = random.pick(grammar.rules);
  const terminal = random.pick(grammar.terminals);
  const operator = { lhs, rhs: [lhs, terminal, lhs] };
  const [withTwin, twin] = withNonterminal(grammar, () => [rhs]);
  const [withEmpty, empty] = withNonterminal(grammar, () => [[]]);
  const [withEither, either] = withNonterminal(withEmpty, () => [[empty], []]);
  const danglingElse = [
    { lhs, rhs: [terminal, lhs] },
    { lhs, rhs: [terminal, lhs, random.pick(grammar.terminals), lhs] },
  ];
  return random.pick([
    withRules(grammar, operator),
    withRules(withTwin, { lhs, rhs: [twin] }),
    withRules(grammar, ...danglingElse),
    withInserted(withEither, random.pick(grammar.rules), [either, either], random),
    withRules(grammar, { lhs, rhs: [lhs, terminal] }, { lhs, rhs: [random.pick(grammar.terminals), lhs] }),
  ]);
};

/** A cycle: direct, through another nonterminal, or beside an empty one. */
export const addCycle: Edit = (source, random) => {
  const lhs = random.pick(nonterminalsOf(source));
  const [viaUnit, unit] = withNonterminal(source, () => [[lhs]]);
  const [viaEmpty, empty] = withNonterminal(source, () => [[], [random.pick(source.terminals)]]);
  return random.pick([
    withRules(source, { lhs, rhs: [lhs] }),
    withRules(viaUnit, { lhs, rhs: [unit] }),
    withRules(viaEmpty, { lhs, rhs: random.shuffled([lhs, empty]) }),
  ]);
};

/** A nonterminal that nothing reaches, or one that derives nothing. */
export const addUselessSymbol: Edit = (source, random) => {
  if (random.chance(0.5)) return withNonterminal(source, () => [anySymbols(source, 0, 3, random)])[0];
  const [grammar, endless] = withNonterminal(source, (self) => [
    random.shuffled([self, random.pick(source.terminals)]),
  ]);
  const rhs = random.shuffled([endless, ...anySymbols(source, 0, 2, random)]);
  return withRules(grammar, { lhs: random.pick(nonterminalsOf(source)), rhs });
};
