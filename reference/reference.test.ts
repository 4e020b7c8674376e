import fc from 'fast-check';
import { sentenceOf } from '../grammar/derivation';
import { indexGrammar, tokensOf } from '../grammar/indexed';
import { allSequences, bnf, EXPRESSIONS, naiveGrammar, words } from '../testing/grammars';
import { NearleyJudge } from './nearley-judge';
import { Reference, ReferenceFault } from './reference';

function label(source, text) {
  const grammar = indexGrammar(source);
  const reference = new Reference(grammar);
  const labelled = reference.label({ tokens: tokensOf(grammar, words(text)) });
  return { ...labelled, trees: labelled && reference.trees(labelled) };
}

/** The sentences of up to `max` tokens, by growing each symbol's set until nothing changes. */
function language(grammar, max) {
  const sets = grammar.names.map((_, symbol) => new Set(symbol < grammar.terminalCount ? [String(symbol)] : []));
  for (let before = -1, size = 0; size > before; [before, size] = [size, sets.reduce((n, set) => n + set.size, 0)]) {
    for (const { lhs, rhs } of grammar.rules) {
      const join = (heads, symbol) => heads.flatMap((head) => [...sets[symbol]].map((tail) => head + tail));
      const texts = rhs.reduce((heads, symbol) => join(heads, symbol).filter((text) => text.length <= max), ['']);
      texts.forEach((text) => sets[lhs].add(text));
    }
  }
  return sets[grammar.start];
}

test('nearley, the auditor and brute force agree on every short input of any grammar', () => {
  const candidates = allSequences([0, 1, 2], 3).map((tokens) => ({ tokens }));
  const agree = fc.property(naiveGrammar, (source) => {
    const grammar = indexGrammar(source);
    const reference = new Reference(grammar);
    const valid = reference.labelAll(candidates).filter((each) => each.valid);
    expect(new Set(valid.map((each) => each.tokens.join('')))).toEqual(language(grammar, 3));
    for (const { tokens } of valid)
      expect(sentenceOf(grammar, reference.auditor.derive(tokens)).tokens).toEqual(tokens);
  });
  fc.assert(agree, { seed: 1, numRuns: 400 });
});

test('nearley judges an ordinary input and keeps empty nodes', () => {
  expect(label(bnf('S -> a S b |'), 'a b')).toMatchObject({ judge: 'nearley', trees: [['S', 'a', ['S'], 'b']] });
});

test('a cyclic grammar never reaches nearley, and has endless trees only where the cycle is used', () => {
  const grammar = bnf('S -> A | b; A -> A | a');
  expect(label(grammar, 'a')).toMatchObject({ judge: 'auditor', audit: { derivations: Infinity } });
  expect(label(grammar, 'b')).toMatchObject({ judge: 'auditor', audit: { derivations: 1 }, trees: [['S', 'b']] });
});

test('the auditor alone counts the Catalan number of trees of a very ambiguous input', () => {
  const { judge, audit } = label(bnf('S -> S S | a'), 'a '.repeat(20));
  expect([judge, audit.derivations]).toEqual(['auditor', 1767263190]);
});

test('long right recursion is labelled, and an input past every budget is not', () => {
  expect(label(bnf('S -> a S | b'), `${'a '.repeat(9000)} b`).valid).toBe(true);
  expect(label(bnf('S -> a S |'), 'a '.repeat(9000))).toMatchObject({ valid: true, judge: 'auditor' });
  expect(label(bnf('S -> S S | a'), 'a '.repeat(400)).valid).toBeUndefined();
});

test('names that plain objects already have are only names', () => {
  const { trees } = label(bnf('constructor -> __proto__ toString; __proto__ -> valueOf'), 'valueOf toString');
  expect(trees).toEqual([['constructor', ['__proto__', 'valueOf'], 'toString']]);
});

test('a viable prefix is completed, and another is not', () => {
  const grammar = indexGrammar(EXPRESSIONS);
  const complete = (text) => new Reference(grammar).auditor.complete(tokensOf(grammar, words(text)));
  expect(complete('( ( n +')).toEqual(tokensOf(grammar, words('( ( n + n ) )')));
  expect(complete('( )')).toBeUndefined();
});

test.each([
  ['loses a tree', (trees) => trees.slice(1), /nearley finds 1 trees, and the auditor 2/],
  ['repeats a tree', (trees) => [trees[0], trees[0]], /one tree twice/],
  ['invents a tree', (trees) => [trees[0], ['S', 'a', 'a', 'a']], /does not derive/],
])('a judge that %s is a reference fault', (_, spoil, message) => {
  const grammar = indexGrammar(bnf('S -> S S | a'));
  const reference = new Reference(grammar, () => ({ parse: (input) => spoil(new NearleyJudge(grammar).parse(input)) }));
  expect(() => reference.label({ tokens: [0, 0, 0] })).toThrow(message);
});

test("a sampler's derivation that the reference lacks is a reference fault", () => {
  const reference = new Reference(indexGrammar(bnf('S -> a | b')));
  expect(() => reference.label({ tokens: [0], derivation: [1] })).toThrow(ReferenceFault);
  expect(() => reference.label({ tokens: [], derivation: [1] })).toThrow(ReferenceFault);
});
