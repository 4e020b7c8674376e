import { hasUselessSymbols, leftRecursiveSymbols } from '../../grammar/analysis';
import { expand, isNullableLoop, TOP_DOWN, usualExpansions } from '../../grammar/expansion';
import { type Feature, FEATURES, featuresOf, POSITION_FEATURES } from '../../grammar/features';
import { writeBnf } from '../../grammar/formats/bnf-writer';
import {
  allItems,
  grammarSize,
  nonterminalsOf,
  type Operator,
  operatorsOf,
  type RichGrammar,
} from '../../grammar/grammar';
import { isOperatorGrammar } from '../../grammar/operator-grammar';
import { firstProblem } from '../../grammar/problems';
import { hasPlainNames } from '../../grammar/rename';
import { conflictingRules, isInClass } from '../../reference/classify';
import { settle } from '../../reference/precedence/resolve';
import { matcherOf } from '../../reference/text/matches';
import { hasFeatureGrammars } from './feature-deck';
import { sampleFeatureGrammar } from './feature-sampler';

const settings = { size: 36, maxSize: 70, capacity: 1, structure: 1, history: 1, names: 0 };
const oracles = { findConflict: conflictingRules, settle, matcherOf };
const sample = (features: readonly Feature[], count: number, changes = {}) =>
  Array.from({ length: count }, (_, i) => sampleFeatureGrammar(11, i, { ...settings, ...changes }, features, oracles));

const loops = sample(['ebnf', 'separators'], 123);
const pegs = sample(['ordered-choice', 'predicates'], 60);
const mixed = sample(
  FEATURES.filter((feature) => feature !== 'names'),
  200,
);

const anyOperator = (has: (operator: Operator, grammar: RichGrammar) => unknown) => (grammar: RichGrammar) =>
  operatorsOf(grammar).some((operator) => has(operator, grammar));
const hasNullableLoop = anyOperator((operator, grammar) => isNullableLoop(expand(grammar).grammar, operator));
const shown = (all: RichGrammar[]) => new Set(all.map((grammar) => featuresOf(grammar).join('+')));

test('a grammar depends only on its seed, its index and the features, in any order', () => {
  expect(sampleFeatureGrammar(11, 77, settings, ['separators', 'ebnf'], oracles)).toEqual(loops[77]);
  expect(sampleFeatureGrammar(12, 77, settings, ['ebnf', 'separators'], oracles)).not.toEqual(loops[77]);
});

test('all are well formed and reduced, use every terminal, and have plain names', () => {
  for (const grammar of [...loops, ...pegs, ...mixed]) {
    const expansion = expand(grammar).grammar;
    expect([firstProblem(grammar), hasUselessSymbols(expansion)]).toEqual([undefined, false]);
    expect([...grammar.terminals, grammar.start].join(' ')).toMatch(/^([a-z]\d* )+S$/);
  }
});

test.each<[Feature[], string[]]>([
  [['ebnf', 'predicates'], ['ebnf']],
  [['ordered-choice', 'separators'], ['']],
  [['defaults'], ['defaults']],
  [
    ['ebnf', 'precedence'],
    ['ebnf', 'precedence', 'ebnf+precedence'],
  ],
])('for %j, the grammars show %j and nothing else', (features, expected) => {
  expect(shown(sample(features, 30, { size: 18 }))).toEqual(new Set(expected));
});

test('features come alone and together', () => {
  const alone = ['', 'ebnf', 'precedence', 'defaults', 'predicates'];
  const together = [
    'ebnf+separators',
    'ebnf+separators+precedence',
    'ebnf+separators+predicates',
    'precedence+defaults',
  ];
  expect([...shown(mixed)]).toEqual(expect.arrayContaining([...alone, ...together]));
});

test('without `precedence`, levels come only in operator grammars', () => {
  const ranked = sample(['operators', 'ebnf'], 45, { size: 18 }).filter(({ precedence }) => precedence);
  expect(ranked.length).toBeGreaterThan(15);
  expect(ranked.filter((grammar) => !isOperatorGrammar(grammar))).toEqual([]);
});

test('a feature that needs another has no grammars without it', () => {
  expect(FEATURES.filter((feature) => !hasFeatureGrammars([feature]))).toEqual([
    'separators',
    'predicates',
    ...POSITION_FEATURES,
  ]);
  expect(() => sample(['separators'], 1)).toThrow('no grammar has only the features [separators]');
});

test('half of the grammars with operators are LL(1), and most are LALR(1) in every usual expansion', () => {
  const sound = loops.filter((grammar) => !hasNullableLoop(grammar));
  const inClass = (name) => (expansion) => !expansion.repeats && isInClass(expansion.grammar, name);
  const topDown = sound.filter((grammar) => inClass('ll1')(expand(grammar, TOP_DOWN)));
  const bottomUp = sound.slice(0, 40).filter((grammar) => [...usualExpansions(grammar)].every(inClass('lalr1')));
  expect(topDown.length).toBeGreaterThan(loops.length / 2);
  expect(bottomUp.length).toBeGreaterThan(28);
});

const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

test.each([
  ['nested operators', anyOperator(({ of }) => of.flat().some((item) => typeof item !== 'string'))],
  ['nullable loops', hasNullableLoop],
  ['empty alternatives', anyOperator(({ of }) => of.some((side) => side.length === 0))],
  ['a separator in its own body', anyOperator(({ of, separator }) => allItems(of.flat()).includes(separator!))],
  [
    'equal bodies under different operators',
    anyOperator((a, g) => anyOperator((b) => same(a.of, b.of) && !same(a, b))(g)),
  ],
  ['an operator last in the input', ({ rules }) => rules.some(({ lhs, rhs }) => lhs === 'S' && rhs.at(-1)?.op)],
  ['64 operators or more', (grammar) => operatorsOf(grammar).length >= 64],
])('several grammars have %s', (_, has) => {
  expect(loops.filter(has).length).toBeGreaterThanOrEqual(3);
});

