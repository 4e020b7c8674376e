import { Random } from '../../generators/random';
import { firstProblem } from '../../grammar/problems';
import { bnf, EXPRESSIONS } from '../../testing/grammars';
import { sentencesUpTo } from '../../testing/language';
import { shownEquivalent } from './equivalence';
import { mutant, MUTATIONS } from './mutations';

test('a rule that the others imply changes nothing', () => {
  expect(shownEquivalent(bnf('S -> S S | a'), bnf('S -> S S | a | S a S'))).toBe(true);
  expect(shownEquivalent(bnf('S -> a S | '), bnf('S -> S a | '))).toBe(true);
  expect(shownEquivalent(bnf('S -> a S | b'), bnf('S -> S a | b'))).toBe(false);
});

test.each([...MUTATIONS.keys()])('"%s" gives a sound grammar, never shown equivalent where it is not', (kind) => {
  for (let seed = 0; seed < 5; seed++) {
    const changed = mutant(EXPRESSIONS, kind, new Random(seed));
    const differs = String(sentencesUpTo(changed, 5)) !== String(sentencesUpTo(EXPRESSIONS, 5));
    expect([firstProblem(changed), differs && shownEquivalent(EXPRESSIONS, changed)]).toEqual([undefined, false]);
    expect(changed).not.toEqual(EXPRESSIONS);
  }
});
