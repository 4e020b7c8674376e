/** Copies of Lezer and Peggy with faults in texts and positions. None may pass, whether as correct or under a known cause. */
import { replay } from '../../harness/findings/replay';
import { readGrammar } from '../../grammar/formats/read';
import { type Change, changedCopy, runScript } from '../../testing/adapters';
import { diff } from '../../testing/cli';
import { rich } from '../../testing/grammars';

const [GENERATOR, RUNTIME] = ['@lezer/generator/dist/index.cjs', '@lezer/lr/dist/index.cjs'];
const pass = (name: string): string => `peggy/lib/compiler/passes/${name}.js`;
const copyOf = (engine: string, change: Change): string =>
  changedCopy(engine === 'lezer' ? '@lezer/generator' : 'peggy', change);

test.each<[string, string, number, object, Change]>([
  [
    'lezer',
    '@lezer/lr 1.4.1, which puts an empty node outside its parent after a skipped one',
    6,
    { kind: 'wrong-tree', text: expect.any(String) },
    [RUNTIME, 'this.reducePos < this.pos)', 'false)'],
  ],
  [
    'peggy-nocache',
    '5.0.4, which refuses a range that crosses U+FFFF',
    50,
    { kind: 'false-refusal', actual: { message: expect.stringContaining('Invalid character range') } },
    ['peggy/lib/parser.js', 'begin.codePointAt(0) > end.codePointAt(0)', 'begin.charCodeAt(0) > end.charCodeAt(0)'],
  ],
])('sampled grammars show in %s the fault of %s', async (name, _, grammars, finding, change) => {
  const flags = ['--features', 'text', '--profile', 'capacity=0', '--seed', '1', '--workers', '1'];
  const run = await diff('--engine', `${name}@${copyOf(name, change)}`, '--grammars', String(grammars), ...flags);
  expect(run.report.findings.find(({ known }) => !known)).toMatchObject(finding);
});

test.each<[string, string, string, string, string, Change]>([
  [
    'lezer',
    'ends a token early beside U+FFFF',
    'false-reject',
    'S → a\n%token a = [a\\uffff]+',
    'a\uffff',
    [RUNTIME, '|| 0x10000', '|| 0xffff'],
  ],
  [
    'lezer',
    'shortens a range beside U+FDDA',
    'false-reject',
    'S → a\n%token a = [a-c\\ufdda]',
    'c',
    [GENERATOR, 'code, end + 1)', 'code, end)'],
  ],
  [
    'lezer',
    'ends nodes after skipped text',
    'wrong-span',
    'S → "a"+\n%skip " "',
    'a ',
    [RUNTIME, '? this.pos : this.reducePos;', '? this.pos : this.pos;'],
  ],
  [
    'lezer',
    'starts a skipped rule at the token before it',
    'wrong-tree',
    'S → "a"+\n%skip " "\n%skip "<!" "-"* ">"',
    'a <!->a',
    [RUNTIME, 'this.pushState(nextState, skipped ? start :', 'this.pushState(nextState, false ? start :'],
  ],
  [
    'lezer',
    'ends nodes after any skipped text, beside a skipped rule',
    'wrong-span',
    'S → "a"+\n%skip " "\n%skip "<!" "-"* ">"',
    'a <!->',
    [RUNTIME, '? this.pos : this.reducePos;', '? this.pos : this.pos;'],
  ],
  [
    'peggy',
    'writes a wrong escape beside U+0000',
    'false-reject',
    'S → a\n%token a = [\\t\\x00] "1"',
    '\t1',
    ['peggy/lib/compiler/utils.js', '"\\\\t")', '"t")'],
  ],
  [
    'peggy',
    'merges ranges across a gap, beside a character beyond U+FFFF',
    'false-accept',
    'S → a\n%token a = "a" | "c" | "😀"',
    'b',
    [pass('merge-character-classes'), 'if (prevEnd.charCodeAt(0) + 1', 'if (1 + prevEnd.charCodeAt(0) + 1'],
  ],
  [
    'peggy',
    'keeps only the last expectation, beside a predicate',
    'wrong-error',
    'S → !"a" ("a" | "b" | "c")\n%skip " "',
    '',
    [pass('generate-js'), 'peg$currPos > peg$maxFailPos', 'true'],
  ],
  [
    'peggy',
    'begins lines at column 0',
    'wrong-span',
    'S → "a"\n%skip [\\n]',
    '\na',
    [pass('generate-js'), 'details.column = 1;', 'details.column = 0;'],
  ],
])('a copy of %s that %s has a new %s, which its script shows', async (name, _, kind, source, text, change) => {
  const copy = copyOf(name, change);
  const now = await replay(
    { grammar: readGrammar(source, 'bnf').rich, input: [], text },
    { engine: `${name}@${copy}` },
  );
  expect(now).toMatchObject({ kind, known: false });
  expect(runScript(now.reproduction.script, copy).status).toBe(1);
  if (kind === 'wrong-span') expect(runScript(now.reproduction.script).status).toBe(0);
});

/** It ends in a crash, so that the test of known causes need not wait out its own limit. */
const STALL = 'for (const end = Date.now() + 700; Date.now() < end;); throw new Error("stalled");';
const OPERATORS = Array.from({ length: 200 }, (_, at) => `t${at}`);

test.each<[string, string, string, Change]>([
  [
    'lezer',
    'many operators',
    `%left ${OPERATORS.join(' ')}; S -> a | ${OPERATORS.map((each) => `S ${each} S %prec ${each}`).join(' | ')}`,
    [GENERATOR, 'function parsePrecedence(input) {', `function parsePrecedence(input) { ${STALL}`],
  ],
  [
    'peggy',
    'nested loops',
    `S -> ${'( a '.repeat(6)}${')+ '.repeat(6)}`,
    [pass('inference-match-result'), 'one_or_more:', `one_or_more() { ${STALL} }, other:`],
  ],
])('a %s that stalls elsewhere is not excused by its %s', async (name, _, rules, change) => {
  const engine = `${name}@${copyOf(name, change)}`;
  const now = await replay({ grammar: rich(rules), input: null }, { engine, timeout: 100 });
  expect(now).toMatchObject({ kind: 'timeout', known: false });
});
