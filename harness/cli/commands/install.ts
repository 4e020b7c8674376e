import { spawnSync } from 'node:child_process';
import type { Command } from 'commander';
import { INSTALL_SCRIPT } from '../../../engines/kit/install/installed';
import { UserError } from '../../../grammar/errors';
import { examples } from '../arguments';

export function registerInstall(program: Command): void {
  program
    .command('install')
    .description('install parser generators that do not come from npm, at pinned versions')
    .argument('[TOOL...]', 'the tools to install; by default all')
    .addHelpText('after', examples('install lemon byacc', 'install'))
    .action((tools: string[]) => {
      const { error, status } = spawnSync('bash', [INSTALL_SCRIPT, ...tools], { stdio: 'inherit' });
      if (error) throw new UserError(`installing tools needs bash: ${error.message}`);
      if (status !== 0) process.exitCode = 2;
    });
}
