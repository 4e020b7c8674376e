import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Adapter } from '../../engine';
import { engineOf } from '../../kit/adapter';
import { type CGenerator, cToolchain, GRAMMAR_FILE } from '../../kit/c/toolchain';
import { installCommand, installedTool } from '../../kit/install/installed';
import type { Promises } from '../../promises';
import { CORRECTIONS, DIAGNOSES } from './known-causes';
import { CONFLICTS_EXPECTED, LEMON_NOTATION } from './source';

const LEMON: CGenerator = {
  step: {
    argv: ['lemon', '-q', GRAMMAR_FILE],
    refusal: {
      statuses: [1],
      // The count of conflicts comes last, so the reason runs on to it.
      pattern: '[0-9]+ parsing conflicts|This rule can not be reduced(.|\\s)*',
      unless: CONFLICTS_EXPECTED,
    },
  },
  driver: path.join(__dirname, 'push.c'),
  features: ['precedence', 'defaults', 'operators', 'text', 'names', 'error-position'],
  versionArguments: ['-x'],
  install: installCommand('lemon'),
};

const promises: Promises = { class: 'lalr1' };

/** Every Lemon calls itself 1.0, so the recipe notes the release of SQLite that it came from. */
function installedRelease(): string | undefined {
  const folder = installedTool('lemon');
  const file = folder && path.join(folder, 'release');
  return file && existsSync(file) ? readFileSync(file, 'utf8').trim() : undefined;
}

export const lemon: Adapter = {
  summary: "SQLite's Lemon, and flex; the generated C, compiled and run",
  promises,
  features: LEMON.features,
  async load(options) {
    const release = options.path === undefined ? installedRelease() : undefined;
    const { runner, features } = await cToolchain({ ...LEMON, release }, options.path);
    return engineOf({
      name: 'lemon',
      promises,
      trees: 'one',
      features,
      offsets: 'bytes',
      slowness: 5,
      notation: LEMON_NOTATION,
      runner: () => runner,
      corrections: CORRECTIONS,
      diagnoses: DIAGNOSES,
    });
  },
};
