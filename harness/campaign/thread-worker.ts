import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { UserError } from '../../grammar/errors';
import { toJson } from '../../grammar/json';
import { entryPoint } from '../common/installation';
import type { Settings } from '../common/settings';
import type { GrammarResult } from '../findings/ledger';
import type { EngineIdentity } from '../findings/snapshot';
import type { Divergence } from '../judge/divergence';
import type { Watch } from '../shrink/descent';
import type { Shrunk } from '../shrink/shrink';
import type { CampaignWorker } from './worker';

/** A thread that is deep in a computation may not get to its engines; their guards then kill them. */
const CLOSING_MS = 4000;

export class ThreadWorker implements CampaignWorker {
  private readonly thread: Worker;
  private readonly calls = new Map<number, { resolve(value: never): void; reject(error: Error): void }>();
  private nextId = 0;
  private watch: Watch = {};

  constructor(specs: readonly string[], settings: Settings) {
    const { file, execArgv } = entryPoint(path.join(__dirname, 'thread'));
    this.thread = new Worker(file, {
      execArgv,
      resourceLimits: { maxYoungGenerationSizeMb: 192 },
      workerData: { specs, settings },
    });
    this.thread.on('error', (error) => this.calls.forEach((call) => call.reject(error)));
    this.thread.on('message', (text: string) => {
      const { id, value, user, internal, best, tries } = JSON.parse(text);
      if (id === undefined) return this.watch.trying?.(best, tries);
      const call = this.calls.get(id)!;
      this.calls.delete(id);
      if (user !== undefined) call.reject(new UserError(user));
      else if (internal !== undefined) call.reject(Object.assign(new Error(internal), { stack: internal }));
      else call.resolve(value as never);
    });
  }

  open(): Promise<EngineIdentity[]> {
    return this.call('open');
  }

  stepsPerBatch(): Promise<number> {
    return this.call('stepsPerBatch');
  }

  prepare(indexes: readonly number[]): Promise<void> {
    return this.call('prepare', indexes);
  }

  test(index: number): Promise<GrammarResult> {
    return this.call('test', index);
  }

  shrink(engine: number, divergence: Divergence, lookBefore: number | null, watch: Watch): Promise<Shrunk> {
    this.watch = watch;
    return this.call('shrink', engine, divergence, lookBefore, { until: watch.until });
  }

  async close(graceful: boolean): Promise<void> {
    const timer = setTimeout(() => void this.thread.terminate(), CLOSING_MS);
    await Promise.race([
      this.call('close', graceful).catch(() => {}),
      new Promise((resolve) => this.thread.once('exit', resolve)),
    ]);
    clearTimeout(timer);
    await this.thread.terminate();
  }

  private call<T>(method: keyof CampaignWorker, ...args: unknown[]): Promise<T> {
    const id = this.nextId++;
    this.thread.postMessage(toJson({ id, method, args }));
    return new Promise<T>((resolve, reject) => this.calls.set(id, { resolve, reject }));
  }
}
