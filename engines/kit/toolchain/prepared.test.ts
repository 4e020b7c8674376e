import { existsSync } from 'node:fs';
import { toolchain } from './runner';

/** A grammar is a shell script that writes `code`, which is compiled by running it. A tree says how it was built, and where. */
const parser = (how: string) => ['sh', '-c', `read -r _; echo "[\\"${how}\\",\\"$PWD\\"]"`];
const SHELL = {
  steps: [{ argv: ['sh', 'grammar'], refusal: { statuses: [0], pattern: 'a conflict' } }, { argv: ['sh', 'code'] }],
  parser: parser('alone'),
  batch: {
    size: 8,
    files: (members) => [{ name: 'all', text: members.map((member) => `sh ${member}/code`).join(' && ') }],
    steps: () => [['sh', 'all']],
    parser,
  },
  versionArguments: ['-c', 'echo 1.0'],
  install: 'get it',
};

const source = (text: string) => ({ name: 'grammar', text });
const [GOOD, OTHER, REFUSED, CRASHES, UNCOMPILABLE] = [
  ...[': >code', 'echo true >code', 'echo a conflict', 'exit 3', 'echo exit 4 >code'],
].map(source);

async function preparedFor(...sources) {
  const instance = (await toolchain(SHELL)).open();
  await instance.prepare(sources);
  return instance;
}

async function howBuilt(instance, each): Promise<string> {
  const built = await instance.build(each);
  const { trees } = await built.parse([]);
  await built.dispose();
  return trees[0][0];
}

test('a batch serves each grammar once, and leaves one that crashes the tool to crash alone', async () => {
  const instance = await preparedFor(GOOD, CRASHES, REFUSED, OTHER);
  await expect(instance.build(CRASHES)).rejects.toThrow('status 3');
  expect(await instance.build(REFUSED)).toEqual({ ok: false, reason: 'a conflict' });
  const ways = [await howBuilt(instance, OTHER), await howBuilt(instance, GOOD), await howBuilt(instance, GOOD)];
  expect(ways).toEqual(['g3', 'g0', 'alone']);
  await instance.close();
});

test('a grammar whose code does not compile is blamed alone', async () => {
  const instance = await preparedFor(GOOD, UNCOMPILABLE);
  expect(await howBuilt(instance, GOOD)).toBe('alone');
  await expect(instance.build(UNCOMPILABLE)).rejects.toThrow('status 4');
  await instance.close();
});

test('a parser outlives its batch, and the folder goes with the last of them', async () => {
  const instance = await preparedFor(GOOD, OTHER);
  const built = await instance.build(GOOD);
  await instance.close();
  const [[member, folder]] = (await built.parse([])).trees;
  expect([member, existsSync(folder)]).toEqual(['g0', true]);
  await built.dispose();
  expect(existsSync(folder)).toBe(false);
});

test('an unedited copy runs the parser that has just been built, and an edited one builds its own', async () => {
  const runner = await toolchain(SHELL);
  const instance = runner.open();
  await instance.prepare([OTHER]);
  const built = await instance.build(OTHER);
  const edited = runner.open([{ file: 'code', before: 'true', after: ':' }]);
  expect([await howBuilt(runner.open([]), OTHER), await howBuilt(edited, OTHER)]).toEqual(['g0', 'alone']);
  await Promise.all([built.dispose(), instance.close()]);
  expect(await howBuilt(runner.open([]), OTHER)).toBe('alone');
});
