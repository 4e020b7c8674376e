/** What the benchmark has learnt, with a file for each result, so that a stopped run goes on and several can share a folder. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { readChecked, writeAtomically } from '../../harness/common/files';
import { digest } from '../../harness/common/settings';
import type { Bug } from './bug';
import type { Pass, SearchName } from './searches';

const progressSchema = z.object({
  /** The steps done. With a `finding`, the last of them gave it. */
  steps: z.number(),
  seconds: z.number(),
  /** As the terminal shows it. */
  finding: z.array(z.string()).optional(),
});

/** How far one search for one bug has come on one seed. */
export type Progress = z.infer<typeof progressSchema>;

export type Standing = Omit<Progress, 'seconds'> & { readonly seconds?: number };

export class Results {
  constructor(private readonly folder: string) {}

  /** How the search stands. A scout can tell a hit or a miss, but only the whole search has a user's time. */
  standing(bug: Bug, search: SearchName, seed: number): Standing {
    const whole = this.progress(bug, search, seed, 'whole');
    if (whole.finding || !bug.needs) return whole;
    return { ...this.progress(bug, search, seed, 'scout'), seconds: undefined };
  }

  progress(bug: Bug, search: SearchName, seed: number, pass: Pass): Progress {
    const file = this.fileOf(bug, `${search}-${seed}-${pass}.json`);
    return existsSync(file) ? readChecked(file, progressSchema, 'result') : { steps: 0, seconds: 0 };
  }

  save(bug: Bug, search: SearchName, seed: number, pass: Pass, progress: Progress): void {
    writeAtomically(this.fileOf(bug, `${search}-${seed}-${pass}.json`), JSON.stringify(progress));
  }

  isConfirmed(bug: Bug): boolean {
    return existsSync(this.confirmationOf(bug));
  }

  saveConfirmed(bug: Bug): void {
    writeAtomically(this.confirmationOf(bug), '');
  }

  private confirmationOf(bug: Bug): string {
    return this.fileOf(bug, `confirmed-${digest(bug.case)}`);
  }

  private fileOf({ name, engine, old, fixed, kinds }: Bug, leaf: string): string {
    return path.join(this.folder, `${name}-${digest([engine, old, fixed, kinds])}`, leaf);
  }
}
