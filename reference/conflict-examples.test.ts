import fc from 'fast-check';
import { GRAMMAR_CLASSES } from '../grammar/grammar';
import { indexGrammar } from '../grammar/indexed';
import { bnf, naiveGrammar } from '../testing/grammars';
import { Auditor } from './auditor';
import { classify } from './classify';
import { explainConflicts } from './conflict-examples';

test('each class that a grammar is outside has a conflict, whose example has its terminal ahead', () => {
  const property = fc.property(naiveGrammar, (source) => {
    const grammar = indexGrammar(source);
    const auditor = new Auditor(grammar);
    fc.pre(classify(grammar).reduced);
    const conflicts = explainConflicts(grammar);
    const has = (...names) => conflicts.some((conflict) => names.includes(conflict.class));
    const outside = [has('ll1'), has('slr1', 'lalr1', 'lr1'), has('lalr1', 'lr1'), has('lr1')];
    expect(GRAMMAR_CLASSES.filter((_, at) => !outside[at])).toEqual(classify(grammar).classes);
    for (const conflict of conflicts) {
      const { before, after } = conflict.example()!;
      expect(after[0] ?? grammar.terminalCount).toBe(conflict.terminals[0]);
      expect(auditor.audit(before)!.viable).toBe(before.length);
      if (conflict.class !== 'slr1') expect(auditor.audit([...before, ...after])!.derivations).toBeGreaterThan(0);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  ['S -> i S | i S e S | x', 'lr1', 'shift/reduce', 'i i x • e x'],
  ['S -> A x y | B x z; A -> a; B -> a', 'lr1', 'reduce/reduce', 'a • x y'],
  ['S -> a A x | b B x | a B y | b A y; A -> c; B -> c', 'lalr1', 'reduce/reduce', 'a c • x'],
  ['S -> L = R | R; L -> * R | id; R -> L', 'slr1', 'shift/reduce', 'id • = id'],
  ['S -> x A a; A -> a b | ', 'lr1', 'shift/reduce', 'x • a'],
  ['S -> x y | x z', 'll1', 'first/first', '• x y'],
])('%s has an %s %s conflict at %s', (text, name, kind, example) => {
  const grammar = indexGrammar(bnf(text));
  const [conflict] = explainConflicts(grammar);
  const { before, after } = conflict.example()!;
  const shown = [...before, -1, ...after].map((token) => grammar.names[token] ?? '•').join(' ');
  expect([conflict.class, conflict.kind, shown]).toEqual([name, kind, example]);
});
