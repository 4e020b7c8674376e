/** Faults in writing the patterns as regular expressions, and in trying those. */
import { before, fault, inText } from './define';

const LITERAL = "pattern.replace(SPECIAL, '\\\\$&')";
const IN_A_CLASS = 'SPECIAL_IN_A_CLASS.test(character)';
const GROUP = 'return `(?:${body})';
const FLAGS = "'uy'";

const unescaped = (character: string): [string, string] => [
  LITERAL,
  `pattern.replace(SPECIAL, (each) => each === '${character}' ? each : '\\\\' + each)`,
];

export const REGEXP_FAULTS = [
  fault('dot-in-a-literal-not-escaped', 'll1-regexps', inText('S → "."', 'x'), unescaped('.')),
  fault('dollar-in-a-literal-not-escaped', 'peg-scannerless', inText('S → "$"', '$'), unescaped('$')),
  fault('only-the-first-special-character-escaped', 'll1-regexps', inText('S → "a++"', 'a+++'), [
    LITERAL,
    "pattern.replace(new RegExp(SPECIAL.source), '\\\\$&')",
  ]),
  fault('dash-in-a-class-not-escaped', 'll1-regexps', inText('S → a; %token a = [+\\-/]', ','), [
    IN_A_CLASS,
    `${IN_A_CLASS} && character !== '-'`,
  ]),
  fault('caret-in-a-class-not-escaped', 'peg-scannerless', inText('S → a; %token a = [\\^x]', 'x'), [
    IN_A_CLASS,
    `${IN_A_CLASS} && character !== '^'`,
  ]),
  fault(
    'repeat-binds-to-the-last-character-of-a-literal',
    'll1-regexps',
    inText('S → a; %token a = "xy"+', 'xyxy'),
    before(
      GROUP,
      "if (pattern.op === '+' && pattern.of.flat().length === 1 && typeof pattern.of[0][0] === 'string') return body + '+';",
    ),
  ),
  fault(
    'choice-in-a-pattern-not-bracketed',
    'll1-regexps',
    inText('S → a; %token a = "x" ("y" | "z")', 'xz'),
    before(GROUP, "if (pattern.op === '()') return body;"),
  ),
  // As Peggy 5.0.4 did.
  fault(
    'range-compared-by-its-first-units',
    'peg-scannerless',
    inText('S → a; %token a = [\\uff00-\\u{10000}]', '\u{10000}'),
    before(
      "if ('chars' in pattern)",
      "if (pattern.chars?.some(([low, high]) => String.fromCodePoint(low) > String.fromCodePoint(high))) throw new Error('invalid range');",
    ),
  ),
  fault('patterns-ignore-case', 'll1-regexps', inText('S → "if"', 'IF'), [FLAGS, "'iuy'"]),
  fault('match-may-begin-further-on', 'll1-regexps', inText('S → "a"', '?a'), [FLAGS, "'gu'"]),
  // As Jison does unless it is told not to.
  fault('keyword-needs-a-word-boundary', 'll1-regexps', inText('S → "if" "0"', 'if0'), [
    "match.map(sourceOf).join('')",
    "match.map(sourceOf).join('') + (match.length === 1 && /^[a-z]{2,}$/.test(match[0]) ? '\\\\b' : '')",
  ]),
  fault('first-characters-ignore-what-follows-an-option', 'll1-regexps', inText('S → a; %token a = "-"? [0-9]', '1'), [
    "match.map(sourceOf).join('')",
    "match.map((part, at) => sourceOf(at === 0 && part.op === '?' ? { ...part, op: '()' } : part)).join('')",
  ]),
  fault('longer-pattern-tried-first', 'll1-regexps', inText('S → "a" "b" | "ab" "a"', 'ab'), [
    'of entries) {',
    'of entries.toSorted((a, b) => b.regexp.source.length - a.regexp.source.length)) {',
  ]),
  fault('skips-tried-before-tokens', 'll1-regexps', inText('S → "//="; %skip "//"', '//='), [
    'of entries) {',
    'of entries.toSorted((a, b) => (a.terminal !== null) - (b.terminal !== null))) {',
  ]),
  fault(
    'no-skip-after-the-last-token',
    'peg-scannerless',
    inText('S → "a"; %skip " "', 'a '),
    before('parts.push(next);', 'if (wanted === null && next.start > cursor) return fail(cursor, wanted);'),
  ),
];
