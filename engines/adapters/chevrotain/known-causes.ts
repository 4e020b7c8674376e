import { isDeepStrictEqual } from 'node:util';
import { expand, isNullable, isNullableLoop } from '../../../grammar/expansion';
import { distinctRules, mapItems, nonterminalsOf, type RichGrammar } from '../../../grammar/grammar';
import type { IndexedGrammar } from '../../../grammar/indexed';
import type { FailingCase } from '../../engine';
import type { Tool } from '../../kit/adapter';
import type { Diagnosis } from '../../kit/causes/fault';
import type { Notation } from '../../kit/notation';
import { isLeftRecursive, seemsLeftRecursive } from './left-recursion-model';
import { overlookedFlag } from './case-flag';
import { lexerCauses } from './lexer-causes';
import { type Blame, type Model, modelledRejection, modelOf } from './parser-model';
import { allProductions, definitionsOf } from './productions';
import { type Base, notationFor } from './source';
import { ENDLESS, startsIn } from './starts';

type Case = FailingCase<RichGrammar>;

interface Analysis {
  /** There is none where Chevrotain finds left recursion, as it then looks no further. */
  readonly model?: Model;
  readonly hidesLeftRecursion: boolean;
}

const analyses = new WeakMap<IndexedGrammar, Analysis>();

function analysisOf(grammar: IndexedGrammar, failing: Case): Analysis {
  if (!analyses.has(grammar)) {
    const definitions = definitionsOf(failing.grammar);
    const model = seemsLeftRecursive(definitions) ? undefined : modelOf(failing.grammar, definitions);
    analyses.set(grammar, { model, hidesLeftRecursion: model !== undefined && isLeftRecursive(definitions, grammar) });
  }
  return analyses.get(grammar)!;
}

/** Nothing is known of what Chevrotain does with a grammar that its own checks should stop. */
function builtModel(grammar: IndexedGrammar, failing: Case): Model | undefined {
  const { model } = analysisOf(grammar, failing);
  return model?.actual.passesChecks && !model.actual.isEndless ? model : undefined;
}

const rejections = new WeakMap<Case, ReturnType<typeof modelledRejection>>();

function rejectionOf(grammar: IndexedGrammar, failing: Case): ReturnType<typeof modelledRejection> {
  const model = builtModel(grammar, failing);
  if (model && failing.input && !rejections.has(failing))
    rejections.set(failing, modelledRejection(model, failing.input));
  return rejections.get(failing);
}

const stopsAsModelled: Diagnosis['confirms'] = (seen, grammar, failing) =>
  seen.type === 'parsed' &&
  'stop' in seen.result &&
  isDeepStrictEqual(seen.result.stop, { at: rejectionOf(grammar, failing)?.at, of: failing.input!.length });

/** The model must reject the input for this reason, and the copy under test must stop at the very same token. */
function modelled(blame: Blame): Pick<Diagnosis, 'kinds' | 'fits' | 'confirms'> {
  return {
    kinds: ['false-reject'],
    fits: (grammar, failing) => rejectionOf(grammar, failing)?.blame === blame,
    confirms: (seen, grammar, failing) => seen.type === 'built' || stopsAsModelled(seen, grammar, failing),
  };
}

