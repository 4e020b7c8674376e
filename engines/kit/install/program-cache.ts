import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export interface Program {
  readonly file: string;
  dispose(): void;
}

/** A claim may come from another machine, whose process ids mean nothing here. */
const LONGEST_CLAIM_MS = 180_000;

function isLive(claim: string): boolean {
  try {
    const [owner, age] = [Number(readFileSync(claim, 'utf8')), Date.now() - statSync(claim).mtimeMs];
    // A claim is empty for an instant after it is made.
    return owner > 0 ? age < LONGEST_CLAIM_MS && process.kill(owner, 0) : age < 1000;
  } catch {
    return false;
  }
}

/** Waits while another process builds the file. This only saves work: two builds at once do no harm. */
async function takeTurn(file: string, claim: string): Promise<void> {
  while (!existsSync(file)) {
    try {
      mkdirSync(path.dirname(file), { recursive: true });
      return writeFileSync(claim, String(process.pid), { flag: 'wx' });
    } catch {
      if (!isLive(claim)) return;
      await sleep(100);
    }
  }
}

/**
 * The program of this name in the user's cache, built if it is not there. It arrives by a rename, so it is whole or
 * absent. A cache that cannot be written is only slower.
 */
export async function cachedProgram(name: string, build: () => Promise<Program>): Promise<Program> {
  const file = path.resolve(process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache'), 'gramdiff', name);
  const [claim, draft] = [`${file}.building`, `${file}.${process.pid}`];
  const cached = { file, dispose: () => {} };
  await takeTurn(file, claim);
  if (existsSync(file)) return cached;
  let built: Program | undefined;
  try {
    built = await build();
    copyFileSync(built.file, draft);
    renameSync(draft, file);
    built.dispose();
    return cached;
  } catch (error) {
    if (built) return built;
    throw error;
  } finally {
    try {
      for (const leftover of [claim, draft]) rmSync(leftover, { force: true });
    } catch {
      // The cache is not ours to change.
    }
  }
}
