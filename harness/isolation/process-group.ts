import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';

const POSIX = process.platform !== 'win32';

/** What `spawn` needs so that a process and all that it starts can be killed together. */
export const OWN_GROUP = { detached: POSIX, windowsHide: true };

export function killGroup({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    if (POSIX) process.kill(-pid, 'SIGKILL');
    else spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
  } catch {
    // The group is already empty.
  }
}

/**
 * A hung engine cannot notice that gramdiff was killed. So a shell waits on a pipe from us, and when that closes, for
 * whatever reason, kills the group and removes its folder. The result dismisses the shell.
 */
export function guardGroup({ pid }: ChildProcess, folder: string = ''): () => Promise<void> {
  if (!POSIX || pid === undefined) return async () => {};
  const script = 'read -r _; kill -9 "-$1"; [ -z "$2" ] || rm -rf -- "$2"';
  const guard = spawn('/bin/sh', ['-c', script, 'gramdiff-guard', String(pid), folder], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  });
  const ended = once(guard, 'exit').catch(() => {});
  return async () => {
    guard.kill('SIGKILL');
    await ended;
  };
}
