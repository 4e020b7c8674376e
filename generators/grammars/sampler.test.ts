import { leftRecursiveSymbols, nullableOf } from '../../grammar/analysis';
import { grammarSize } from '../../grammar/grammar';
import { nodesOnCycles } from '../../grammar/graph';
import { indexGrammar } from '../../grammar/indexed';
import { firstProblem } from '../../grammar/problems';
import { sentencesByLength } from '../../harness/plan/inputs';
import { Auditor } from '../../reference/auditor';
import { classify, conflictingRules } from '../../reference/classify';
import { Random } from '../random';
import { sampleGrammar } from './sampler';

const settings = { size: 36, maxSize: 300, capacity: 1, structure: 1 };
const sample = (seed, index) => sampleGrammar(seed, index, settings, conflictingRules);
const all = Array.from({ length: 500 }, (_, index) => indexGrammar(sample(11, index)));
const tidy = all.filter((grammar) => classify(grammar).reduced && !classify(grammar).cyclic);
const between = (inside, outside?) =>
  tidy.filter((each) => classify(each).classes.includes(inside) && !classify(each).classes.includes(outside));

/** The same for any renaming and reordering, so grammars with different values are really different. */
function shapeOf({ rules, rulesOf, start }) {
  const uses = (symbol) => rules.flatMap(({ rhs }) => rhs).filter((each) => each === symbol).length;
  const labels = rulesOf.map((own, symbol) => `${symbol === start}/${own.length}/${uses(symbol)}`);
  return String(rules.map(({ lhs, rhs }) => [lhs, ...rhs].map((symbol) => labels[symbol]).join(' ')).sort());
}

const recursive = (grammar, pick) =>
  nodesOnCycles(grammar.rulesOf.map((own) => own.flatMap((rule) => pick(grammar.rules[rule].rhs)))).length > 0;

test('a grammar depends only on its seed and index', () => {
  expect(sample(11, 77)).toEqual(all[77].source);
  expect(sample(12, 77)).not.toEqual(all[77].source);
});

test('all are well formed, most are reduced and acyclic, and nearly all are distinct', () => {
  expect(all.flatMap(({ source }) => firstProblem(source) ?? [])).toEqual([]);
  expect(tidy.length).toBeGreaterThanOrEqual(350);
  expect(new Set(all.map(shapeOf)).size).toBeGreaterThanOrEqual(475);
});

test.each([
  ['ll1', undefined],
  ['slr1', 'll1'],
  ['lalr1', 'slr1'],
  ['lr1', 'lalr1'],
])('many different grammars are %s but not %s', (inside, outside) => {
  expect(new Set(between(inside, outside).map(shapeOf)).size).toBeGreaterThanOrEqual(25);
});

test('some are ambiguous, some cyclic and some unreduced', () => {
  const ambiguous = tidy.filter((grammar) => {
    if (classify(grammar).classes.length > 0) return false;
    const auditor = new Auditor(grammar);
    return [...sentencesByLength(grammar, 8, 9, new Random(1))].some(
      ({ tokens }) => auditor.audit(tokens).derivations > 1,
    );
  });
  const counts = [
    ambiguous,
    all.filter((each) => classify(each).cyclic),
    all.filter((each) => !classify(each).reduced),
  ];
  expect(Math.min(...counts.map(({ length }) => length))).toBeGreaterThanOrEqual(10);
});

test.each([
  ['ε-rules', (grammar) => grammar.rules.some(({ rhs }) => rhs.length === 0)],
  ['left recursion', (grammar) => leftRecursiveSymbols(grammar).length > 0],
  ['right recursion', (grammar) => recursive(grammar, (rhs) => rhs.slice(-1))],
  [
    'hidden recursion',
    (grammar) =>
      grammar.rules.some(
        ({ lhs, rhs }) =>
          (rhs[1] === lhs && nullableOf(grammar)[rhs[0]]) || (rhs.at(-2) === lhs && nullableOf(grammar)[rhs.at(-1)]),
      ),
  ],
  [
    'unit chains',
    ({ rules, terminalCount }) => {
      const units = rules.filter(({ rhs }) => rhs.length === 1 && rhs[0] >= terminalCount);
      return units.some(({ rhs }) => units.some(({ lhs }) => lhs === rhs[0]));
    },
  ],
])('%s are common', (_, has) => {
  expect(tidy.filter(has).length).toBeGreaterThanOrEqual(50);
});

test('sizes vary, and the large grammars are in class', () => {
  const large = all.filter(({ source }) => grammarSize(source) > 300);
  expect(new Set(all.map(({ rules }) => rules.length)).size).toBeGreaterThan(30);
  expect(large.some(({ terminalCount }) => terminalCount > 256)).toBe(true);
  expect(large.some(({ rules }) => rules.some(({ rhs }) => rhs.length > 256))).toBe(true);
  expect(large.filter((grammar) => !classify(grammar).classes.includes('lalr1'))).toEqual([]);
});
