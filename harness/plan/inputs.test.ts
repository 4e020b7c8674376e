import { Random } from '../../generators/random';
import { expand } from '../../grammar/expansion';
import { indexGrammar } from '../../grammar/indexed';
import { Reference } from '../../reference/reference';
import { bnf, EXPRESSIONS, rich } from '../../testing/grammars';
import { settingsOf } from '../common/settings';
import { planInputs } from './inputs';
import { inParsingOrder } from './parsing-order';

function plan(source, length = 40) {
  const reference = new Reference(indexGrammar(source));
  const { candidates, coverage } = planInputs(reference, settingsOf({ seed: 1 }), { scale: 1, length }, new Random(1));
  return { candidates: candidates.all, coverage, inputs: reference.labelAll(candidates.all) };
}

const lengthsOfValid = ({ inputs }) => inputs.filter(({ valid }) => valid).map(({ tokens }) => tokens.length);

test('the LR entries of a grammar are counted as by hand', () => {
  // Columns a, b and the end. The states are the first, after a, after a b, and after S, which no shift enters.
  expect(plan(bnf('S -> a b')).coverage).toMatchObject({
    'valid LR entries': { covered: 4, total: 4 },
    'erroneous LR entries': { covered: 6, total: 6 },
    'LR states with an error': { covered: 3, total: 3 },
  });
});

test('an ordinary grammar is covered whole', () => {
  for (const { covered, total } of Object.values(plan(EXPRESSIONS).coverage)) expect(covered).toBe(total);
});

test('where the budget ends before the erroneous entries, every state has had one', () => {
  const { coverage } = plan(bnf(`S -> ${Array.from({ length: 200 }, (_, i) => `t${i} t${i}`).join(' | ')}`));
  expect(coverage['erroneous LR entries'].covered).toBeLessThan(coverage['erroneous LR entries'].total / 10);
  expect(coverage['LR states with an error']).toEqual({ covered: 401, total: 401 });
});

test('a list is tried on both sides of each power of two, and broken there', () => {
  const planned = plan(bnf('S -> S a | b'), 1100);
  const errors = planned.inputs.filter(({ valid }) => !valid).map(({ audit }) => audit.viable);
  for (const power of [64, 128, 256, 512, 1024]) {
    expect(lengthsOfValid(planned)).toEqual(expect.arrayContaining([power - 1, power, power + 1]));
    expect(errors.some((at) => at === power || at === power - 1)).toBe(true);
  }
});

test('outside LR(1), inputs grow long only while they are nearly deterministic', () => {
  const longest = (text) => Math.max(...lengthsOfValid(plan(bnf(text), 4000)));
  expect(longest('S -> a S b | A | B; A -> c; B -> c')).toBeGreaterThan(256);
  expect(longest('S -> S S | a')).toBeLessThan(30);
});

test('every order keeps every input, and some have long streaks of sentences or begin with the empty input', () => {
  const { candidates } = plan(EXPRESSIONS);
  const orders = Array.from({ length: 30 }, (_, seed) => inParsingOrder(candidates, 1, new Random(seed)));
  const hasStreak = (order) => /v{20}/.test(order.map(({ derivation }) => (derivation ? 'v' : '-')).join(''));
  for (const order of orders) expect(new Set(order).size).toBe(candidates.length);
  expect(new Set(orders.map(hasStreak)).size).toBe(2);
  expect(orders.filter(([first]) => first.tokens.length === 0).length).toBeGreaterThan(3);
});

test('loops that can be empty, nested too deeply to count their derivations, still get sentences', () => {
  const nested = rich(`S -> ${'( ( a )? '.repeat(30)}b${' )*'.repeat(30)} c`);
  const { inputs } = plan(expand(nested).grammar.source);
  expect(inputs.filter(({ valid, input }) => valid && input.length > 1).length).toBeGreaterThan(0);
});
