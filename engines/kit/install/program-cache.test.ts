import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratch, scratchFile } from '../../../testing/cli';
import { cachedProgram } from './program-cache';

let builds: number;
let folder: string;

beforeEach(() => {
  builds = 0;
  process.env.XDG_CACHE_HOME = scratch();
  folder = path.join(process.env.XDG_CACHE_HOME, 'gramdiff');
});

async function build() {
  builds++;
  await sleep(50);
  return { file: scratchFile('program', 'text'), dispose() {} };
}

test('workers that start together build once', async () => {
  const programs = await Promise.all([1, 2, 3].map(() => cachedProgram('p', build)));
  expect(programs.map(({ file }) => readFileSync(file, 'utf8'))).toEqual(['text', 'text', 'text']);
  expect([builds, readdirSync(folder)]).toEqual([1, ['p']]);
});

test('a build that was killed does not hold up the next', async () => {
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'p.building'), String(spawnSync('true').pid));
  await cachedProgram('p', build);
  expect(readdirSync(folder)).toEqual(['p']);
});

test('a failed build leaves nothing behind', async () => {
  await expect(cachedProgram('p', () => Promise.reject(new Error('bad RTL')))).rejects.toThrow('bad RTL');
  expect(readdirSync(folder)).toEqual([]);
});

test('a cache that cannot be written is done without', async () => {
  process.env.XDG_CACHE_HOME = scratchFile('a file', '');
  expect(readFileSync((await cachedProgram('p', build)).file, 'utf8')).toBe('text');
});
