import type { Command } from 'commander';
import { parseEngineSpec } from '../../isolation/engine-spec';
import { probe } from '../../probe/probe';
import { probeLines } from '../../probe/probe-text';
import { examples, integer } from '../arguments';
import { engineHelp } from '../engine-help';
import { printLines } from '../output';
import { commandLine } from '../shell';
import { interruption } from '../terminal';

/** Its cases are tiny, and a program that never answers should soon be told so. */
const TIMEOUT_MS = 2500;

async function probeEngine(engine: string, { timeout }: { timeout: number }): Promise<void> {
  parseEngineSpec(engine);
  const signal = interruption();
  try {
    const result = await probe(engine, timeout, signal);
    process.exitCode = result.problems.length > 0 ? 1 : 0;
    await printLines(probeLines(result, commandLine('diff', '--engine', engine)));
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  if (signal.aborted) process.exitCode = 130;
}

export function registerProbe(program: Command): void {
  program
    .command('probe')
    .description('check an adapter in seconds, and say which promises and features it seems to keep')
    .argument('<ENGINE>', 'the engine, as below')
    .option('--timeout <MS>', 'the time that a build or a parse may take', integer(1, 86_400_000), TIMEOUT_MS)
    .addHelpText('after', engineHelp)
    .addHelpText('after', examples('probe ./my-engine/engine.mjs', "probe 'cmd:python3 engine.py'"))
    .action(probeEngine);
}
