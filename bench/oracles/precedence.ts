/** The precedence oracle against Bison's generated parsers. */
import { sampleFeatureGrammar } from '../../generators/grammars/feature-sampler';
import { Random } from '../../generators/random';
import { foldDerivation } from '../../grammar/derivation';
import { expand } from '../../grammar/expansion';
import type { Feature } from '../../grammar/features';
import { writeBnf } from '../../grammar/formats/bnf-writer';
import type { RichGrammar } from '../../grammar/grammar';
import { inputOf, type Tokens } from '../../grammar/indexed';
import { InputSet } from '../../harness/plan/input-set';
import { sentencesByLength } from '../../harness/plan/inputs';
import { mutantsOf } from '../../harness/plan/near-misses';
import { conflictInputs } from '../../harness/plan/settled-conflicts';
import { ORACLES } from '../../harness/plan/step';
import { DEFAULT_SETTINGS } from '../../harness/common/settings';
import { parseResolved } from '../../reference/precedence/parse';
import { conflictCounts, type Resolution, resolveConflicts } from '../../reference/precedence/resolve';
import { type Answer, askBison, type Job, type LrType } from './bison';
import { type Comparison, emptyComparison, note, type OracleCheck } from './check';

const TYPES = { lalr1: 'lalr', lr1: 'canonical-lr' } as const satisfies Record<string, LrType>;
const FEATURES: readonly Feature[] = ['precedence', 'defaults', 'operators'];
const BATCH = 50;

export interface Trial extends Job {
  readonly resolution: Resolution;
}

export function trialOf(resolution: Resolution, random: Random): Trial {
  const { grammar } = resolution;
  const inputs = new InputSet();
  inputs.add({ tokens: [] });
  inputs.addWithin(200, conflictInputs(resolution, random, 200));
  inputs.addWithin(Infinity, sentencesByLength(grammar, 14, 15, random));
  const sentences = inputs.all.map(({ tokens }) => tokens);
  inputs.addWithin(50, mutantsOf(grammar, sentences, random));
  return { grammar, resolution, inputs: inputs.all.map(({ tokens }) => tokens) };
}

/** In the words of an `Answer`. */
function outcomeOf(resolution: Resolution, tokens: Tokens): string {
  const outcome = parseResolved(resolution, tokens);
  if (outcome.type !== 'accepted') return outcome.type === 'loops' ? 'loops' : `rejected at ${outcome.at}`;
  const postorder = (rule: number, children: string[]): string => [...children, rule].join(' ');
  return `accepted ${foldDerivation(resolution.grammar, outcome.derivation, postorder)}`;
}

/** Grammars on which tools differ are compared too, as the oracle then says what Bison does. */
function compare({ grammar, resolution, inputs }: Trial, answer: Answer, result: Comparison): void {
  const source: RichGrammar<string> = grammar.source;
  const { settled, remaining, unclear } = resolution;
  const agree = (what: string, ours: unknown, theirs: unknown): void => {
    const [oracle, bison] = [ours, theirs].map((each) => JSON.stringify(each));
    if (oracle !== bison)
      result.disagreements.push(`${writeBnf(source).join('; ')}\n  ${what}: the oracle has ${oracle}, Bison ${bison}`);
  };
  const [shift, reduce, error] = ['shift', 'reduce', 'error'].map(
    (side) => settled.filter(({ winner }) => winner === side).length,
  );
  agree('conflicts', { ...conflictCounts(remaining), shift, reduce, error }, answer.conflicts);
  agree('built', remaining.length === 0 || source.defaults === true, answer.built);
  result.grammars++;
  note(result, answer.built ? 'grammars built' : 'grammars refused');
  note(result, 'grammars on which tools differ', Number(unclear));
  note(result, 'conflicts settled', settled.length);
  note(result, 'conflicts that remain', remaining.length);
  answer.outcomes.forEach((theirs, at) => {
    const ours = outcomeOf(resolution, inputs[at]);
    // Other default reductions than Bison's can loop where its own meet the error.
    if (ours === 'loops' && theirs.startsWith('rejected')) return note(result, 'inputs that loop, but not in Bison');
    agree(`input "${inputOf(grammar, inputs[at]).join(' ')}"`, ours, theirs);
    result.inputs++;
    note(result, ours === 'loops' ? 'inputs that loop' : `inputs ${ours.split(' ')[0]}`);
  });
}

export function holdAgainstBison(
  trials: readonly Trial[],
  type: LrType,
  result: Comparison = emptyComparison(),
): Comparison {
  askBison(trials, type).forEach((answer, at) => compare(trials[at], answer, result));
  return result;
}

export function precedenceCheck(method: keyof typeof TYPES, maxSize: number = DEFAULT_SETTINGS.maxSize): OracleCheck {
  const settings = { ...DEFAULT_SETTINGS.profile, size: DEFAULT_SETTINGS.size, maxSize };
  return {
    oracle: `precedence, ${method}`,
    tool: `Bison, ${TYPES[method]}`,
    run(seed, grammars) {
      const result = emptyComparison();
      for (let first = 0; first < grammars; first += BATCH) {
        const trials: Trial[] = [];
        for (let index = first; index < Math.min(grammars, first + BATCH); index++) {
          const source = sampleFeatureGrammar(seed, index, settings, FEATURES, ORACLES);
          const resolution = resolveConflicts(expand(source).grammar, method);
          if (resolution) trials.push(trialOf(resolution, new Random(seed, index, 1)));
          else note(result, 'grammars too big for the oracle');
        }
        holdAgainstBison(trials, TYPES[method], result);
      }
      return result;
    },
  };
}
