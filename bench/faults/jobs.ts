/** The work that the benchmark hands to its threads. Arguments and results are plain data. */
import { parentPort } from 'node:worker_threads';
import { toJson } from '../../grammar/json';
import { runCampaign } from '../../harness/campaign/campaign';
import { DEFAULT_SETTINGS } from '../../harness/common/settings';
import { attempt } from './attempt';
import { baselineFinds } from './baseline';
import type { Fault, Host } from './fault';
import { plant } from './plant';
import { attemptTogether } from './shared';

const JOBS = {
  attempt,
  attemptTogether,
  baseline: ({ host, edits }: Fault, seed: number, seconds: number) => baselineFinds(plant(host, edits), seed, seconds),
  unfaulted: (
    seed: number,
    grammars: number,
    hosts: readonly (Host | 'lalr')[],
    features = DEFAULT_SETTINGS.features,
  ) => runCampaign({ seed, grammars, features, engines: hosts.map((host) => (host === 'lalr' ? host : plant(host))) }),
};

export type Jobs = typeof JOBS;

parentPort!.on('message', async ({ job, args }: { job: keyof Jobs; args: unknown[] }) => {
  // As text, because structured cloning overflows on a deep tree.
  parentPort!.postMessage(toJson(await Reflect.apply(JOBS[job], undefined, args)));
});
