/** Copies of Chevrotain with a line changed. None may pass under a known cause. */
import { replay } from '../../../harness/findings/replay';
import { changedCopy } from '../../../testing/adapters';
import { lexed, rich, words } from '../../../testing/grammars';

const PARSE = 'chevrotain/lib/src/parse';
const ENGINE = `${PARSE}/parser/traits/recognizer_engine.js`;

const copyWith = (file: string, before: string, after: string) => changedCopy('chevrotain', [file, before, after]);

function replayOn(engine: string, rules: string, input?: string) {
  return replay({ grammar: rich(rules), input: input === undefined ? null : words(input) }, { engine });
}

describe('a copy whose MANY goes round only once', () => {
  let copy: string;
  beforeAll(() => void (copy = copyWith(ENGINE, 'while (lookaheadFunction.call', 'if (lookaheadFunction.call')));

  // The real one rejects these inputs too, but further on.
  test.each([
    ['an option at the end of a loop', 'S -> ( a c ( a b )? )*', 'a c a b a c a c'],
    ['a greedy option', 'S -> b* a? a', 'b b a'],
    ['a trailing separator', 'S -> c* ( a )+b b', 'c c a b'],
  ])('is not excused by %s', async (_, rules, input) => {
    expect(await replayOn(`chevrotain@${copy}`, rules, input)).toMatchObject({ kind: 'false-reject', known: false });
  });
});

test('lookahead that leaves out separators, as in release 0.28.3, is not known', async () => {
  const copy = copyWith(`${PARSE}/grammar/interpreter.js`, '[new Terminal({ terminalType: prod.separator })]', '[]');
  const now = await replayOn(`chevrotain@${copy}`, 'S -> A | B; A -> ( a )+b c; B -> a d', 'a b a c');
  expect(now).toMatchObject({ kind: 'false-reject', known: false });
});

test('a crash in another check is not put down to an empty loop', async () => {
  const copy = copyWith(`${PARSE}/grammar/checks.js`, 'length > 255', 'length > 2 && currOr.no.such');
  expect(await replayOn(`chevrotain@${copy}`, 'S -> ( a? )* b | c | d')).toMatchObject({ kind: 'crash', known: false });
});

test.each([
  ['loses separators', 'wrong-tree', ENGINE, 'this.CONSUME(separator);', 'this.consumeToken();'],
  ['files tokens backwards', 'crash', `${PARSE}/cst/cst.js`, '.push(token)', '.unshift(token)'],
  ['loses a repeated empty node', 'wrong-tree', `${PARSE}/cst/cst.js`, '.push(ruleResult)', '.length'],
])('a CST that %s gives a %s', async (_, kind, file, before, after) => {
  const now = await replayOn(`chevrotain-cst@${copyWith(file, before, after)}`, 'S -> ( a A )+b; A ->', 'a b a');
  expect(now).toMatchObject({ kind, known: false });
});

const LEXER = 'chevrotain/lib/src/scan/lexer_public.js';
const TREES = `${PARSE}/parser/traits/tree_builder.js`;

// The real one gets the first six wrong too, or has a known fault in the same pattern.
test.each([
  [
    'counts line ends twice',
    'wrong-span',
    [LEXER, 'line + numOfLTsInMatch', 'line + 2'],
    ['S -> a', 'a = "x"', '%skip [\\r\\n]'],
    '\r\nx',
  ],
  [
    'skips a column',
    'wrong-span',
    [LEXER, 'oldColumn + imageLength', 'oldColumn + imageLength + 1'],
    ['S -> a', 'a = "x" [^\\n]+', '%skip " "'],
    ' x\ry',
  ],
  [
    'ends a token on the next line',
    'wrong-span',
    [LEXER, 'line + fixForEndingInLT', 'line'],
    ['S -> a', 'a = [x\\n]+'],
    '\nx\n',
  ],
  [
    'loses the last token',
    'false-reject',
    [LEXER, 'length = matchedTokensIndex', 'length = matchedTokensIndex - 1'],
    ['S -> b a? a', 'a = "x"', 'b = "y"'],
    'yx',
  ],
  [
    'forgets the end of a range',
    'false-reject',
    ['chevrotain/lib/src/scan/reg_exp.js', 'rangeCode <= range.to &&', 'rangeCode < range.to &&'],
    ['S -> a', 'a = ([a-c]? | "y") "z"'],
    'cz',
  ],
  [
    'fails on a long name',
    'crash',
    [ENGINE, 'this.ruleShortNameIdx++;', 'this.ruleShortNameIdx += ruleName.length > 8 ? no.such : 1;'],
    ['__proto__ -> a', 'a = "x"'],
    undefined,
  ],
  [
    'files children in a plain object, as release 9.1.0 does',
    'crash',
    [TREES, 'Object.create(null)', '{}'],
    ['S -> constructor', 'constructor = "x"'],
    'x',
  ],
  [
    'ends a node where its last token starts',
    'wrong-span',
    [TREES, '= prevToken.endOffset', '= prevToken.startOffset'],
    ['S -> a', 'a = "xx"'],
    'xx',
  ],
])('a copy that %s gives a new %s', async (_, kind, change, lines, text) => {
  const finding = { grammar: lexed(...lines), input: null, text };
  expect(await replay(finding, { engine: `chevrotain-cst@${copyWith(...change)}` })).toMatchObject({
    kind,
    known: false,
  });
});

test('a check that finds every later literal unreachable is not put down to the flag i', async () => {
  const copy = copyWith(
    'chevrotain/lib/src/scan/lexer.js',
    'aIdx < bIdx && tryToMatchStrToPattern(bStr, aTokType.PATTERN)',
    'aIdx < bIdx',
  );
  const grammar = lexed('S -> a | b | c', 'a = "x"', 'b = [xX]', 'c = "y"');
  expect(await replay({ grammar, input: null }, { engine: `chevrotain@${copy}` })).toMatchObject({
    kind: 'false-refusal',
    known: false,
  });
});
