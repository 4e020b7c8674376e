/** Inputs on which a smaller grammar, or the same one, might still show a fault. */
import { shortSequences } from '../../generators/invalid/mutants';
import { Random } from '../../generators/random';
import { pumps } from '../../generators/sentences/pumping';
import { RulePaths } from '../../generators/sentences/rule-paths';
import { type Derivation, sentenceOf } from '../../grammar/derivation';
import { settlesConflicts } from '../../grammar/features';
import type { IndexedGrammar, Tokens } from '../../grammar/indexed';
import { resolveConflicts } from '../../reference/precedence/resolve';
import { take, withoutRuns } from '../common/sequences';
import { InputSet } from '../plan/input-set';
import { sentencesByLength } from '../plan/inputs';
import { edgeMisses, mutantsOf } from '../plan/near-misses';
import { conflictInputs } from '../plan/settled-conflicts';

/** Longer than this, an input is looked for by pumping. */
const SHORT = 8;

function* pumped(
  grammar: IndexedGrammar,
  lengths: readonly number[],
  valid: boolean,
  random: Random,
): Generator<Tokens> {
  for (const pump of take(pumps(grammar, random, Math.max(...lengths) + SHORT), 3)) {
    for (const length of lengths) {
      const { tokens } = pump.sentence(pump.roundsFor(length));
      yield tokens;
      if (!valid) for (const miss of edgeMisses(grammar, tokens, random)) yield miss.tokens;
    }
  }
}

/** A small fixed campaign for a changed grammar, whose old input of `length` tokens may no longer fit it. */
export function freshProbes(grammar: IndexedGrammar, length: number, valid: boolean): Tokens[] {
  const random = new Random(0);
  const inputs = new InputSet();
  inputs.addWithin(40, sentencesByLength(grammar, Math.min(length, SHORT) + 2, 6, random));
  inputs.addWithin(30 + grammar.rules.length * 2, new RulePaths(grammar).missing(2, random, length + 2 * SHORT));
  const resolution = settlesConflicts(grammar.source) && resolveConflicts(grammar, 'lalr1');
  if (resolution) inputs.addWithin(60, conflictInputs(resolution, random, length + 2 * SHORT));
  const sentences = inputs.all.map(({ tokens }) => tokens);
  for (const tokens of shortSequences(grammar, valid ? 10 : 45, SHORT)) inputs.add({ tokens });
  inputs.addWithin(valid ? 5 : 40, mutantsOf(grammar, sentences, random));
  if (length > SHORT) for (const tokens of pumped(grammar, [length], valid, random)) inputs.add({ tokens });
  return inputs.all.map(({ tokens }) => tokens).sort((a, b) => a.length - b.length);
}

/** The sentence with a node replaced by a descendant of the same nonterminal, from the farthest to the nearest. */
function* hoisted(grammar: IndexedGrammar, derivation: Derivation): Generator<Tokens> {
  const { rules, terminalCount } = grammar;
  const ends: number[] = [];
  for (let at = derivation.length - 1; at >= 0; at--) {
    ends[at] = at + 1;
    for (const symbol of rules[derivation[at]].rhs) if (symbol >= terminalCount) ends[at] = ends[ends[at]];
  }
  for (let at = 0; at < derivation.length; at++) {
    const alike: number[] = [];
    for (let i = at + 1; i < ends[at]; i++) if (rules[derivation[i]].lhs === rules[derivation[at]].lhs) alike.push(i);
    for (let count = alike.length; count > 0; count >>= 1) {
      const lower = alike[count - 1];
      yield sentenceOf(
        grammar,
        derivation.slice(0, at).concat(derivation.slice(lower, ends[lower]), derivation.slice(ends[at])),
      ).tokens;
    }
  }
}

/** Inputs shorter than `tokens` for the same grammar, shortest first. `derivation` is its own, if it is valid. */
export function shorterProbes(grammar: IndexedGrammar, tokens: Tokens, derivation: Derivation | undefined): Tokens[] {
  const { length } = tokens;
  const valid = derivation !== undefined;
  const cuts = [];
  for (let cut = length >> 1; cut > 0 && length > SHORT; cut >>= 1) cuts.push(length - cut);
  return [
    ...freshProbes(grammar, Math.min(length, SHORT), valid),
    ...take(withoutRuns(tokens), length > 64 ? 14 : 130),
    ...(derivation ? take(hoisted(grammar, derivation), length > 64 ? 24 : 60) : []),
    ...(cuts.length > 0 ? pumped(grammar, cuts, valid, new Random(0)) : []),
  ]
    .filter((probe) => probe.length < length)
    .sort((a, b) => a.length - b.length);
}
