import path from 'node:path';
import type { Command } from 'commander';
import { UserError } from '../../../grammar/errors';
import { reportOf } from '../../findings/report';
import { mergeShards } from '../../store/merge';
import { examples } from '../arguments';
import { conclude, makeRoomIn, storeIn, VERBOSE_HELP } from '../conclude';

function merge(
  folders: string[],
  { out, strict, verbose }: { out: string; strict?: boolean; verbose?: boolean },
): void {
  if (folders.some((folder) => path.resolve(folder) === path.resolve(out))) {
    throw new UserError(`--out ${out} is one of the shards; give a folder of its own`);
  }
  const whole = mergeShards(folders);
  const store = storeIn(out, whole.snapshot.seed, whole.timeout);
  const report = reportOf(whole.snapshot, { strict: strict ?? whole.strict, baseline: whole.baseline });
  makeRoomIn(store);
  conclude(store, report, () => store.saveCheckpoint(whole), verbose);
}

export function registerMerge(program: Command): void {
  program
    .command('merge')
    .description('join the results of diff --shard into those of one run')
    .argument('<DIR...>', 'the --out folder of every shard')
    .requiredOption('--out <DIR>', 'where to write the joined results')
    .option('--strict', 'fail on known findings too (default: as the shards ran)')
    .option('--verbose', VERBOSE_HELP)
    .addHelpText('after', examples('merge shard-1 shard-2 shard-3 --out merged'))
    .action(merge);
}
