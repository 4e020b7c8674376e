import { before, fault, inText, on, onRich } from './define';

const LR_ERROR = 'errorAt: token.start, expected';
const ENDS_LINE = 'if (endsLine) [line, column] = [line + 1, 1];';
const COLUMN = 'column += width;';
const FAIL = 'if (silenced > 0 || at < farthest) return false;';

const PAIR = 'S → "a" "b"; %skip [ \\t\\r\\n\\f\\u2028é😀]';

export const ERROR_POSITION_FAULTS = [
  fault('error-where-the-token-before-ends', 'lalr1-dfa', inText(PAIR, 'a a'), [
    LR_ERROR,
    'errorAt: consumed, expected',
  ]),
  fault('error-at-the-end-is-at-the-last-token', 'lalr1-dfa', on('S -> a b', 'a'), [
    LR_ERROR,
    'errorAt: token.terminal === null ? values.at(-1)?.start ?? 0 : token.start, expected',
  ]),
  fault('error-in-the-empty-input-has-no-place', 'lalr1-contextual', on('S -> a', ''), [
    LR_ERROR,
    'errorAt: source.length === 0 ? -1 : token.start, expected',
  ]),
  fault(
    'lexical-error-where-the-automaton-stopped',
    'lalr1-dfa',
    inText('S → "abc"', 'abx'),
    [
      'return best ? [best] : [];',
      'return best ? [best] : Object.assign([], { stop: index - (point > 0xffff ? 2 : 1) });',
    ],
    ['const point = text.codePointAt(index)!;\n      state', 'point = text.codePointAt(index)!;\n      state'],
    before('let [state, index]', 'let point;'),
    [
      'if (match === undefined) return { start, end: start };',
      'if (!match) return { start: matcher(text, start, wanted).stop, end: start };',
    ],
  ),
  fault('lexical-error-before-the-skip', 'll1-regexps', inText(PAIR, 'a ?'), [
    'if (match === undefined) return { start, end: start };',
    'if (!match) return { start: from, end: from };',
  ]),
  fault('error-offset-not-converted', 'lalr1-contextual', inText(PAIR, 'éb'), [
    'errorAt: offsetAt(result.errorAt!)',
    'errorAt: result.errorAt',
  ]),
  fault('error-position-in-12-bits', 'll1-regexps', on('S -> a S | b', `${'a '.repeat(4096)} b b`), [
    'errorAt: token.start,',
    'errorAt: token.start & 4095,',
  ]),
  fault('error-at-the-last-failure-not-the-farthest', 'peg-scannerless', on('S -> a b | c', 'a a'), [
    FAIL,
    'if (silenced > 0) return false; if (at < farthest) farthest = -1;',
  ]),
  fault('leftover-input-is-no-failure', 'peg-scannerless', on('S -> a', 'a a'), [
    'expect(null, [])',
    'source.read(cursor, tests.get(null)).terminal === null',
  ]),
  fault('failures-stay-silenced-after-a-predicate-fails', 'peg-scannerless', onRich('S -> !a b | a c d', 'a c c'), [
    'silenced -= silence;',
    'if (!present) silenced -= silence;',
  ]),
  // As Peggy's cache does.
  fault('silenced-failure-remembered', 'peg-scannerless', onRich('S -> !A A; A -> a b', 'a a'), [
    'caches[Math.min(silenced, 1)]',
    'caches[0]',
  ]),
  fault(
    'farthest-failure-left-from-an-earlier-parse',
    'peg-scannerless',
    on('S -> a b', 'a a', 'b'),
    [
      'let [cursor, silenced, farthest] = [0, 0, 0];',
      'let [cursor, silenced, farthest] = [0, 0, rules.farthest ?? 0];',
    ],
    before('return { errorAt: farthest,', 'rules.farthest = farthest;'),
  ),
  fault('cr-lf-is-two-lines', 'lalr1-dfa', inText(PAIR, '\r\nb'), [" && text[index] !== '\\n'", '']),
  fault('lone-cr-ends-no-line', 'lalr1-dfa', inText(PAIR, '\rb'), ["lineEnds.includes('\\r')", 'false']),
  // As the toml crate did.
  fault('cr-takes-no-column', 'lalr1-contextual', inText(PAIR, '\rb'), [COLUMN, `if (point !== 13) ${COLUMN}`]),
  fault('tab-goes-to-the-next-stop', 'll1-regexps', inText(PAIR, '\tb'), [
    COLUMN,
    'column += point === 9 ? 8 - ((column - 1) % 8) : width;',
  ]),
  fault('line-separator-ends-a-line', 'll1-regexps', inText(PAIR, '\u2028b'), [
    ENDS_LINE,
    ENDS_LINE.replace('endsLine', 'endsLine || point === 0x2028'),
  ]),
  fault('column-counts-a-pair-once', 'lalr1-dfa', inText(PAIR, '😀b'), [COLUMN, 'column++;']),
  fault('empty-line-not-counted', 'lalr1-contextual', inText(PAIR, '\n\nb'), [
    ENDS_LINE,
    "if (endsLine) [line, column] = [line + (text[index - 2] !== '\\n'), 1];",
  ]),
  fault('column-in-8-bits', 'lalr1-dfa', inText(PAIR, `${' '.repeat(256)}b`), [
    'columns[index] = column;',
    'columns[index] = column & 255;',
  ]),
  fault(
    'line-ends-inside-a-token-not-counted',
    'lalr1-dfa',
    inText('S → a "b"; %token a = "<" [^>]* ">"', '<\n>?'),
    before('export function textSource', 'export const inToken = new Set();'),
    before('const { length } = text;', 'inToken.clear();'),
    before(
      'if (match.terminal !== null) return',
      'if (match.terminal !== null) for (let at = start + 1; at < match.end; at++) inToken.add(at);',
    ),
    [ENDS_LINE, ENDS_LINE.replace('endsLine', "endsLine && !require('./source').inToken.has(index)")],
  ),
];
