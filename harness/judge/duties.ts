/** Whether an engine must build a grammar, must refuse it, or may do either. */
import { type Builds, halvesOf, type Promises, type Refuses } from '../../engines/promises';
import { hasUselessSymbols, indirectlyLeftRecursiveSymbols, leftRecursiveSymbols } from '../../grammar/analysis';
import type { GrammarClass } from '../../grammar/grammar';
import type { IndexedGrammar } from '../../grammar/indexed';
import { CLASS_NAMES, classify } from '../../reference/classify';
import { prefixesOf } from '../../reference/prefixes';
import type { BuildOutcome } from '../isolation/outcomes';
import { AGREES, diverges, type Verdict } from './verdict';

export type Duty =
  { readonly must: 'build' | 'refuse'; readonly why: string } | { readonly must: 'either' | 'unknown' };

/** What a value of `builds` or `refuses` stands for. `holds` is undefined for a grammar too big to tell. */
interface Condition {
  holds(grammar: IndexedGrammar, lookahead: number): boolean | undefined;
  readonly why: string;
}

function membership(name: GrammarClass, inside: boolean): Condition {
  return {
    holds: (grammar) =>
      classify(grammar).unknown.includes(name) ? undefined : classify(grammar).classes.includes(name) === inside,
    why: `the grammar is ${inside ? '' : 'not '}${CLASS_NAMES[name]}`,
  };
}

function prefixes(wanted: string, why: string): Condition {
  return {
    holds(grammar, lookahead) {
      const found = prefixesOf(grammar, lookahead);
      return found && found === wanted;
    },
    why,
  };
}

export const CONDITIONS: Record<Builds | Refuses, Condition> = {
  nothing: { holds: () => false, why: '' },
  ll1: membership('ll1', true),
  slr1: membership('slr1', true),
  lalr1: membership('lalr1', true),
  lr1: membership('lr1', true),
  'distinct-prefixes': prefixes('distinct', 'the first tokens of each alternative tell it from the others'),
  cfg: { holds: (grammar) => !classify(grammar).cyclic, why: 'the grammar is acyclic' },
  'beyond-ll1': membership('ll1', false),
  'beyond-slr1': membership('slr1', false),
  'beyond-lalr1': membership('lalr1', false),
  'beyond-lr1': membership('lr1', false),
  'left-recursion': {
    holds: (grammar) => leftRecursiveSymbols(grammar).length > 0,
    why: 'the grammar is left-recursive',
  },
  'indirect-left-recursion': {
    holds: (grammar) => indirectlyLeftRecursiveSymbols(grammar).length > 0,
    why: 'the grammar has indirect or hidden left recursion',
  },
  'empty-rules': { holds: ({ rules }) => rules.some(({ rhs }) => rhs.length === 0), why: 'the grammar has an ε-rule' },
  'inner-empty-rules': {
    holds: ({ rules }) =>
      rules.some(({ lhs, rhs }) => rhs.length === 0 && rules.some((rule) => rule.rhs.includes(lhs))),
    why: 'a rule uses a nonterminal that has an ε-rule',
  },
  'shared-prefixes': prefixes('shared', 'two alternatives can begin with the same tokens'),
};

export function dutyOf(promises: Promises, grammar: IndexedGrammar): Duty {
  const cycleIsFree = promises.class === 'peg' && promises.refuses === undefined;
  if (hasUselessSymbols(grammar) || (cycleIsFree && classify(grammar).cyclic)) return { must: 'either' };
  const { builds, refuses } = halvesOf(promises);
  // A refusal comes first, as it is taken out of what must be built.
  for (const [must, values] of [['refuse', refuses] as const, ['build', builds] as const]) {
    let unknown = false;
    for (const { holds, why } of values.map((value) => CONDITIONS[value])) {
      const answer = holds(grammar, promises.lookahead ?? 1);
      if (answer) return { must, why };
      unknown ||= answer === undefined;
    }
    if (unknown) return { must: 'unknown' };
  }
  return { must: 'either' };
}

export function judgeDuty(duty: Duty, outcome: BuildOutcome): Verdict {
  if (duty.must === 'unknown') return { type: 'undecided', reason: 'builds not judged, as the class is unknown' };
  if (duty.must === 'build' && outcome.type === 'refused') return diverges('false-refusal', duty.why);
  if (duty.must === 'refuse' && outcome.type === 'built') return diverges('missed-refusal', duty.why);
  return AGREES;
}
