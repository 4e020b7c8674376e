import { EngineHang } from '../../engine';
import type { Instance, TimedParser } from '../runner';
import { server } from './runner';

/** Its tree tells what it was given. */
const PROGRAM = `let built;
require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
  const { source, lexer, input } = JSON.parse(line);
  const say = (answer) => console.log(JSON.stringify(answer));
  if (source === 'bad') say({ ok: false, reason: 'a conflict' });
  else if (source) say({ ok: Boolean((built = [source, lexer])) });
  else if (input === 'throw') say({ crash: { name: 'KeyError', message: 'no such state' } });
  else if (input === 'chatter') console.log('a warning');
  else if (input === 'twice') console.log('a warning'), say({ accepted: false });
  else if (input === 'die') process.exit(3);
  else if (input !== 'hang') say({ accepted: true, trees: [[...built, input, process.argv[1], process.env.WORD]] });
});`;

const RESULT = { accepted: true, trees: [['rules', 'tokens', 'é\n', 'edited', 'set']] };
let instance: Instance;
let parser: TimedParser;

beforeAll(async () => {
  instance = server({
    title: 'the server',
    version: '1',
    argv: (edits) => [process.execPath, '-e', PROGRAM, edits[0].after],
    env: { WORD: 'set' },
    script: (source) => source,
  }).open([{ file: 'f', before: '', after: 'edited' }]);
  parser = (await instance.build({ name: 'g', text: 'rules', lexer: { name: 'l', text: 'tokens' } })) as TimedParser;
});
afterAll(() => instance.close?.());

test('the process gets the grammar, its lexer, the input, the edits and the environment', async () => {
  expect(await parser.parse('é\n')).toEqual(RESULT);
});

test('a reported crash and an answer that is no JSON are thrown', async () => {
  await expect(parser.parse('throw')).rejects.toMatchObject({ name: 'KeyError', message: 'no such state' });
  await expect(parser.parse('chatter')).rejects.toThrow('the server did not answer with a JSON object: a warning');
});

test('after a death or a hang, a new process builds the grammar again', async () => {
  await expect(parser.parse('die')).rejects.toThrow('the server exited with status 3');
  await expect(parser.parse('hang', 20)).rejects.toThrow(EngineHang);
  expect(await parser.parse('é\n')).toEqual(RESULT);
});

test('inputs that are sent together each get the result or the error that they would get alone', async () => {
  const inputs = ['é\n', 'throw', 'é\n', 'die', 'é\n', 'twice', 'é\n', ...Array(300).fill('é\n'), 'die'];
  const results = await parser.parse.together!(inputs);
  expect(results.map((each) => (each instanceof Error ? each.message : each))).toEqual([
    ...[RESULT, 'no such state', RESULT, 'the server exited with status 3', RESULT],
    ...['the server did not answer with a JSON object: a warning', ...Array(301).fill(RESULT)],
    'the server exited with status 3',
  ]);
});

test('a refusal keeps its reason', async () => {
  expect(await instance.build({ name: 'g', text: 'bad' })).toEqual({ ok: false, reason: 'a conflict' });
});
