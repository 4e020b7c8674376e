import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Adapter } from '../../engine';
import { adapterOf } from '../../kit/adapter';
import { installCommand } from '../../kit/install/installed';
import type { Runner } from '../../kit/runner';
import { toolchain } from '../../kit/toolchain/runner';
import { shellScript } from '../../kit/toolchain/script';
import type { Toolchain } from '../../kit/toolchain/toolchain';
import type { Promises } from '../../promises';
import { CYCLE, HIDDEN_RECURSION, refusesLoops } from './known-causes';
import { menhirNotation } from './source';

/** A conflict is only a warning. */
const REFUSAL = [
  '[a-z0-9]+ states? ha(s|ve) [a-z]+/reduce conflicts',
  `Error: (.* generates the empty language|${CYCLE}|${HIDDEN_RECURSION})`,
].join('|');

function menhir(switches: readonly string[]): Toolchain {
  const args = [...switches, menhirNotation.grammarFile];
  return {
    // With no sentence to read, the interpreter only builds its automaton.
    steps: [{ argv: ['menhir', '--interpret', ...args], refusal: { statuses: [0, 1], pattern: REFUSAL } }],
    files: [{ name: 'interpret.pl', text: readFileSync(path.join(__dirname, 'interpret.pl'), 'utf8') }],
    parser: ['perl', 'interpret.pl', ...args],
    versionArguments: ['--version'],
    install: installCommand('menhir'),
  };
}

/** The parser runs Menhir too, and must run the same copy as the step. */
async function runner(chain: Toolchain, copy: string = 'menhir'): Promise<Runner> {
  const running = await toolchain({ ...chain, parser: ['env', `MENHIR=${copy}`, ...chain.parser] }, copy);
  return { ...running, script: (source, test) => shellScript(chain, source, test) };
}

function adapter(name: string, automaton: string, switches: readonly string[], promises: Promises): Adapter {
  return adapterOf({
    name,
    summary: `Menhir's ${automaton}, run by its interpreter`,
    promises,
    trees: 'one',
    features: ['ebnf', 'separators', 'precedence', 'operators', 'names', 'error-position'],
    needsAssociativity: true,
    slowness: 3,
    notation: menhirNotation,
    runner: (options) => runner(menhir(switches), options.path),
    diagnoses: [refusesLoops],
  });
}

/** Pager's method merges some of the states that LALR(1) does, so precedence may act as in either automaton. */
export const menhirPager = adapter('menhir', "default LR(1) automaton, by Pager's method", [], {
  class: 'lr1',
  builds: ['lalr1', 'lr1'],
});
export const menhirLalr = adapter('menhir-lalr', 'LALR(1) automaton', ['--lalr'], { class: 'lalr1' });
export const menhirCanonical = adapter('menhir-canonical', 'canonical LR(1) automaton', ['--canonical'], {
  class: 'lr1',
});
