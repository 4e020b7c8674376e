/** Old releases of tools, each installed once into a folder of its own. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { toolsFolder } from '../../engines/kit/install/installed';
import { UserError } from '../../grammar/errors';

export type Registry = 'npm' | 'pip' | 'maven';

/** Each writes a version in its own way: `peggy@5.0.4`, `lark==1.1.9`, `org.antlr:antlr4:4.5.3`. */
export const registryOf = (release: string): Registry =>
  release.includes('==') ? 'pip' : release.includes(':') ? 'maven' : 'npm';

/** Each installs into the current folder. */
const COMMANDS: Record<Registry, (packages: string[]) => string[]> = {
  npm: (packages) => ['npm', 'install', '--prefix', '.', '--ignore-scripts', '--no-audit', '--no-fund', ...packages],
  pip: (packages) => ['python3', '-m', 'pip', 'install', '--no-deps', '--target', '.', ...packages],
  maven: ([artifact]) => ['mvn', '-B', '-q', 'dependency:copy', `-Dartifact=${artifact}`, '-DoutputDirectory=.'],
};

/** The release's folder. It arrives by a rename, so it is whole or absent. */
export function installed(release: string): string {
  const folder = path.join(toolsFolder(), 'history', release.replaceAll(/[^\w.]+/g, '-').replace(/^-/, ''));
  if (existsSync(folder)) return folder;
  console.error(`installing ${release}`);
  const registry = registryOf(release);
  const draft = `${folder}.${process.pid}`;
  mkdirSync(draft, { recursive: true });
  try {
    if (registry === 'npm') writeFileSync(path.join(draft, 'package.json'), '{ "private": true }\n');
    const [program, ...rest] = COMMANDS[registry](release.split(' '));
    const { status, error, stdout, stderr } = spawnSync(program, rest, { cwd: draft, encoding: 'utf8' });
    if (status !== 0) throw new UserError(`cannot install ${release}: ${error?.message ?? (stderr + stdout).trim()}`);
    if (!existsSync(folder)) renameSync(draft, folder);
    return folder;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** The `--engine` value that runs an adapter on a release. */
export const engineOn = (engine: string, release: string): string => `${engine}@${installed(release)}`;

/** How a standalone script is run so that it finds this release, from a folder that it may write into. */
export function scriptRunner(
  release: string,
  scratch: string,
): { file: string; program: string; cwd: string; env: object } {
  const folder = installed(release);
  const at = (name: string): string => path.join(scratch, name);
  switch (registryOf(release)) {
    case 'npm':
      return {
        file: at('case.cjs'),
        program: process.execPath,
        cwd: folder,
        env: { NODE_PATH: path.join(folder, 'node_modules') },
      };
    case 'pip':
      return {
        file: at('case.py'),
        program: 'python3',
        cwd: scratch,
        env: { PYTHONPATH: folder, PYTHONHASHSEED: '0' },
      };
    case 'maven':
      return {
        file: at('case.sh'),
        program: 'sh',
        cwd: scratch,
        env: { ANTLR: path.join(folder, readdirSync(folder)[0]) },
      };
  }
}
