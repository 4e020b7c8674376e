import { type Command, CommanderError } from 'commander';
import { UserError } from '../grammar/errors';

/** Runs a benchmark with this process's arguments. It exits 1 unless it `passes`, and 2 on bad usage or an error. */
export function runBenchmark<Options>(command: Command, passes: (options: Options) => Promise<boolean>): void {
  command
    .exitOverride()
    .action(async () => {
      process.exitCode = (await passes(command.opts() as Options)) ? 0 : 1;
    })
    .parseAsync()
    .catch((error: unknown) => {
      if (!(error instanceof CommanderError)) console.error(error instanceof UserError ? error.message : error);
      process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
    });
}
