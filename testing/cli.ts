import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const ROOT = path.join(__dirname, '..');

/** What `node` needs to run gramdiff from this checkout. */
export const NODE_ARGS = ['-r', path.join(ROOT, 'register.cjs'), path.join(ROOT, 'harness/cli/main.ts')];

export interface Finished {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export function startGramdiff(args: readonly string[], env: NodeJS.ProcessEnv = {}): ChildProcessWithoutNullStreams {
  return spawn(process.execPath, [...NODE_ARGS, ...args], {
    cwd: ROOT,
    env: { ...process.env, GITHUB_STEP_SUMMARY: '', FORCE_COLOR: undefined, ...env },
  });
}

export function finished(child: ChildProcessWithoutNullStreams): Promise<Finished> {
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  return new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })));
}

export function gramdiff(args: readonly string[], env?: NodeJS.ProcessEnv): Promise<Finished> {
  return finished(startGramdiff(args, env));
}

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** An empty folder that is removed after the test file. */
export function scratch(): string {
  folders.push(mkdtempSync(path.join(tmpdir(), 'gramdiff-test-')));
  return folders.at(-1)!;
}
