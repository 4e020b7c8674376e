/** A campaign worker in a thread of its own. Messages are JSON text, because structured cloning overflows on deep trees. */
import { parentPort, workerData } from 'node:worker_threads';
import { UserError } from '../../grammar/errors';
import { toJson } from '../../grammar/json';
import type { Watch } from '../shrink/descent';
import { type CampaignWorker, LocalWorker } from './worker';

const worker = new LocalWorker(workerData.specs, workerData.settings);

/** A case can be large, and a try quick. */
const TELL_EVERY_MS = 200;

function telling(): Watch['trying'] {
  let toldAt = -Infinity;
  return (best, tries) => {
    if (performance.now() - toldAt < TELL_EVERY_MS) return;
    toldAt = performance.now();
    parentPort!.postMessage(toJson({ best, tries }));
  };
}

parentPort!.on('message', async (text: string) => {
  const { id, method, args } = JSON.parse(text) as { id: number; method: keyof CampaignWorker; args: unknown[] };
  if (method === 'shrink') (args.at(-1) as Watch).trying = telling();
  try {
    parentPort!.postMessage(toJson({ id, value: await Reflect.apply(worker[method], worker, args) }));
  } catch (error) {
    const failure = error instanceof UserError ? { user: error.message } : { internal: String((error as Error).stack) };
    parentPort!.postMessage(toJson({ id, ...failure }));
  }
});
