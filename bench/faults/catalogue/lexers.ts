/** Faults in making an automaton of the patterns, and in running it. */
import { before, fault, inText, series } from './define';

const ACCEPT = 'if (entry !== undefined) best = { terminal: lexer[entry].terminal, end: index };';
const RESULT = 'return best ? [best] : [];';
const WINNER = 'state.entries.find(counts);';
const CLASS = 'single(pattern.chars)';
const STEP = 'state = move(state, point);';
const LOOP = "if (op === '*' || op === '+') link(last, first);";
const SKIPPED = 'start = match.end;';
const STUCK = 'if (match === undefined) return { start, end: start };';
const SOURCE = 'run(textSource(input, matcher!))';

const DOTS = 'S → "." "." | "..."';
const WORD = 'S → a; %token a = [a-z]+';
const SPACED = 'S → "a" "b"; %skip " "';

export const LEXER_FAULTS = [
  // As libfsm's lx did.
  fault('lexer-never-backs-up', 'lalr1-dfa', inText(DOTS, '..'), [
    ACCEPT,
    `${ACCEPT} else if (state.ahead.length > 0) best = undefined;`,
  ]),
  // As csly did.
  fault('lexer-backs-up-the-token-but-not-the-index', 'lalr1-dfa', inText(DOTS, '..'), [
    ACCEPT,
    `${ACCEPT} else if (best && state.ahead.length > 0) best = { ...best, end: index };`,
  ]),
  fault('lexer-backs-up-two-characters-at-most', 'lalr1-dfa', inText('S → "a" "bcx" | "abcd"', 'abcx'), [
    RESULT,
    'return best && [...text.slice(best.end, index)].length <= 2 ? [best] : [];',
  ]),
  fault('lexer-does-not-back-up-from-the-end', 'lalr1-dfa', inText(DOTS, '..'), [
    RESULT,
    'return best && (best.end === index || state.ahead.length === 0) ? [best] : [];',
  ]),
  // As Logos did.
  fault(
    'lexer-backs-up-to-its-first-match',
    'lalr1-dfa',
    inText('S → "<?" "p" | "<" | "<?php"', '<?p'),
    before('let [state, index]', 'let oldest, overshot;'),
    [ACCEPT, `${ACCEPT} oldest ??= best; overshot = entry === undefined && (overshot || state.ahead.length > 0);`],
    [RESULT, 'return best ? [overshot ? oldest : best] : [];'],
  ),
  fault('later-entry-wins-a-tie', 'lalr1-dfa', inText('S → "if" | a a; %token a = [a-z]+', 'if'), [
    WINNER,
    'state.entries.findLast(counts);',
  ]),
  fault(
    'literal-wins-a-tie-with-an-earlier-entry',
    'lalr1-dfa',
    inText('S → a | b b; %token a = [a-z]+; %token b = "if"', 'if'),
    [WINNER, `state.entries.find((each) => lexer[each].match.every((part) => typeof part === 'string')) ?? ${WINNER}`],
  ),
  fault('skip-wins-a-tie-with-an-earlier-token', 'lalr1-dfa', inText('S → "\\n"; %skip [ \\n]', '\n'), [
    WINNER,
    `state.entries.find((each) => lexer[each].terminal === null) ?? ${WINNER}`,
  ]),
  fault('skip-wins-over-a-longer-token', 'lalr1-dfa', inText('S → "#if"; %skip "#"', '#if'), [
    ACCEPT,
    ACCEPT.replace('undefined', 'undefined && (best?.terminal !== null || lexer[entry].terminal === null)'),
  ]),
  fault('range-lacks-its-last-character', 'lalr1-dfa', inText(WORD, 'z'), [
    CLASS,
    'single(pattern.chars.map(([low, high]) => [low, Math.max(low, high - 1)]))',
  ]),
  fault('range-takes-the-character-before-it', 'lalr1-contextual', inText(WORD, '`'), [
    CLASS,
    'single(pattern.chars.map(([low, high]) => [low < high && low > 0 ? low - 1 : low, high]))',
  ]),
  fault('range-inside-another-cuts-it-short', 'lalr1-dfa', inText('S → a; %token a = [a-zc-e]', 'x'), [
    CLASS,
    'single(pattern.chars.map(([low, high]) => [low, pattern.chars.find(([a, b]) => a > low && b < high)?.[1] ?? high]))',
  ]),
  fault('ranges-taken-to-be-in-order', 'lalr1-dfa', inText('S → a; %token a = [x-z0-9]', '5'), [
    'ranges.some(([low, high]) => low <= lowest && lowest <= high)',
    'ranges.find(([, high]) => lowest <= high)?.[0] <= lowest',
  ]),
  fault('class-ends-at-u+ffff', 'lalr1-dfa', inText('S → a; %token a = [^x]', '😀'), [
    CLASS,
    'single(pattern.chars.map(([low, high]) => [low, low > 0xffff ? high : Math.min(high, 0xffff)]))',
  ]),
  fault(
    'range-of-pairs-has-one-leading-surrogate',
    'lalr1-dfa',
    inText('S → a; %token a = [\\u{103ff}-\\u{10400}]', '\u{10400}'),
    [CLASS, 'single(pattern.chars.map(([low, high]) => [low, low > 0xffff ? Math.min(high, low | 0x3ff) : high]))'],
  ),
  fault(
    'nul-ends-a-token',
    'lalr1-dfa',
    inText('S → a; %token a = "<" [^>]* ">"', '<\0>'),
    before(STEP, 'if (point === 0) break;'),
  ),
  fault(
    'u+00ff-is-the-end-of-the-file',
    'lalr1-contextual',
    inText('S → "ÿ"', 'ÿ'),
    before(STEP, 'if (point === 0xff) break;'),
  ),
  fault(
    'u+ffff-is-the-end-of-the-file',
    'lalr1-dfa',
    inText('S → "\\uffff"', '\uffff'),
    before(STEP, 'if (point === 0xffff) break;'),
  ),
  fault(
    'token-has-256-characters-at-most',
    'lalr1-dfa',
    inText(WORD, 'a'.repeat(257)),
    before(STEP, 'if (index - from >= 256) break;'),
  ),
  fault(
    'token-ends-with-a-buffer-of-4096',
    'lalr1-contextual',
    inText('S → "ab"; %skip " "', `${' '.repeat(4095)}ab`),
    before(STEP, 'if (index > from && index % 4096 === 0) break;'),
  ),
  fault('loop-repeats-only-the-same-alternative', 'lalr1-dfa', inText('S → a; %token a = ("x" | "y")+', 'xy'), [
    LOOP,
    "if (op === '*' || op === '+') for (const side of sides) link(side.last, side.first);",
  ]),
  fault('option-in-a-pattern-repeats', 'lalr1-dfa', inText('S → a; %token a = "x" "y"?', 'xyy'), [
    LOOP,
    "if (op !== '()') link(last, first);",
  ]),
  fault('pattern-skips-one-option-but-not-two', 'lalr1-dfa', inText('S → a; %token a = "x" "y"? "z"?', 'x'), [
    'last: right.nullable ? [...left.last, ...right.last] : right.last,',
    'own: right.last, last: right.nullable ? [...(left.own ?? left.last), ...right.last] : right.last,',
  ]),
  fault('entry-number-in-5-bits', 'lalr1-dfa', inText(`S → ${series(32, (i) => `"t${i}" "t0"`, ' | ')} | "x"`, 'x'), [
    'accepts = entry;',
    'accepts = entry & 31;',
  ]),
  fault('position-number-in-8-bits', 'lalr1-contextual', inText(`S → "${'a'.repeat(256)}"`, 'a'.repeat(256)), [
    'follow.add(target)',
    'follow.add(target & 255)',
  ]),
  fault(
    'one-skip-between-two-tokens',
    'lalr1-dfa',
    inText(SPACED, 'a  b'),
    before(SKIPPED, 'if (start > from) return { start, end: start };'),
  ),
  fault(
    'nothing-skipped-before-the-first-token',
    'll1-regexps',
    inText(SPACED, ' ab'),
    before(SKIPPED, 'if (from === 0) return { start, end: start };'),
  ),
  fault(
    'text-of-skips-alone-is-an-error',
    'lalr1-dfa',
    inText('S → ε | "a"; %skip " "', ' '),
    before(SKIPPED, 'if (from === 0 && match.end === length) return { start, end: start };'),
  ),
  fault(
    'lexer-calls-itself-for-each-skip',
    'lalr1-dfa',
    inText(SPACED, `a${' '.repeat(1001)}b`),
    before('let start = from;', 'let depth = 0;'),
    before(SKIPPED, "if (++depth > 1000) throw new RangeError('Maximum call stack size exceeded');"),
  ),
  fault(
    'stray-last-character-is-the-end',
    'lalr1-dfa',
    inText(SPACED, 'ab?'),
    before(STUCK, 'if (!match && start === length - 1) break;'),
  ),
  fault(
    'byte-order-mark-dropped',
    'lalr1-dfa',
    inText(SPACED, '\ufeffab'),
    before(STUCK, "if (start === 0 && text[0] === '\\ufeff' && ++start) continue;"),
  ),
  fault('cr-before-lf-read-as-lf', 'lalr1-contextual', inText('S → "\\r\\n"', '\r\n'), [
    SOURCE,
    "run(textSource(input.replaceAll('\\r\\n', '\\n\\n'), matcher!))",
  ]),
  fault('text-trimmed-at-its-end', 'll1-regexps', inText('S → "a" "\\n"', 'a\n'), [
    SOURCE,
    'run(textSource(input.trimEnd(), matcher!))',
  ]),
  fault(
    'contextual-lexer-shared-by-rows-of-one-size',
    'lalr1-contextual',
    inText('S → "a" A; A → "b" | "c" "d"', 'acd'),
    ['table[states.at(-1)!].has(', 'table.find((row) => row.size === table[states.at(-1)].size).has('],
  ),
  // As Lark 1.1.5 did.
  fault('way-that-ends-in-a-skip-is-lost', 'earley-every', inText('S → "a" | "ac"; %skip "c"', 'ac'), [
    'if (goals.length > 0) return goals;',
    'if (goals.length > 0) return goals.slice(-1);',
  ]),
];
