import { mkdirSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Refusal } from '../../engine';
import type { Source } from '../runner';
import { type Compiled, Folder, writeFiles } from './folder';
import { runStep, succeeds } from './steps';
import { type Batch, filesFor, type Toolchain } from './toolchain';

/** A grammar that takes the tool longer, or gives more code, could use up the time of the whole batch. */
const GENERATING_MS = 1000;
const MOST_BYTES = 2 ** 20;

const bytesIn = (folder: string): number =>
  readdirSync(folder).reduce((sum, name) => sum + statSync(path.join(folder, name)).size, 0);

/** One batch. It holds only what went well: any other grammar is left to a build of its own, which takes the blame. */
export class Prepared {
  private readonly folder = new Folder();
  private readonly ready = new Map<string, Compiled | Refusal>();

  constructor(
    private readonly chain: Toolchain,
    private readonly batch: Batch,
  ) {}

  async build(sources: readonly Source[]): Promise<void> {
    const generated = new Map<string, string>();
    for (const [at, source] of sources.entries()) {
      const outcome = await this.generate(source, `g${at}`).catch(() => undefined);
      if (typeof outcome === 'string') generated.set(JSON.stringify(source), outcome);
      else if (outcome) this.ready.set(JSON.stringify(source), outcome);
    }
    const members = [...generated.values()];
    if (members.length === 0) return;
    writeFiles(this.folder.path, this.batch.files(members));
    for (const argv of this.batch.steps(members)) if (!(await succeeds(argv, this.folder.path))) return;
    for (const [key, member] of generated)
      this.ready.set(key, { ok: true, folder: this.folder, argv: this.batch.parser(member) });
  }

  /** Each is given once, so that a second try at a grammar is a build of its own. */
  take(source: Source): Compiled | Refusal | undefined {
    const key = JSON.stringify(source);
    const outcome = this.ready.get(key);
    this.ready.delete(key);
    return outcome;
  }

  discard(): void {
    this.ready.clear();
    this.folder.release();
  }

  private async generate(source: Source, member: string): Promise<Refusal | string | undefined> {
    const cwd = path.join(this.folder.path, member);
    mkdirSync(cwd);
    writeFiles(cwd, filesFor(this.chain, source));
    const refusal = await runStep(this.chain, this.chain.steps[0], source, cwd, GENERATING_MS);
    return refusal ?? (bytesIn(cwd) <= MOST_BYTES ? member : undefined);
  }
}
