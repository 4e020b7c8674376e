import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { runScript } from '../../../testing/adapters';
import { ROOT, scratch } from '../../../testing/cli';
import { toolchain } from './runner';

/** The grammar is the shell script that the one step runs. The parser acts on an input's first word. */
const PARSER = `while read -r word _; do
  case $word in hang) sleep 600 ;; die) exit 3 ;; no) echo null ;; full) echo '{"crash":"no room"}' ;; *) echo "[\\"S\\",\\"$word\\"]" ;; esac
done`;
const SHELL = {
  steps: [
    { argv: ['sh', 'grammar'], refusal: { statuses: [0, 1], pattern: "it's a conflict.*", unless: '# expected' } },
  ],
  files: [{ name: 'parser', text: PARSER }],
  parser: ['sh', 'parser'],
  versionArguments: ['-c', 'echo version 1.5'],
  install: 'get it',
};

const build = async (text: string, ms?: number) => (await toolchain(SHELL)).open().build({ name: 'grammar', text }, ms);

/** A command that holds a named pipe open for ten minutes, and a promise of that pipe's end, which comes with its own. */
function sleeper() {
  const pipe = path.join(scratch(), 'pipe');
  spawnSync('mkfifo', [pipe]);
  return { command: `exec 3>${pipe}; echo started >&3; sleep 600 &`, output: readFile(pipe, 'utf8') };
}

const STEPS = [
  [`echo "it's a conflict here" >&2; exit 1`, 'refuses'],
  [`echo "it's a conflict here"`, 'refuses'],
  [`echo "it's a conflict here" >&2; kill -ABRT $$`, 'crashes'],
  ['echo another error >&2; exit 1', 'crashes'],
];

test.each(STEPS)('the step `%s` %s, in the runner and in the script', async (text, outcome) => {
  const built = await build(text).catch((error) => error);
  expect(built).toEqual(outcome === 'refuses' ? { ok: false, reason: "it's a conflict here" } : expect.any(Error));
  const test = { history: [], input: null, outcomes: ['refuses'], trees: [] };
  const { status, stdout } = runScript((await toolchain(SHELL)).script({ name: 'grammar', text }, test));
  expect([status, stdout]).toEqual([outcome === 'refuses' ? 0 : 1, expect.stringContaining(`actual:   ${outcome}`)]);
});

test.each([
  [`echo "it's a conflict"; exit 1`, true],
  ['echo another error; exit 1', false],
])('where refusals are overlooked, `%s` builds: %s', async (command, builds) => {
  const text = `# expected\n${command}`;
  const built = await build(text).catch(() => undefined);
  await built?.dispose();
  const test = { history: [], input: null, outcomes: ['builds'], trees: [] };
  const { status } = runScript((await toolchain(SHELL)).script({ name: 'grammar', text }, test));
  expect([built?.ok, status]).toEqual(builds ? [true, 0] : [undefined, 1]);
});

test('an edit is made in what the first step wrote, and one that does not apply fails the build', async () => {
  const runner = await toolchain(SHELL);
  const source = { name: 'grammar', text: 'sed -i s/S/Made/ parser' };
  const edited = (before: string) => runner.open([{ file: 'parser', before, after: '$&Again' }]).build(source);
  const parser = await edited('Made');
  expect(await parser.parse(['a'])).toEqual({ accepted: true, trees: [['MadeAgain', 'a']] });
  await parser.dispose();
  await expect(edited('Absent')).rejects.toThrow('parser does not hold Absent');
});

test('a parser that hangs or dies is blamed for that input alone, and its folder goes with it', async () => {
  const file = path.join(scratch(), 'folder');
  const parser = await build(`pwd >${file}`);
  await expect(parser.parse(['hang'], 50)).rejects.toMatchObject({ name: 'EngineHang' });
  expect(await parser.parse(['no'])).toEqual({ accepted: false });
  await expect(parser.parse(['full'])).rejects.toThrow('no room');
  await expect(parser.parse(['die'])).rejects.toThrow('exited with status 3');
  expect(await parser.parse(['a'])).toEqual({ accepted: true, trees: [['S', 'a']] });
  await parser.dispose();
  expect(existsSync(readFileSync(file, 'utf8').trim())).toBe(false);
});

/** Answers with the line that it was given, as a tree. */
const ECHO = { ...SHELL, parser: ['sh', '-c', `while read -r line; do echo "[\\"$line\\"]"; done`] };

test('a text, and a name that is not one word, are percent-encoded', async () => {
  const parser = await (await toolchain(ECHO)).open().build({ name: 'grammar', text: '' });
  expect((await parser.parse('a 5%\né')).trees).toEqual([['a%205%25%0A%C3%A9']]);
  expect((await parser.parse(['t_1', 'x y', '.'])).trees).toEqual([['t_1 x%20y %2E .']]);
  await parser.dispose();
});

