import fc from 'fast-check';
import { toJson } from '../../grammar/json';
import { packMessage, unpackMessage } from './host-messages';

const sent = (message) => unpackMessage(JSON.parse(toJson(packMessage(message))));
const name = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('__proto__', '\ud800', ''));
const { list } = fc.letrec((tie) => ({
  list: fc.array(fc.oneof({ maxDepth: 4 }, name, tie('list')), { maxLength: 4 }),
}));

test('inputs and ordinary results travel packed, and arrive as they were', () => {
  const result = fc.oneof(
    fc.constant({ accepted: false }),
    fc.record({ accepted: fc.constant(false), errorAt: fc.nat(2 ** 28 - 1), expected: fc.array(fc.option(name)) }),
    list.map((trees) => ({ accepted: true, trees })),
  );
  const arrives = fc.property(fc.array(fc.array(name)), fc.array(result), (inputs, results) => {
    for (const message of [{ op: 'parse', inputs, limitMs: 5 }, { results }]) {
      expect(Object.keys(packMessage(message))).toContainEqual(expect.stringMatching(/^packed/));
      expect(sent(message)).toEqual(message);
    }
  });
  fc.assert(arrives, { seed: 1, numRuns: 200 });
});

test('many names, long lists and deep trees arrive whole', () => {
  const inputs = [Array.from({ length: 70_000 }, (_, i) => `t${i}`)];
  const deep = inputs[0].reduce((tree, leaf) => ['S', tree, leaf], ['S']);
  for (const message of [{ inputs }, { results: [{ accepted: true, trees: [deep] }] }]) {
    expect(toJson(sent(message)) === toJson(message)).toBe(true);
  }
});

test.each([
  { accepted: false, limit: true },
  { accepted: true },
  { accepted: true, trees: [['S', 1, null]] },
  { accepted: false, errorAt: -1 },
  { accepted: false, errorAt: 1.5 },
  { accepted: false, errorAt: 2 ** 31 },
  { accepted: 'yes' },
  { crash: 'boom' },
  null,
])('the result %j is left for the harness to see', (result) => {
  const message = { results: [{ accepted: false }, result] };
  expect(sent(message)).toEqual(message);
});

test('a tree that contains itself is not packed', () => {
  const tree = ['S'];
  tree.push(tree);
  const message = { results: [{ accepted: true, trees: [tree] }] };
  expect(packMessage(message)).toBe(message);
});
