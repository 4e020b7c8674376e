import { finished, gramdiff, moduleWith, scratch, startGramdiff } from '../../testing/cli';
import { Command } from 'commander';
import { version } from '../../package.json';
import { allAdapters } from '../../engines/registry';
import { mapBounded } from '../common/sequences';
import { COMMANDS } from './commands';

const program = new Command('gramdiff');
for (const register of COMMANDS) register(program);

const leaves = (command, names = []) =>
  command.commands.length === 0
    ? [[names.join(' '), command]]
    : command.commands.flatMap((each) => leaves(each, [...names, each.name()]));

test.each(leaves(program))('%s --help has examples, and their flags exist', (name, command) => {
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  const examples = help
    .split('\nExamples:\n')[1]
    .split('\n')
    .filter((line) => line.startsWith(`  gramdiff ${name}`));
  const flags = examples.flatMap((line) => line.replace(/'.*'|[|>].*/, '').match(/(?<= )--[\w-]+/g) ?? []);
  expect(examples).not.toEqual([]);
  expect(command.options.map(({ long }) => long)).toEqual(expect.arrayContaining(flags));
});

test('diff --help shows every form of --engine, and every built-in one', () => {
  let help = '';
  const diff = program.commands.find((command) => command.name() === 'diff');
  diff.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  const builtIn = allAdapters().flatMap(([name, { forms = [] }]) => [name, ...forms.map((form) => `${name}:${form}`)]);
  expect(help.split(/,?\s+/)).toEqual(
    expect.arrayContaining([...builtIn, 'fpga:verilator', 'NAME@PATH', './FILE', 'cmd:COMMAND']),
  );
});

test('engines has a line for each adapter that is asked for, with its other forms', async () => {
  const { stdout } = await gramdiff(['engines', 'nearl', 'fpg']);
  expect(stdout).toMatch(/^engine .*\nnearley +2.20.1 .* cfg .*\nfpga .*also fpga:icarus, .*\n$/);
  expect(await gramdiff(['engines', 'zz'])).toMatchObject({ status: 2, stderr: expect.stringContaining('"zz"') });
});

test('bounded work keeps its order and its bound', async () => {
  let [running, most] = [0, 0];
  const results = await mapBounded([5, 1, 3, 0, 2], 2, async (turns) => {
    most = Math.max(most, ++running);
    for (let turn = 0; turn < turns; turn++) await Promise.resolve();
    running--;
    return turns;
  });
  expect([results, most]).toEqual([[5, 1, 3, 0, 2], 2]);
});

test('--version and --help print to stdout and exit 0', async () => {
  expect(await gramdiff(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(await gramdiff(['--help'])).toEqual({ status: 0, stdout: expect.stringContaining('Commands:'), stderr: '' });
});

const campaign = (engine) => [
  'diff',
  '--engine',
  engine,
  '--grammars',
  '2',
  '--seed',
  '1',
  '--profile',
  'capacity=0',
  '--workers',
  '1',
  '--out',
  scratch(),
];

test.each([
  [{ NO_COLOR: '' }, false],
  [{ NO_COLOR: '', FORCE_COLOR: '1' }, true],
  [{ NO_COLOR: '1', FORCE_COLOR: '1' }, false],
])('in a pipe with %j, colour is %s', async (env, coloured) => {
  const { stdout, stderr } = await gramdiff(campaign('lalr'), env);
  expect([stdout.includes('PASSED'), (stdout + stderr).includes('\x1b')]).toEqual([true, coloured]);
});

test('a closed pipe ends endless output quietly', async () => {
  const child = startGramdiff(['grammars', '--count', '1000000000', '--seed', '1', '--json']);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await finished(child)).toMatchObject({ status: 0, stderr: '' });
});

test('a closed pipe does not change the verdict', async () => {
  const child = startGramdiff(campaign(moduleWith('return { accepted: false }')));
  child.stdout.destroy();
  const { status, stderr } = await finished(child);
  expect([status, /EPIPE|error/.test(stderr)]).toEqual([1, false]);
});
