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

const settings = { size: 36, maxSize: 300, capacity: 1, structure: 1, history: 1, names: 0 };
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

test('one of 500 has no terminal', () => {
  expect(all.filter(({ terminalCount }) => terminalCount === 0)).toHaveLength(1);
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

test('sizes vary, and the large grammars are in class but for a few that leave it in one corner', () => {
  const large = all.filter(({ source }) => grammarSize(source) > 300);
  const count = (has) => large.filter(has).length;
  const narrowest = (name) => count((grammar) => classify(grammar).classes[0] === name);
  expect(new Set(all.map(({ rules }) => rules.length)).size).toBeGreaterThan(30);
  expect(count(({ terminalCount }) => terminalCount > 256)).toBeGreaterThan(2);
  expect(all.filter(({ rules }) => rules.some(({ rhs }) => rhs.length > 256)).length).toBeGreaterThan(2);
  expect(['lalr1', 'lr1', undefined].map(narrowest)).toEqual([2, 2, 4]);
  expect(Math.min(narrowest('ll1'), narrowest('slr1'))).toBeGreaterThanOrEqual(8);
});

test.each([15, 16, 31, 32, 63, 64, 127, 128, 255, 256])(
  'a grammar in every class has exactly %d of everything',
  (size) => {
    const measures = ({ terminalCount, names, rules }) => [
      terminalCount,
      names.length - terminalCount,
      Math.max(...rules.map(({ rhs }) => rhs.length)),
      rules.length,
    ];
    const inEveryClass = tidy.filter((grammar) => classify(grammar).classes.length === 4);
    expect(inEveryClass.map(measures)).toContainEqual([size, size, size, 2 * size + (size % 2)]);
  },
);

test('some grammars differ from the one before in a single terminal, unless history is off', () => {
  const lengths = ({ rules }) => String(rules.map(({ lhs, rhs }) => [lhs, rhs.length]));
  const twins = (grammars) =>
    grammars.filter(
      (each, i) =>
        i > 0 &&
        lengths(each) === lengths(grammars[i - 1]) &&
        String(each.rules.map(({ rhs }) => rhs)) !== String(grammars[i - 1].rules.map(({ rhs }) => rhs)),
    );
  expect(twins(all.map(({ source }) => source)).length).toBeGreaterThanOrEqual(7);
  const without = Array.from({ length: 100 }, (_, i) =>
    sampleGrammar(11, i, { ...settings, history: 0 }, conflictingRules),
  );
  expect(twins(without)).toEqual([]);
});

test('names are plain unless asked for, and awkward ones change nothing else', () => {
  const isPlain = ({ names }) => names.every((name) => /^[A-Za-z]\d*$/.test(name));
  expect(all.every(isPlain)).toBe(true);
  const awkward = all
    .slice(0, 60)
    .map((_, i) => indexGrammar(sampleGrammar(11, i, { ...settings, names: 5 }, conflictingRules)));
  expect(awkward.filter(isPlain).length).toBeLessThan(10);
  expect(awkward.flatMap(({ source }) => firstProblem(source) ?? [])).toEqual([]);
  expect(awkward.map(({ rules }) => rules)).toEqual(all.slice(0, 60).map(({ rules }) => rules));
});
