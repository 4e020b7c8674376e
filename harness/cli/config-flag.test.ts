import path from 'node:path';
import { Command } from 'commander';
import { scratchFile } from '../../testing/cli';
import { registerDiff } from './commands/diff';
import { configSchema } from './config';
import { readGiven } from './given';

function diffCommand() {
  const program = new Command().exitOverride();
  registerDiff(program);
  return { program, diff: program.commands[0].action(() => {}) };
}

/** The flags that `diff` would get, and the config file's folder. */
function flagsWith(config, ...args) {
  const file = scratchFile('config.json', typeof config === 'string' ? config : JSON.stringify(config));
  const { program, diff } = diffCommand();
  program.parse(['diff', '--config', file, ...args], { from: 'user' });
  return { ...diff.opts(), folder: path.dirname(file) };
}

test('the file holds exactly what the flags hold', () => {
  const flags = diffCommand().diff.options.map((option) => option.attributeName());
  expect(new Set([...Object.keys(configSchema.shape), 'config'])).toEqual(new Set([...flags, '$schema']));
});

test('values are read as their flags are, and a flag replaces its value', () => {
  const config = {
    seed: 0,
    time: '2m',
    shard: '2/8',
    strict: true,
    timeout: 9,
    engine: ['lalr', 'nearley'],
    grammars: 5,
  };
  expect(flagsWith(config, '--engine', 'peggy', '--grammars', '7')).toMatchObject({
    ...config,
    time: 120,
    shard: { index: 2, count: 8 },
    engine: ['peggy'],
    grammars: 7,
  });
});

test("paths are relative to the file, and a command's text is left alone", () => {
  const { folder, ...flags } = flagsWith({
    engine: ['lalr', './e.ts', 'jison-lr@../j', 'cmd:./run x'],
    grammar: 'g.y',
    out: 'o',
  });
  expect(flags).toMatchObject({
    engine: ['lalr', `${folder}/e.ts`, `jison-lr@${path.dirname(folder)}/j`, 'cmd:./run x'],
    grammar: [`${folder}/g.y`],
    out: `${folder}/o`,
  });
});

test('start picks the rule of each given grammar, and needs one', () => {
  const grammar = scratchFile('g.bnf', 'piece -> x\nwhole -> piece piece');
  const given = (config) => readGiven(flagsWith(config) as never)(1).given;
  expect(given({ grammar, start: 'whole' })).toMatchObject([{ start: 'whole' }]);
  expect(() => given({ start: 'whole' })).toThrow('--start needs --grammar');
});

test.each([
  [{ gramars: 5 }, /config\.json.*"gramars"/],
  [{ seed: '1' }, /config\.json.*at seed/],
  [{ workers: 1000 }, /config\.json: at workers: .*1 to 256/],
  [{ shard: '9/8' }, /config\.json: at shard/],
  [{ format: 'lemon' }, /config\.json: at format/],
  ['{\n"seed" 1}', /config\.json:2:8/],
])('%j is refused by name', (config, message) => {
  expect(() => flagsWith(config)).toThrow(message);
});
