import { among, plus, star } from '../../generators/lexers/patterns';
import { inputSize, type RichGrammar } from '../../grammar/grammar';
import { hasLoneSurrogate, LEXINGS } from '../../grammar/lexer';
import { withoutLexer } from '../../grammar/simplify';
import { cutText } from '../../reference/text/cuts';
import { matcherOf } from '../../reference/text/matches';
import { rich } from '../../testing/grammars';
import { settingsOf } from '../common/settings';
import { emptyTally } from '../common/tally';
import { ownInputs } from './own-inputs';
import { subjectOf } from './subject';

const lexer = [
  { terminal: 'k', match: ['if'] },
  { terminal: 'w', match: [plus(among([0x62, 0x79], [0x1f600, 0x1f602]))] },
  { terminal: 'e', match: ['<<='] },
  { terminal: null, match: [plus(among([0x20, 0x20], [0x0a, 0x0a]))] },
];
const grammar: RichGrammar = { ...rich('S -> k w S | e S | w'), lexer };

const subjectFor = (written: RichGrammar, index: number = 0, changes = {}) =>
  subjectOf(written, settingsOf({ seed: 1, ...changes }), index, emptyTally(0));
const subject = subjectFor(grammar);
const planned = subject.inputs();
const textsOf = (inputs) => inputs.map(({ cut }) => cut.text);
const accepted = textsOf(planned.filter(({ valid, cut }) => valid && cut!.stuckAt === undefined));

test('every rule of lexing gets the same texts, labelled as it cuts them', () => {
  for (const lexing of LEXINGS) {
    const inputs = subject.inputs(lexing);
    expect(textsOf(inputs)).toEqual(textsOf(planned));
    expect(inputs.map(({ input }) => input)).toEqual(
      textsOf(inputs).map((text) => cutText(lexer, text, lexing).terminals),
    );
  }
  expect(subject.inputs('first').map(({ input }) => input)).not.toEqual(planned.map(({ input }) => input));
  expect(subjectFor(grammar).inputs('first')).toEqual(subject.inputs('first'));
});

test('there are about 120, a good share of them accepted, and none with half of a pair', () => {
  expect(Math.abs(planned.length - 120)).toBeLessThan(40);
  expect(accepted.length).toBeGreaterThan(30);
  expect(textsOf(planned).filter(hasLoneSurrogate)).toEqual([]);
});

test.each([/b/, /y/, /😀/, /😂/, /<<=if/, /^\s{70}/, /\S\s{70,}\S/, /\s{70}$/, /\S{70}/, /^(\s{33,}\S+){2,}\s{33,}$/])(
  'an accepted one matches %s',
  (shape) => {
    expect(accepted).toContainEqual(expect.stringMatching(shape));
  },
);

test.each([/^$/, /^\s+$/, /a/, /z/, /\u{1f5ff}/u, /😃/, /<<(?!=)/, /IF/, /\t|\r/])('one matches %s', (shape) => {
  expect(textsOf(planned)).toContainEqual(expect.stringMatching(shape));
});

test('long texts come after the short ones, by size', () => {
  const sizes = textsOf(planned).map(inputSize);
  const long = sizes.slice(
    sizes.findIndex((size) => size > 64),
    sizes.findLastIndex((size) => size > 64) + 1,
  );
  expect([long.length > 2, long]).toEqual([true, long.toSorted((a, b) => a - b)]);
});

/** Grammar 12 is one of those that get the longest inputs. */
const longestFor = (written: RichGrammar) =>
  textsOf(subjectFor(written, 12).inputs()).sort((a, b) => b.length - a.length);

test('some grammars get a gap or a token that is past 16 bits', () => {
  expect(longestFor(grammar)[0].length).toBeGreaterThan(2 ** 16);
});

test('no long text makes a lexer read it again for each token', () => {
  const backsUp = [
    { terminal: 'a', match: ['a'] },
    { terminal: 'b', match: [star(among([0x20, 0x20], [0x61, 0x61])), 'b'] },
    { terminal: null, match: [' '] },
  ];
  for (const text of longestFor({ ...rich('S -> a S | a | b'), lexer: backsUp }).slice(0, 6)) {
    const read = cutText(backsUp, text).spans.map(([start]) => matcherOf(backsUp)(text, start).reach - start);
    expect(read.reduce((sum, each) => sum + each, 0)).toBeLessThan(100_000);
  }
});

test("a user's inputs are texts where the grammar keeps its lexer, and otherwise terminals", () => {
  const settings = settingsOf({ seed: 1, given: [grammar], givenInputs: [['if x y', 'x ?', ['w', 'w']]] });
  expect(ownInputs(settings, 0, withoutLexer(grammar))).toEqual({
    inputs: [
      ['k', 'w', 'w'],
      ['w', 'w'],
    ],
    lost: 1,
  });
  const { inputs, lost } = ownInputs(settings, 0, grammar);
  expect([inputs.slice(0, 2), cutText(lexer, inputs[2]).terminals, lost]).toEqual([['if x y', 'x ?'], ['w', 'w'], 0]);
});