const DIAGNOSES: readonly Diagnosis[] = [
  {
    id: 'lookahead-ignores-follow',
    explanation:
      'Lookahead stops at the end of the current rule, or of a group in it. Where only what follows can tell two ' +
      'alternatives apart, Chevrotain reports no ambiguity and takes the first that fits.',
    link: 'https://github.com/Chevrotain/chevrotain/issues/2094',
    ...modelled('follow'),
  },
  {
    id: 'lookahead-skips-empty-alternative',
    explanation:
      'Lookahead through a called rule or a group leaves out its empty alternative, so the tokens that come after it ' +
      'never select the calling alternative, and an ambiguity among them is not reported.',
    ...modelled('empty'),
    kinds: ['false-reject', 'missed-refusal'],
    fits: (grammar, failing) =>
      failing.input === null
        ? !analysisOf(grammar, failing).hidesLeftRecursion &&
          builtModel(grammar, failing)?.seeingEmpty.passesChecks === false
        : modelled('empty').fits(grammar, failing),
  },
  {
    id: 'lookahead-ignores-next-round',
    explanation:
      'The lookahead of an option or a loop at the end of another loop is told from what follows the outer loop, but ' +
      'not from its next round.',
    ...modelled('next-round'),
  },
  {
    id: 'operators-are-greedy',
    explanation:
      'An option or a loop is entered whenever its body can begin, even if the rest of the rule can begin the same ' +
      'way. Only the alternatives of an OR are checked for such a conflict.',
    ...modelled('greed'),
  },
  {
    id: 'separator-alone-continues-list',
    explanation: 'As documented, a list goes on whenever its separator comes next, whatever follows that.',
    link: 'https://github.com/Chevrotain/chevrotain/issues/828',
    ...modelled('separator'),
  },
  {
    id: 'call-index-past-255',
    explanation:
      'Each call of one symbol or one operator within a rule needs its own index, and Chevrotain allows only 256.',
    kinds: ['false-refusal'],
    fits: (_, { grammar }) => allProductions(definitionsOf(grammar)).some(({ index }) => index > 255),
    confirms: (seen) => seen.type === 'refused' && seen.message.startsWith('Invalid DSL Method idx value: <256>'),
  },
  {
    id: 'rule-named-proto',
    explanation: 'A rule is assigned to the parser under its name, so one named __proto__ takes all its methods away.',
    kinds: ['crash'],
    fits: (_, { grammar, input }) => input === null && nonterminalsOf(grammar).includes('__proto__'),
    confirms: (seen) => seen.type === 'crashed' && /^\$\.(RULE|performSelfAnalysis) is not a/.test(seen.message),
  },
];

/** The same language, with an empty rule for each nullable nonterminal. */
function withEmptyRules(source: RichGrammar): RichGrammar {
  const { grammar } = expand(source);
  const nullable = nonterminalsOf(source).filter((name) => isNullable(grammar, [name]));
  return { ...source, rules: distinctRules([...source.rules, ...nullable.map((lhs) => ({ lhs, rhs: [] }))]) };
}

/** Each loop that could go round without a token goes round at most once. */
function withoutEmptyRounds(source: RichGrammar): RichGrammar {
  const { grammar } = expand(source);
  return mapItems(source, (item) => [
    typeof item !== 'string' && item.separator === undefined && isNullableLoop(grammar, item)
      ? { ...item, op: '?' }
      : item,
  ]);
}

/** One check looks for the first tokens of every alternative but the last. Unlike lookahead, it sees empty ones. */
function searchesEndlessly({ definitions, letters, actual }: Model): boolean {
  const startsOf = startsIn(definitions, letters, true);
  const checked = allProductions(definitions).flatMap((each) =>
    each.method === 'or' ? each.alternatives.slice(0, -1) : [],
  );
  return actual.isEndless || checked.some((alternative) => startsOf(alternative, 1).has(ENDLESS));
}

export function knownCauses(base: Base): Pick<Tool, 'diagnoses' | 'corrections'> {
  const notation = notationFor(base);
  const writing = (change: (grammar: RichGrammar) => RichGrammar): Notation => ({
    ...notation,
    write: (grammar) => notation.write(change(grammar)),
  });
  return {
    diagnoses: [...DIAGNOSES, ...lexerCauses(notationFor(base, true), stopsAsModelled)],
    corrections: [
      overlookedFlag(notation),
      {
        id: 'left-recursion-behind-repeated-empty-rule',
        explanation:
          'A rule that is empty by way of the same call twice is not taken to be empty. Left recursion behind it is ' +
          'not reported, and the checks that follow never end.',
        kinds: ['timeout', 'crash', 'missed-refusal'],
        fits: (grammar, failing) => failing.input === null && analysisOf(grammar, failing).hidesLeftRecursion,
        notation: writing(withEmptyRules),
      },
      {
        id: 'analysis-follows-empty-loop',
        explanation:
          'Where a search for the next tokens meets a loop whose body can be empty, it goes round for ever, and hangs ' +
          'or overflows the stack.',
        link: 'https://github.com/Chevrotain/chevrotain/issues/2035',
        kinds: ['timeout', 'crash'],
        fits(grammar, failing) {
          if (failing.input !== null) return false;
          const { model, hidesLeftRecursion } = analysisOf(grammar, failing);
          return model !== undefined && !hidesLeftRecursion && searchesEndlessly(model);
        },
        notation: writing(withoutEmptyRounds),
      },
    ],
  };
}
