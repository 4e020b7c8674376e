import { mkdirSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Refusal } from '../../engine';
import type { Source, TimedParser } from '../runner';
import { newFolder, parserIn, removeFolder, runStep, succeeds, writeFiles } from './steps';
import { type Batch, filesFor, type Toolchain } from './toolchain';

/** A grammar that takes the tool longer, or gives more code, could use up the time of the whole batch. */
const GENERATING_MS = 1000;
const MOST_BYTES = 2 ** 20;

const bytesIn = (folder: string): number =>
  readdirSync(folder).reduce((sum, name) => sum + statSync(path.join(folder, name)).size, 0);

/** One batch. It holds only what went well: any other grammar is left to a build of its own, which takes the blame. */
export class Prepared {
  private readonly folder = newFolder();
  /** By source, its refusal or its member's name. */
  private readonly ready = new Map<string, Refusal | string>();
  /** The folder lasts until the batch is discarded and its parsers are disposed of. */
  private readonly users = new Set<object>([this]);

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
    writeFiles(this.folder, this.batch.files(members));
    for (const argv of this.batch.steps(members)) if (!(await succeeds(argv, this.folder))) return;
    for (const [key, member] of generated) this.ready.set(key, member);
  }

  /** Each is given once, so that a second try at a grammar is a build of its own. */
  take(source: Source): TimedParser | Refusal | undefined {
    const key = JSON.stringify(source);
    const outcome = this.ready.get(key);
    this.ready.delete(key);
    if (typeof outcome !== 'string') return outcome;
    const parser: TimedParser = parserIn(this.folder, this.batch.parser(outcome), () => this.release(parser));
    this.users.add(parser);
    return parser;
  }

  discard(): void {
    this.ready.clear();
    this.release(this);
  }

  private release(user: object): void {
    this.users.delete(user);
    if (this.users.size === 0) removeFolder(this.folder);
  }

  private async generate(source: Source, member: string): Promise<Refusal | string | undefined> {
    const cwd = path.join(this.folder, member);
    mkdirSync(cwd);
    writeFiles(cwd, filesFor(this.chain, source));
    const refusal = await runStep(this.chain, this.chain.steps[0], source, cwd, GENERATING_MS);
    return refusal ?? (bytesIn(cwd) <= MOST_BYTES ? member : undefined);
  }
}
