import { halvesOf } from '../../engines/promises';
import type { RichGrammar } from '../../grammar/grammar';
import type { Settings } from '../common/settings';
import type { GrammarResult } from '../findings/ledger';
import type { EngineIdentity } from '../findings/snapshot';
import { EngineClient, type EngineSource } from '../isolation/engine-client';
import type { Divergence } from '../judge/divergence';
import type { Watch } from '../shrink/descent';
import { MOST_EARLIER } from '../shrink/earlier-builds';
import { shrink, type Shrunk } from '../shrink/shrink';
import { slotsFor, testStep } from './step';

/** One worker, with its own running copy of every engine. It does one thing at a time, but can be closed at any. */
export interface CampaignWorker {
  open(): Promise<EngineIdentity[]>;
  /** How many steps fit the `batch` of every engine that has one; 0 if none has. */
  stepsPerBatch(): Promise<number>;
  /** Tells those engines of the steps that are tested next. */
  prepare(indexes: readonly number[]): Promise<void>;
  test(index: number): Promise<GrammarResult>;
  /** If it does not repeat by itself, it is tried after the grammars before it, up to step `lookBefore`. */
  shrink(engine: number, divergence: Divergence, lookBefore: number | null, watch: Watch): Promise<Shrunk>;
  close(graceful: boolean): Promise<void>;
}

export class LocalWorker implements CampaignWorker {
  private readonly clients: EngineClient[];

  constructor(
    sources: readonly EngineSource[],
    private readonly settings: Settings,
  ) {
    this.clients = sources.map((source) => new EngineClient(source, settings.timeout, settings.features));
  }

  async open(): Promise<EngineIdentity[]> {
    await Promise.all(this.clients.map((client) => client.start()));
    return this.clients.map(({ spec, info }) => {
      // Two copies of one tool go by how they were asked for.
      const namesakes = this.clients.filter((other) => other.info.name === info.name);
      return {
        name: namesakes.length > 1 ? spec : info.name,
        spec,
        version: info.version,
        class: info.class,
        ...((info.builds ?? info.refuses) && { promise: halvesOf(info) }),
        trees: info.trees,
        ...(info.features?.length && { features: info.features }),
      };
    });
  }

  async stepsPerBatch(): Promise<number> {
    const fitting = this.clients.flatMap(({ info }) =>
      info.batch ? [Math.floor(info.batch / slotsFor(this.settings, 0, info).length)] : [],
    );
    return fitting.length > 0 ? Math.min(...fitting) : 0;
  }

  async prepare(indexes: readonly number[]): Promise<void> {
    for (const client of this.clients.filter(({ info }) => info.batch)) {
      const slots = indexes.flatMap((index) => slotsFor(this.settings, index, client.info));
      if (slots.length > 1) await client.prepare(slots.map((slot) => slot.grammar()));
    }
  }

  test(index: number): Promise<GrammarResult> {
    return testStep(this.clients, this.settings, index);
  }

  shrink(engine: number, divergence: Divergence, lookBefore: number | null, watch: Watch): Promise<Shrunk> {
    const { settings } = this;
    const client = this.clients[engine];
    const predecessors = (): RichGrammar[] => {
      if (lookBefore === null) return [];
      const steps = Array.from(
        { length: Math.min(lookBefore, MOST_EARLIER) + 1 },
        (_, back) => lookBefore - back,
      ).reverse();
      const all = steps.flatMap((index) => slotsFor(settings, index, client.info).map((slot) => slot.grammar()));
      const own = all.findLastIndex((grammar) => JSON.stringify(grammar) === JSON.stringify(divergence.grammar));
      return all.slice(0, own).slice(-MOST_EARLIER);
    };
    return shrink(client, divergence, { watch, rename: settings.given.length === 0, predecessors });
  }

  async close(graceful: boolean): Promise<void> {
    await Promise.all(this.clients.map((client) => client.close(graceful)));
  }
}
