import { allPatterns, isCharClass, type Lexer } from '../../grammar/lexer';
import { firstProblem } from '../../grammar/problems';
import { cutText } from '../../reference/text/cuts';
import { matcherOf } from '../../reference/text/matches';
import { Random } from '../random';
import { minus, span } from './characters';
import { among, maybe, plus, star, times } from './patterns';
import { sampleLexer } from './sampler';
import { Speller } from './speller';
import { unshadowed } from './steering';
import { twinLexer } from './twin';
import { coveringWords, longWord, nearWords } from './words';

const terminalsAt = (index: number) => times(index % 50 === 49 ? 40 : 1 + (index % 7), (at) => `t${at}`);
const lexerAt = (index: number) =>
  sampleLexer(terminalsAt(index), { random: new Random(5, index), matcherOf, maxSize: 70, capacity: 1 });
const lexers = times(150, lexerAt);
const twins = lexers.slice(0, 50).map((lexer, index) => twinLexer(lexer, matcherOf, new Random(index)));

test('a lexer depends only on its random source, and its twin differs from it', () => {
  expect(lexerAt(33)).toEqual(lexers[33]);
  twins.forEach((twin, index) => expect(twin).not.toEqual(lexers[index]));
});

test('each is well formed, with one entry for each terminal, which the longest match can give', () => {
  for (const [index, lexer] of [...lexers.entries(), ...twins.entries()]) {
    const terminals = terminalsAt(index);
    const speller = new Speller(lexer, matcherOf(lexer), new Random(index));
    const read = terminals.map((terminal) => cutText(lexer, speller.word(terminal)).terminals.join());
    const problem = firstProblem({ start: 'S', terminals, rules: [{ lhs: 'S', rhs: terminals }], lexer });
    expect([problem, lexer.filter(({ terminal }) => terminal).length, read]).toEqual([
      undefined,
      terminals.length,
      terminals,
    ]);
  }
});

test('no loop can read a text in two ways, which would be exponential for a backtracking matcher', () => {
  const random = new Random(1);
  const ambiguous = [...lexers, ...twins]
    .flatMap((lexer) => lexer.flatMap(({ match }) => allPatterns(match)))
    .filter((pattern) => pattern.op === '*' || pattern.op === '+')
    .filter((loop) => matcherOf([{ terminal: 'a', match: [loop] }])(longWord([loop], 30, random)!, 0).repeats > 0);
  expect(ambiguous).toEqual([]);
});

const skipsOf = (lexer: Lexer) => lexer.filter(({ terminal }) => terminal === null);
const patternsOf = (lexer: Lexer) => lexer.flatMap(({ terminal, match }) => (terminal ? allPatterns(match) : []));
const literalsOf = (lexer: Lexer) => patternsOf(lexer).filter((pattern) => typeof pattern === 'string');
const anyRange = (has) => (lexer: Lexer) => patternsOf(lexer).some((each) => isCharClass(each) && each.chars.some(has));
const across = (point: number) => anyRange(([first, last]) => first <= point && last > point && last - first < 0x3000);
const anyLiteral = (has) => (lexer: Lexer) =>
  literalsOf(lexer).some((word) => has(word, matcherOf(lexer)(word, 0).matches));
const inJson = (shape: RegExp) => (lexer: Lexer) => shape.test(JSON.stringify(lexer));
const isBothCases = ({ chars }) => chars?.length === 2 && chars[0].every((point) => point === chars[1][0] + 32);
const inAnyCase = (has) => (lexer: Lexer) => lexer.some(({ match }) => has(match.length) && match.every(isBothCases));

test.each<[string, (lexer: Lexer) => boolean]>([
  ['no skip', (lexer) => skipsOf(lexer).length === 0],
  ['three skips', (lexer) => skipsOf(lexer).length >= 3],
  ['a tie', anyLiteral((word, matches) => matches.filter(({ end }) => end === word.length).length > 1)],
  ['a token that begins another', anyLiteral((word, matches) => matches.some(({ end }) => end < word.length))],
  ['a line end in a token', anyLiteral((word) => word.includes('\n'))],
  ['a member of every object as a literal', anyLiteral((word) => word in {})],
  ['a literal of over 30 characters', anyLiteral((word) => word.length > 30)],
  ['a class of over 30 ranges', (lexer) => patternsOf(lexer).some(({ chars }) => chars?.length > 30)],
  ['a class of every character', anyRange(([first, last]) => first === 0 && last === 0x10ffff)],
  ['a hyphen inside a class, after a range', inJson(/\[(\d+),(?!\1\])\d+\],\[45,45\],/)],
  ['options of which the first begins the second', inJson(/"match":\[\{"op":"\(\)","of":\[\["(.)"\],\["\1/u)],
  ['a word in any case', inAnyCase((length) => length > 1)],
  ['one letter in any case', inAnyCase((length) => length === 1)],
  ['a range up to the last code point', anyRange(([, last]) => last === 0x10ffff)],
  ...[0x7f, 0xff, 0x7ff, 0xd7ff, 0xffff].map((point) => [`a range across ${point.toString(16)}`, across(point)]),
])('several have %s', (_, has) => {
  expect(lexers.filter(has).length).toBeGreaterThanOrEqual(2);
});

test('a keyword behind the identifiers gets another literal, and a skip that never wins goes', () => {
  const word = { terminal: 'word', match: [plus(among(span('a', 'z')))] };
  const lexer = [word, { terminal: 'if', match: ['if'] }, { terminal: null, match: ['x'] }];
  expect(unshadowed(lexer, matcherOf, new Random(1))).toEqual([{ terminal: 'if', match: [expect.any(String)] }, word]);
});

test('no range that is left over ends among the surrogates', () => {
  expect(minus([[0xd000, 0xf000]], [[0xe000, 0xe001]])).toEqual([
    [0xd000, 0xd7ff],
    [0xe002, 0xf000],
  ]);
});

test.each([
  [[among(span('b', 'y'))], ['b', 'y'], ['a', 'z']],
  [[among([0xe000, 0xffff])], ['\ue000', '\uffff'], ['\ud7ff', '\u{10000}']],
  [[among([0xd000, 0xdc00])], ['\ud000', '\ud7ff'], ['\ucfff', '\ue000']],
  [
    ['ab', star('c')],
    ['ab', 'abc', 'abcc'],
    [expect.stringMatching(/^ac*$/), expect.stringMatching(/^ABc*$/)],
  ],
  [['a', maybe('b')], ['a', 'ab'], ['abb']],
  [['a', { op: '()', of: [['b'], ['c']] }], ['ab', 'ac'], ['a']],
])('%j is covered by %j, and missed by %j', (match, covering, near) => {
  expect(coveringWords(match, new Random(1))).toEqual(expect.arrayContaining(covering));
  expect(nearWords(match, new Random(1))).toEqual(expect.arrayContaining(near));
});

test('the reference lexer answers from memory as it does at first sight', () => {
  for (const lexer of lexers.slice(0, 40)) {
    const speller = new Speller(lexer, matcherOf(lexer), new Random(1));
    const text = times(6, (at) => speller.word(lexer[at % lexer.length].terminal).slice(0, 20)).join('');
    const places = times(Math.min(text.length, 12), (at) => text.length - 1 - at);
    expect(places.map((at) => matcherOf(lexer)(text, at))).toEqual(places.map((at) => matcherOf([...lexer])(text, at)));
  }
});
