import { spawnSync } from 'node:child_process';
import { UserError } from '../../grammar/errors';
import type { GrammarClass } from '../../grammar/grammar';
import type { Adapter } from '../engine';
import { buildRenamed, type Notation } from '../standalone/driven';
import { reproducer } from '../standalone/script';
import { compile } from './compile';
import { knownCauses } from './known-causes';
import { shellScript } from './script';
import { bisonSource } from './source';

function versionOf(command: string): string {
  const { status, stdout } = spawnSync(command, ['--version'], { encoding: 'utf8' });
  if (status !== 0) throw new UserError(`cannot run ${command}; to install it, run: sudo apt-get install bison gcc`);
  return /\d+\.\d\S*/.exec(stdout)?.[0] ?? 'unknown';
}

function adapter(name: string, type: string, promised: GrammarClass): Adapter {
  const notation: Notation = { grammarFile: 'grammar.y', write: (grammar) => bisonSource(grammar, type) };
  return {
    summary: `GNU Bison with lr.type ${type}; the generated C, compiled and run`,
    load({ path: executable = 'bison' }) {
      const version = versionOf(executable);
      versionOf('gcc');
      return {
        name,
        version,
        class: promised,
        trees: 'one',
        slowness: 5,
        build: (grammar) => buildRenamed(notation, grammar, (source) => compile(executable, source)),
        reproduce: reproducer(notation, shellScript),
        knownCauses: knownCauses(executable, type),
      };
    },
  };
}

export const bisonLalr = adapter('bison-lalr', 'lalr', 'lalr1');
export const bisonIelr = adapter('bison-ielr', 'ielr', 'lr1');
export const bisonCanonical = adapter('bison-canonical', 'canonical-lr', 'lr1');