test("a lexer's step is run only with its file, and a quicker program only where it works", async () => {
  const log = path.join(scratch(), 'log');
  const writing = (word: string) => ['sh', '-c', `echo ${word} >>${log}`];
  const steps = [
    ...SHELL.steps,
    { argv: ['sh', '-c', `cat lexer >>${log}`], forLexer: true },
    ...[writing('quick'), ['false'], ['no-such-program']].map((quicker) => ({ argv: writing('usual'), quicker })),
  ];
  const instance = (await toolchain({ ...SHELL, steps })).open();
  for (const lexer of [undefined, { name: 'lexer', text: 'lexer\n' }])
    await (await instance.build({ name: 'grammar', text: '', lexer })).dispose();
  expect(readFileSync(log, 'utf8').split('\n').join(' ')).toBe('quick usual usual lexer quick usual usual ');
});

const [ONE, OTHER] = [
  ['S', '],"'],
  ['S', ['S', 'b']],
];
const ERROR = { accepted: false, errorAt: 3, expected: ['],"', null], places: [[3, 2, 1]] };
const RIGHT_ERROR = { errors: [{ at: [0, 0] }, { at: [2, 3], expected: [null, '],"'] }], places: [[3, 2, 1]] };
const TREES = { accepted: true, trees: [ONE, OTHER], spans: [[0, 12], null] };
const RIGHT_SPANS = {
  spans: [
    { start: [0, 1], end: [12, 12] },
    { start: [4, 5], end: [4, 5], empty: true },
  ],
};

test.each([
  ['an error', { positions: RIGHT_ERROR }, ERROR, [{ errorAt: 4 }, { expected: [null] }, { places: [[3, 1, 4]] }]],
  [
    'spans',
    { positions: RIGHT_SPANS },
    TREES,
    [{ spans: [[0, 1], null] }, { spans: [null, null] }, { spans: [[0, 12], null, null] }],
  ],
  ['the first tree', { trees: [JSON.stringify(ONE)] }, TREES, [{ trees: [OTHER, ONE] }]],
  [
    'all trees',
    { trees: [JSON.stringify(OTHER)], treeCount: 2, onceEach: true },
    TREES,
    [{ trees: [OTHER] }, { trees: [ONE, OTHER, ONE] }],
  ],
])('the script judges %s', async (_, right, answer, faults) => {
  const { script } = await toolchain({ ...SHELL, parser: ['cat', 'lexer'] });
  const test = { history: [], input: 'x', outcomes: [answer.accepted ? 'accepts' : 'rejects'], trees: [], ...right };
  const statuses = [{}, ...faults].map((fault) => {
    const lexer = { name: 'lexer', text: JSON.stringify({ ...answer, ...fault }) };
    return runScript(script({ name: 'grammar', text: '', lexer }, test)).status;
  });
  expect(statuses).toEqual([0, ...faults.map(() => 1)]);
});

test('a step that hangs is ended with all that it started', async () => {
  const { command, output } = sleeper();
  await expect(build(`${command} wait`, 1500)).rejects.toMatchObject({ name: 'EngineHang' });
  expect(await output).toBe('started\n');
});

test('a step does not outlive a process that is killed', async () => {
  const { command, output } = sleeper();
  const code = `require('./engines/kit/processes/run').run({ argv: ['sh', '-c', process.argv[1]] }, { title: '' })`;
  const step = `${command} read -r _; kill -9 $PPID; wait`;
  spawn(process.execPath, ['-r', './register.cjs', '-e', code, step], { cwd: ROOT, stdio: 'ignore' });
  expect(await output).toBe('started\n');
});

test('a missing program is a user error that says how to install it', async () => {
  const error = { name: 'UserError', message: expect.stringMatching(/cannot run no-such-program.*get it/) };
  await expect(toolchain(SHELL, 'no-such-program')).rejects.toMatchObject(error);
  const runner = await toolchain({ ...SHELL, steps: [...SHELL.steps, { argv: ['no-such-program'] }] });
  expect(runner.version).toBe('1.5');
  await expect(runner.open().build({ name: 'grammar', text: '' })).rejects.toMatchObject(error);
});

test('a final status is a refusal even where conflicts are expected, in the runner and in the script', async () => {
  const [step] = SHELL.steps;
  const runner = await toolchain({ ...SHELL, steps: [{ ...step, refusal: { ...step.refusal, final: 1 } }] });
  const source = { name: 'grammar', text: `# expected\necho "it's a conflict"; exit 1` };
  expect(await runner.open().build(source)).toMatchObject({ ok: false });
  const script = runner.script(source, { history: [], input: null, outcomes: ['refuses'], trees: [] });
  expect(runScript(script).status).toBe(0);
});