test('no rule has more than a few hundred copies', () => {
  for (const grammar of loops) {
    const { source } = expand(grammar, { recursion: 'left', helpers: 'copied', shared: false }).grammar;
    expect(source.rules.length).toBeLessThan(200 + 4 * grammarSize(grammar));
  }
});

test('few PEGs are left-recursive, and predicates are nested, negated twice and put on nonterminals', () => {
  expect(pegs.filter((grammar) => leftRecursiveSymbols(expand(grammar).grammar).length > 0).length).toBeLessThan(6);
  const text = JSON.stringify(pegs);
  expect(text).toContain('"op":"!","of":[[{"op":"!"');
  expect(text).toMatch(/"op":"[&!]","of":\[\["[A-Z]"/);
  expect(text).toMatch(/"op":"[&!]","of":\[\["[a-z]",\{"op":"[&!]"/);
});

test('small PEGs have predicates of sequences and of choices, and no expansion of them has a useless helper', () => {
  const small = pegs.filter((grammar) => grammarSize(grammar) < 100);
  expect(small.filter(anyOperator(({ of }) => of[0].length > 1)).length).toBeGreaterThan(5);
  expect(small.filter(anyOperator(({ of }) => of.length > 1)).length).toBeGreaterThan(2);
  expect(small.filter((grammar) => hasUselessSymbols(expand(grammar, TOP_DOWN).grammar))).toEqual([]);
});

test('the profile turns large grammars off, and awkward names on', () => {
  const largest = (all: RichGrammar[]) => Math.max(...all.map(grammarSize));
  const awkward = sample(['ebnf', 'operators'], 45, { size: 18, capacity: 0, names: 5 });
  expect([largest(loops) > 200, largest(awkward) > 100]).toEqual([true, false]);
  expect(awkward.filter(({ terminals }) => terminals.some((name) => !/^[a-z]$/.test(name))).length).toBeGreaterThan(25);
  expect(awkward.flatMap((grammar) => firstProblem(grammar) ?? [])).toEqual([]);
});

test('with `text` alone all grammars have a lexer, and otherwise a third, with every other feature', () => {
  expect(shown(sample(['text', 'names'], 20, { size: 18 }))).toEqual(new Set(['text']));
  const lexed = mixed.filter(({ lexer }) => lexer);
  expect(Math.abs(lexed.length / mixed.length - 1 / 3)).toBeLessThan(0.08);
  expect(new Set(lexed.flatMap(featuresOf))).toEqual(new Set(mixed.flatMap(featuresOf)));
});

test('with `names`, one grammar in eight has awkward ones in every role, and with `names` alone all do', () => {
  const named = sample(['ebnf', 'names'], 100, { size: 12, capacity: 0 }).filter((grammar) => !hasPlainNames(grammar));
  expect(Math.abs(named.length - 12)).toBeLessThan(3);
  expect(named.filter(({ terminals }) => terminals.includes('constructor')).length).toBeGreaterThan(2);
  expect(named.map(({ start }) => start)).toContain('__proto__');
  expect(named.flatMap((grammar) => firstProblem(grammar) ?? [])).toEqual([]);
  expect(
    sample(['names'], 12, { size: 12 }).filter((each) => hasPlainNames(each) || featuresOf(each).length > 0),
  ).toEqual([]);
});

test.each([
  ['an option at the end of a loop that begins like the next round', /\((\w+) \w+ \(\1 \w+\)\?\)[*+]/],
  ['two equal loops before their own symbol', /(\w+)\+ \1\+ \1\b/],
])('some grammar has %s', (_, shape) => {
  expect(loops.flatMap((grammar) => writeBnf(grammar)).some((line) => shape.test(line))).toBe(true);
});

test('some option begins with a loop over something nullable', () => {
  const begins = anyOperator(
    ({ op, of: [[first]] }, g) => op === '?' && first?.op && isNullableLoop(expand(g).grammar, first),
  );
  expect(loops.some(begins)).toBe(true);
});

/** Six nonterminals each have another three times. */
function hasLayers(grammar: RichGrammar): boolean {
  const names = nonterminalsOf(grammar);
  const itemsOf = (name: string) => grammar.rules.flatMap(({ lhs, rhs }) => (lhs === name ? allItems(rhs) : []));
  const isLayer = (name: string) =>
    names.some((next) => next !== name && itemsOf(name).filter((item) => item === next).length >= 3);
  return grammarSize(grammar) <= 100 && names.filter(isLayer).length >= 6;
}

test('some small grammars have six layers that each lead to the next in several ways, and so do some PEGs', () => {
  expect([
    sample(['ebnf'], 84, { size: 8 }).some(hasLayers),
    sample(['ordered-choice', 'ebnf'], 26, { size: 8 }).some(hasLayers),
  ]).toEqual([true, true]);
});

test('a lexer with a table of keywords comes in the first deal for `text`', () => {
  const widths = sample(['text'], 33, { size: 12 }).flatMap(({ lexer }) =>
    lexer!.map(({ match }) => match[0].of?.length),
  );
  expect(widths).toContain(settings.maxSize);
});

test('the least sizes still give grammars', () => {
  expect(sample(FEATURES, 40, { size: 2, maxSize: 1 }).flatMap((grammar) => firstProblem(grammar) ?? [])).toEqual([]);
});
