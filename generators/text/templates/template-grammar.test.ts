import { scratchFile } from '../../../testing/cli';
import { Random } from '../../random';
import { readGeneratorFile } from '../generator-file';
import { DataTemplate } from './data-template';
import { readRecords } from './read';
import { TemplateGrammar } from './template-grammar';

const text = (rules, options = {}, seed = 1) => new TemplateGrammar(rules).generate(new Random(seed), options).text;
const seeds = [...Array(30).keys()];

test.each([
  [['a', 'b', 'c', 'd'], 0.25],
  [{ a: 0.7, b: 0.3 }, 0.7],
  [{ a: 0.333, b: 0.333, c: 0.333 }, 1 / 3],
  [{ a: [2, 6], b: 1 }, 5 / 6],
  [{ a: 3, b: 1 }, 0.75],
  [
    [
      ['a', 0.6],
      ['b', 0.4],
    ],
    0.6,
  ],
])('%j gives "a" its share', (start, share) => {
  const [grammar, random] = [new TemplateGrammar({ start }), new Random(1)];
  const hits = Array.from({ length: 4000 }, () => grammar.generate(random).text).filter((each) => each === 'a');
  expect(Math.abs(hits.length / 4000 - share)).toBeLessThan(0.025);
});

test.each([
  [{ start: { a: 0.5, b: 0.4 } }, 'sum to 0.9'],
  [{ start: { a: [1, 2], b: [4, 6] } }, 'leave out 3'],
  [{ start: { a: [1, 3], b: [3, 6] } }, 'cover 3 twice'],
  [
    {
      start: [
        ['a', 0.9],
        ['b', 0.8],
      ],
    },
    'sum to 1.7',
  ],
  [{ start: [] }, 'no choices'],
  [{ start: null }, 'must be a string'],
  [{ 'a b': 'x' }, 'cannot name a rule'],
  [{ start: '{a}', a: '{constructor}' }, 'unknown rule "constructor", at start → a'],
  [{ start: '{a.toString}', a: 'x' }, 'unknown modifier "toString", at start'],
  [{ start: '{start}{start}' }, 'runaway recursion'],
  [{ start: '{@start}' }, 'runaway recursion'],
])('%j is an error', (rules, message) => expect(() => text(rules)).toThrow(message));

test('lenient expands the unknown to nothing', () => {
  expect(text({ start: '<{b}{a.nope}>', a: 'x' }, { lenient: true })).toBe('<>');
  expect(text({}, { lenient: true })).toBe('');
});

test('a memo lasts one generation', () => {
  const grammar = new TemplateGrammar({ start: '{@a}{@a.upcase}', a: ['x', 'y'] });
  expect(new Set(seeds.map((seed) => grammar.generate(new Random(seed)).text))).toEqual(new Set(['xX', 'yY']));
});

test('unique gives every value, however rare or nested, before it starts over', () => {
  const rules = { start: '{$a}'.repeat(6), a: { '{b}': 0.999999, z: 0.000001, never: 0 }, b: ['x', 'y', 'x'] };
  for (const seed of seeds) {
    const rounds = text(rules, {}, seed).match(/.../g)!;
    expect(rounds.map((round) => [...round].sort().join(''))).toEqual(['xyz', 'xyz']);
  }
});

test('unique ends on a rule with one value and endless derivations', () => {
  expect(text({ start: '{$a}{$a}{$a}', a: ['x', '{a}'] })).toBe('xxx');
  for (const seed of seeds) expect(text({ start: '{$a}{$a}', a: ['x', '{$a}'] }, {}, seed)).toBe('xx');
});

test.each([
  ['succ', 'Az', 'Ba'],
  ['succ', 'zz99', 'aaa00'],
  ['succ', '1.9.9', '2.0.0'],
  ['succ', 'a-9', 'a-10'],
  ['succ', 'é-9', 'ê-0'],
  ['succ', '***', '**+'],
  ['capitalize', 'hELLO wORLD', 'Hello world'],
  ['succ', '-\x7f', '.\0'],
  ['capitalize', 'ǆ', 'ǅ'],
  ['upper', 'Hi', 'HI'],
  ['lower', 'Hi', 'hi'],
  ['swapcase', 'aB', 'Ab'],
  ['chars.first.upcase', 'ann', 'A'],
  ['strip.reverse', ' a😀\u00a0\n', '\u00a0😀a'],
  ['chop', 'a\r\n', 'a'],
  ['chomp', 'a\n\n', 'a\n'],
])('%s turns %j into %j', (chain, a, expected) => expect(text({ start: `{a.${chain}}`, a })).toBe(expected));

test('inherited rules see overrides, mixed-in modifiers and the context', () => {
  const base = new TemplateGrammar({ start: '{noun.plural.shout} {who}', noun: 'cat' });
  const english = new TemplateGrammar()
    .withFilter('shout', (each) => `${each}!`)
    .withMapping('plural', [
      [/y$/, 'ies'],
      [/(.+)/, '$1s'],
    ]);
  const options = { context: { who: 'Ann' } };
  expect(base.extend(english, { noun: 'fly' }).generate(new Random(1), options).text).toBe('flies! Ann');
  expect(base.extend(english).generate(new Random(1), options).text).toBe('cats! Ann');
});

test('the tree names the rules, and other braces are text', () => {
  const { tree } = new TemplateGrammar({ start: '{ {a} }', a: 'x' }).generate(new Random(1));
  expect(tree).toEqual(['start', '{ ', ['a', 'x'], ' }']);
});

test('a chain of thousands of rules expands', () => {
  const rules = Object.fromEntries(Array.from({ length: 8000 }, (_, at) => [`r${at}`, `{r${at + 1}}`]));
  expect(text({ ...rules, r8000: 'x' }, { start: 'r0' })).toBe('x');
});

