import fc from 'fast-check';
import { Random } from '../../generators/random';
import { VariedSampler } from '../../generators/sentences/varied-sampler';
import { derivationOf } from '../../grammar/derivation';
import { naiveGrammar } from '../../testing/grammars';
import { Auditor } from '../auditor';
import { Network } from './network';
import { preferredTree } from './preferred-tree';
import { Recogniser } from './recogniser';

test('any grammar accepts what the auditor does, with a tree that derives the input, and varied samples are sentences', () => {
  const agrees = fc.property(naiveGrammar, fc.nat(), (source, seed) => {
    const [network, random] = [new Network(source), new Random(seed)];
    const { grammar } = network;
    const [auditor, sampler] = [new Auditor(grammar), new VariedSampler(grammar)];
    for (let length = 0; length < (grammar.terminalCount > 0 ? 7 : 1); length++) {
      const sentence = sampler.sample(length, random);
      for (const tokens of [sentence ?? [], Array.from({ length }, () => random.int(0, grammar.terminalCount - 1))]) {
        const stepsAt = (at) => [
          at < tokens.length ? { terminal: tokens[at], next: at + 1 } : { terminal: grammar.terminalCount, next: at },
        ];
        const chart = new Recogniser(network, { places: tokens.length, stepsAt });
        const valid = auditor.audit(tokens).derivations > 0;
        if (chart.accepting.length > 0 !== valid || (tokens === sentence && (!valid || tokens.length !== length)))
          return false;
        if (valid && (!sampler.has(tokens.length) || !derivationOf(grammar, preferredTree(chart).tree, tokens)))
          return false;
      }
    }
    return true;
  });
  fc.assert(agrees, { seed: 1, numRuns: 200 });
});
