import fc from 'fast-check';
import { derivationOf, treeOf } from '../grammar/derivation';
import { indexGrammar } from '../grammar/indexed';
import { allSequences, naiveGrammar } from '../testing/grammars';
import { Auditor } from './auditor';
import { twoDerivations } from './two-derivations';

test('two different derivations are found just where the auditor counts more than one', () => {
  let ambiguous = 0;
  const property = fc.property(naiveGrammar, (source) => {
    const grammar = indexGrammar(source);
    const auditor = new Auditor(grammar);
    for (const tokens of allSequences([0, 1], 3)) {
      const both = twoDerivations(grammar, tokens);
      expect(both !== undefined).toBe(auditor.audit(tokens)!.derivations > 1);
      if (!both) continue;
      ambiguous++;
      expect(both.map((each) => derivationOf(grammar, treeOf(grammar, each), tokens))).toEqual(both);
      expect(both[0]).not.toEqual(both[1]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
  expect(ambiguous).toBeGreaterThan(100);
});