test('a data template joins its steps, and data stays text', () => {
  const say = (start) => new TemplateGrammar({ start });
  const template = new DataTemplate()
    .write(say('<%= a.b %>'))
    .conditionalWrite('no', say('never'))
    .conditionalWrite((record) => record.n === 1, say('one'), say('many'));
  const record = { a: { b: '{start} <%= n %>' }, n: 2 };
  expect(template.generate(new Random(1), { record }).text).toBe('{start} <%= n %> many');
  expect(() => text({ start: '<%= 1 + 1 %>' }, { record })).toThrow('unknown field "1 + 1"');
});

describe('a mapping', () => {
  const many = { ox: 'oxen', '%y': '%ies', 'un%ed': 'non-%', '%': '%s' };

  test.each([
    ['{a>many}', 'ox', 'oxen'],
    ['{a<many}', 'oxen', 'ox'],
    ['{a>many}', '$&y', '$&ies'],
    ['{a>many} {a>many<many}', 'untied', 'non-ti untied'],
    ['{@a.lower>many.chars.last} {$a>listed}', 'CAT', 's 9'],
  ])('%s turns %j into %j', (start, a, expected) => {
    expect(text({ start, a, many, listed: [{ DOG: '1', CAT: 9 }] })).toBe(expected);
  });

  test.each([
    ['{a<many}', 'the mapping "many" has no value for "cat", at start'],
    ['{a>a}', 'unknown mapping "a"'],
    ['{a.many}', 'a mapping is used as {rule>many}'],
    ['{many}', '"many" is a mapping'],
  ])('%s is an error', (start, message) => expect(() => text({ start, a: 'cat', many })).toThrow(message));
});

describe('a condition', () => {
  const record = { n: 5, name: 'Ann', on: true, off: false, zero: 0, a: { b: -1.5 }, 'net (x)': 1, 'n > 9': 1 };
  const holds = (condition) =>
    new DataTemplate()
      .conditionalWrite(condition, new TemplateGrammar({ start: 'y' }))
      .generate(new Random(1), { record }).text === 'y';

  test.each([
    ['n <= 5', 'n < 5'],
    ['n>=5', 'n>5'],
    ['20 > n', 'n > 20'],
    ['a.b == -1.5', 'a.b != -1.50'],
    ['name == "Ann" && name == :Ann', "name == 'ann'"],
    ["name < 'Bo'", 'n == "5"'],
    ['on || off && off', '(on || off) && off'],
    ['not n == 4 and !off', '!zero or !(n > 1)'],
    ['gone == nil', 'gone < 1 || gone >= 1'],
    ['net (x)', 'process.exit(1)'],
    ['n > 9', 'constructor'],
  ])('%s holds, and %s does not', (yes, no) => expect([holds(yes), holds(no)]).toEqual([true, false]));

  test.each([
    ['n = 5', 'expected ==, !=, <, <=, >, >=, && or ||, found ='],
    ['n + 1 > 2', 'found +'],
    ['1 < n < 9', 'found <'],
    ['n >', 'found the end'],
    ['name > 1', 'cannot put "Ann" and 1 in order'],
    [`${'('.repeat(999)}n > 1`, 'nests more than 200 deep'],
  ])('%s is an error', (condition, message) => expect(() => holds(condition)).toThrow(message));
});

describe('YAML', () => {
  const from = (yaml, options = {}) =>
    readGeneratorFile(scratchFile('g.yml', yaml)).generate(new Random(1), options).text;

  test.each([
    ['start: :a\na: hi', 'hi'],
    [':start: [:@a]\n:a: { :b: 1.0 }\nb: !ruby/symbol c\nc: ":a"', ':a'],
    ['start: :)', ':)'],
    ['start: "{a} {b} {c} {d} {e}"\na: 1.50\nb: [007]\nc: True\nd: ~\ne: [[0x1F, 1.00]]', '1.50 007 True ~ 0x1F'],
    ['start: { 1.0: 1.0, b: .0 }', '1.0'],
    ['start: { a: !ruby/range 1...3, b: 3.0 }', /^[ab]$/],
    [
      '$weighted:\n  s: [1.0, null, :s, { repeat: 1e3, min: 2.0, max: 02 }, { oneOf: [no], weights: [.5] }]',
      '1.0 null :s 1e3 1e3 no',
    ],
  ])('%j gives %j', (yaml, expected) => {
    expect(from(yaml)).toEqual(typeof expected === 'string' ? expected : expect.stringMatching(expected));
  });

  test('a record keeps its spelling, and is compared by its value', () => {
    const [record] = readRecords(scratchFile('r.yaml', '- { price: 1.50, zip: 007, off: False }'));
    const yaml = '$write:\n- $if: price == 1.5 && zip == "007" && !off\n  $then: { start: "<%= price %> <%= zip %>" }';
    expect(from(yaml, { record })).toBe('1.50 007');
  });

  test.each(['start: {a}', 'start: {a} b', 'start:\n- {@a}', 'start: [x {a}]', 'start:\n  {a}: 1', 'start: [{a>b}]'])(
    '%j is told to quote its text',
    (yaml) => expect(() => from(yaml)).toThrow('quote a text that begins with {'),
  );

  test('in JSON a symbol is text, with a warning', () => {
    const warn = jest.fn();
    const generator = readGeneratorFile(scratchFile('g.json', '{"start": ":a", "a": "hi"}'), { warn });
    expect([generator.generate(new Random(1)).text, warn.mock.calls]).toEqual([
      ':a',
      [[expect.stringContaining('"{a}"')]],
    ]);
  });
});
