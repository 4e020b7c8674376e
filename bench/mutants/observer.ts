/** The process in which a copy of a tool runs. It reads a job, and writes one line of JSON for each of its cases. */
import { readFileSync, writeFileSync } from 'node:fs';
import { adapterNamed } from '../../engines/registry';
import { TRIVIAL_CASE } from './case';
import type { Job, Observation } from './observe';
import { outcomesOf } from './outcomes';
import { recordSites } from './recorder';

async function main(): Promise<void> {
  const job: Job = JSON.parse(readFileSync(process.argv[2], 'utf8'));
  const executed = job.sites && (await recordSites(job.modules, job.sites));
  // Tools throw for every rejected input, and no trace is read.
  Error.stackTraceLimit = 0;
  const engine = await adapterNamed(job.engine)!.load({ path: job.folder });
  // Drivers load parts of a tool on first use. What runs only then is, like the rest of the import, not mutated.
  if (executed) outcomesOf(engine, TRIVIAL_CASE, job.ms);
  await executed?.();
  for (const each of job.cases) {
    const observation: Observation = { outcomes: outcomesOf(engine, each, job.ms), sites: await executed?.() };
    // A mutant may well print, so the answers have a pipe of their own.
    writeFileSync(3, `${JSON.stringify(observation)}\n`);
  }
}

void main();
