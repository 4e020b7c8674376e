import type { Arbitrary } from 'fast-check';
import { z } from 'zod';
import { cyclicSymbols, usefulnessOf } from '../../grammar/analysis';
import { featuresOf } from '../../grammar/features';
import { type Grammar, GRAMMAR_CLASSES, type GrammarClass, hasNoOperator } from '../../grammar/grammar';
import { indexGrammar } from '../../grammar/indexed';
import { firstProblem } from '../../grammar/problems';
import { isInClass } from '../../reference/classify';
import { grammarSchema } from '../../reports/result';
import { DEFAULT_SETTINGS, settingsOf } from '../common/settings';
import { plainGrammarAt } from '../plan/step';
import { PASSES, tidiedForms } from '../shrink/grammar-steps';
import { compareCases } from '../shrink/measure';
import { DomainArbitrary } from './arbitrary';
import { checked } from './checks';
import { shortInvalidInput } from './input-arbitraries';

export interface GrammarConstraints {
  readonly class?: GrammarClass;
  /** Leaves out grammars such as `S → ε | a S`, for which `invalidInputArbitrary` has nothing to give. */
  readonly hasInvalidInputs?: boolean;
}

const schema = z.strictObject({ class: z.enum(GRAMMAR_CLASSES), hasInvalidInputs: z.boolean() }).partial();

function* smaller(grammar: Grammar): Generator<Grammar> {
  const alone = { input: null, history: [] };
  const isSmaller = (other: Grammar): boolean => compareCases({ ...alone, grammar: other }, { ...alone, grammar }) < 0;
  for (const pass of PASSES)
    for (const step of pass(grammar)) yield* tidiedForms(step.grammar, false).filter(hasNoOperator).filter(isSmaller);
}

/** A campaign's grammars, without the large, the cyclic and the unreduced. Shrinks keep to the same constraints. */
export function grammarArbitrary(constraints: GrammarConstraints = {}): Arbitrary<Grammar> {
  const wanted = checked('constraints', schema, constraints);
  const profile = { ...DEFAULT_SETTINGS.profile, capacity: 0 };
  const has = (value: unknown): value is Grammar => {
    const { data } = grammarSchema.safeParse(value);
    if (data === undefined || !hasNoOperator(data) || featuresOf(data).length > 0 || firstProblem(data) !== undefined)
      return false;
    const grammar = indexGrammar(data);
    return (
      usefulnessOf(grammar).reduced &&
      cyclicSymbols(grammar).length === 0 &&
      (wanted.class === undefined || isInClass(grammar, wanted.class) === true) &&
      (!wanted.hasInvalidInputs || shortInvalidInput(grammar) !== undefined)
    );
  };
  return new DomainArbitrary<Grammar>({
    draw(random) {
      const settings = settingsOf({ seed: random.int(0, 2 ** 31 - 1), profile });
      for (let index = 0; ; index++) {
        const source = plainGrammarAt(settings, index);
        if (has(source)) return source;
      }
    },
    smaller,
    has,
  });
}
