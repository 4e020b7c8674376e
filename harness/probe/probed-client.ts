import type { Hello } from '../../engines/protocol';
import { type Feature, isAboutPositions } from '../../grammar/features';
import type { Channel } from '../isolation/channel';
import { EngineClient } from '../isolation/engine-client';

/** An engine that can be judged as if it had listed more features than it does. */
export class ProbedClient extends EngineClient {
  /** What it really said. */
  declared!: Hello;
  private assumed: readonly Feature[] = [];
  private positions: readonly Feature[] = [];

  override async start(): Promise<Channel> {
    const channel = await super.start();
    this.declared ??= this.info;
    this.apply();
    return channel;
  }

  /** From now on it has these features too, and of the positions only those among them are judged. */
  assume(features: readonly Feature[]): void {
    this.assumed = features.filter((feature) => !this.declared.features?.includes(feature));
    this.positions = features.filter(isAboutPositions);
    this.apply();
  }

  private apply(): void {
    const { declared, assumed } = this;
    const features = [...(declared.features ?? []), ...assumed];
    // Its known causes were not written for what it does not list.
    this.info = { ...declared, features, explains: declared.explains && assumed.length === 0 };
    this.judged = this.positions;
  }
}
