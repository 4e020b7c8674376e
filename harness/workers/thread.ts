/** A lane in a worker thread. Messages are JSON text, because structured cloning overflows on deep trees. */
import { parentPort, workerData } from 'node:worker_threads';
import { UserError } from '../../grammar/errors';
import { toJson } from '../../grammar/json';
import { type Lane, LocalLane } from './lane';

const lane = new LocalLane(workerData.specs, workerData.settings);

parentPort!.on('message', async (text: string) => {
  const { id, method, args } = JSON.parse(text) as { id: number; method: keyof Lane; args: unknown[] };
  try {
    parentPort!.postMessage(toJson({ id, value: await Reflect.apply(lane[method], lane, args) }));
  } catch (error) {
    const failure = error instanceof UserError ? { user: error.message } : { internal: String((error as Error).stack) };
    parentPort!.postMessage(toJson({ id, ...failure }));
  }
});
