/** Runs one campaign on two workers and prints what it cost. It is a process of its own, for its peak memory. */
import { readdirSync, readFileSync } from 'node:fs';
import { runCampaign } from '../../harness/campaign/campaign';

export interface Cost {
  /** From the start of the process. */
  readonly seconds: number;
  readonly firstResultSeconds: number;
  /** It includes the engines' processes. */
  readonly peakMegabytes: number;
  readonly comparisons: number;
}

const proc = (file: string): string => readFileSync(`/proc/${file}`, 'utf8');

function peakOfChildren(): number {
  const children = readdirSync('/proc/self/task').flatMap(
    (task) => proc(`self/task/${task}/children`).match(/\d+/g) ?? [],
  );
  return children.reduce((sum, pid) => sum + Number(/VmHWM:\s*(\d+)/.exec(proc(`${pid}/status`))?.[1] ?? 0), 0);
}

async function main(grammars: number, seed: number, engines: string[]): Promise<void> {
  let [firstResultSeconds, childKilobytes] = [0, 0];
  const report = await runCampaign({
    seed,
    grammars,
    engines,
    // The plain loop that this is held against has none.
    features: ['plain'],
    workers: 2,
    onEvent(event) {
      if (event.type !== 'progress') return;
      firstResultSeconds ||= process.uptime();
      if (event.done === grammars) childKilobytes = peakOfChildren();
    },
  });
  if (report.error !== undefined) throw new Error(report.error);
  const cost: Cost = {
    seconds: process.uptime(),
    firstResultSeconds,
    peakMegabytes: (process.resourceUsage().maxRSS + childKilobytes) / 1024,
    comparisons: report.engines.reduce((sum, { valid, invalid }) => sum + valid + invalid, 0),
  };
  console.log(JSON.stringify(cost));
}

void main(Number(process.argv[2]), Number(process.argv[3]), process.argv.slice(4));
