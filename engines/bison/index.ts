import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { UserError } from '../../grammar/errors';
import type { GrammarClass } from '../../grammar/grammar';
import type { Adapter } from '../engine';
import { drivenBy } from '../standalone';
import { bisonSource } from './source';

const install = 'sudo apt-get install bison gcc';

function versionOf(command: string): string {
  const { status, stdout } = spawnSync(command, ['--version'], { encoding: 'utf8' });
  if (status !== 0) throw new UserError(`cannot run ${command}; to install it, run: ${install}`);
  return /\d+\.\d\S*/.exec(stdout)?.[0] ?? 'unknown';
}

function adapter(name: string, type: string, promised: GrammarClass): Adapter {
  return {
    summary: `GNU Bison with lr.type ${type}; the generated C, compiled and run`,
    install,
    load({ path: executable = 'bison' }) {
      const version = versionOf(executable);
      versionOf('gcc');
      return {
        name,
        version,
        class: promised,
        trees: 'one',
        slowness: 5,
        ...drivenBy({
          driver: path.join(__dirname, 'driver.js'),
          load: Object.assign(() => undefined, { executable }),
          grammarFile: 'grammar.y',
          write: (grammar) => bisonSource(grammar, type),
        }),
      };
    },
  };
}

export const bisonLalr = adapter('bison-lalr', 'lalr', 'lalr1');
export const bisonIelr = adapter('bison-ielr', 'ielr', 'lr1');
export const bisonCanonical = adapter('bison-canonical', 'canonical-lr', 'lr1');
