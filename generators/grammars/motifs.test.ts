import { indexGrammar } from '../../grammar/indexed';
import { firstProblem } from '../../grammar/problems';
import { classify } from '../../reference/classify';
import { explainConflicts } from '../../reference/conflict-examples';
import { bnf } from '../../testing/grammars';
import { Random } from '../random';
import { JUST_OUTSIDE, KNOTS, LONE_CONFLICTS, PLACES, setInto } from './motifs';

const HOST = bnf('S -> a S b | A; A -> c A | ');
const placed = (motif, seed = 1) =>
  PLACES.map((place) => {
    const random = new Random(seed);
    const grammar = setInto(HOST, motif(random), place, random);
    expect(firstProblem(grammar)).toBeUndefined();
    expect(classify(indexGrammar(grammar)).reduced).toBe(true);
    return indexGrammar(grammar);
  });

test.each(Object.entries(LONE_CONFLICTS))('%s has one kind of LR(1) conflict wherever it is set', (name, motif) => {
  const kind = /reduction/i.test(name) ? 'reduce/reduce' : 'shift/reduce';
  const grammars = placed(motif);
  for (const grammar of name === 'cycle' ? [] : grammars) {
    const kinds = explainConflicts(grammar).flatMap((conflict) => (conflict.class === 'lr1' ? conflict.kind : []));
    expect([...new Set(kinds)]).toEqual([kind]);
  }
  expect(grammars.flatMap((grammar) => classify(grammar).classes)).toEqual([]);
});

test('two rules of one nonterminal can be reduced at once, and so can a cycle and the start rule', () => {
  const choices = (motif) => {
    const [grammar] = placed(motif);
    return explainConflicts(grammar)[0].choices.map(({ action, rule }) => grammar.source.rules[rule]?.lhs ?? action);
  };
  expect(choices(LONE_CONFLICTS.reductionsOfOneNonterminal)).toEqual(['motif A', 'motif A']);
  expect(choices(LONE_CONFLICTS.cycle).sort()).toEqual(['accept', 'motif X']);
});

test.each([
  ['ll1', 'slr1'],
  ['slr1', 'lalr1'],
  ['lalr1', 'lr1'],
])('the motif just outside %s is %s', (outside, inside) => {
  expect(placed(JUST_OUTSIDE[outside]).map((grammar) => classify(grammar).classes[0])).toEqual(Array(3).fill(inside));
});

test.each([
  ['firstRing', 'slr1'],
  ['followRing', 'll1'],
  ['hiddenRightRecursion', 'll1'],
  ['emptyRuns', 'll1'],
  ['rivals', 'slr1'],
  ['sharedGoto', 'lalr1'],
])('%s is %s at any size', (name, expected) => {
  for (let seed = 0; seed < 10; seed++) {
    for (const grammar of placed(KNOTS[name], seed)) expect(classify(grammar).classes).toContain(expected);
  }
});
