import { existsSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratch } from '../../testing/cli';
import { EXPRESSIONS } from '../../testing/grammars';
import { compileTables } from './compiler';

const compile = (command: string, waitMs = 60_000) => compileTables(command, EXPRESSIONS, waitMs);

test('the compiler reads the grammar, and answers with an image or a refusal', async () => {
  expect(await compile(`grep -q '"start":"E"' && echo '{"ok":true,"image":"01fF"}'`)).toEqual(Buffer.from([1, 255]));
  expect(await compile(`echo '{"ok":false,"reason":"r","limit":true}'`)).toEqual({
    ok: false,
    reason: 'r',
    limit: true,
  });
});

test.each([
  ['echo oops >&2; exit 3', 'Error', /exited with status 3\noops/],
  ['./no-such-compiler', 'UserError', /cannot run the table compiler/],
  ['echo hello', 'UserError', /must print .* printed "hello/],
  [`echo '{"ok":true,"image":"0g"}'`, 'UserError', /must print/],
  [`echo '{"ok":true,"image":"012"}'`, 'UserError', /must print/],
])('"%s" throws %s', async (command, name, message) => {
  await expect(compile(command)).rejects.toMatchObject({ name, message: expect.stringMatching(message) });
});

test('a compiler that hangs is a hang, and what it started is ended', async () => {
  const file = path.join(scratch(), 'survived');
  await expect(compile(`(sleep 2; touch ${file}) & wait`, 100)).rejects.toMatchObject({ name: 'EngineHang' });
  await sleep(2500);
  expect(existsSync(file)).toBe(false);
});
