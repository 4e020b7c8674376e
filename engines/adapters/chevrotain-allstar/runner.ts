import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { UserError } from '../../../grammar/errors';
import { findPackage, loadDependency, type LoadedPackage, loadPackage } from '../../kit/in-process/load-package';
import { inProcess } from '../../kit/in-process/runner';
import { installCommand, installedTool, TOOLS_IN_SHELL } from '../../kit/install/installed';
import type { Edit, Runner } from '../../kit/runner';

export const NAME = 'chevrotain-allstar';
const GLUE = path.join(__dirname, '../chevrotain/glue.js');

/** A standalone script takes the plugin from where it is run, and else from where gramdiff installs it. */
const FIND_TOOL = `if (require('node:worker_threads').isMainThread) {
  try {
    require.resolve('${NAME}', { paths: ['.'] });
  } catch {
    const folder = require('node:child_process').execSync('echo "${TOOLS_IN_SHELL}/${NAME}"').toString().trim();
    if (require('node:fs').existsSync(folder)) process.chdir(folder);
  }
}
`;

function loadPlugin(copy: string | undefined): LoadedPackage {
  if (copy !== undefined || findPackage(NAME)) return loadPackage(NAME, copy);
  const installed = installedTool(NAME);
  if (!installed) throw new UserError(`${NAME} is not installed; run: ${installCommand(NAME)}`);
  return loadPackage(NAME, path.join(installed, 'node_modules', NAME));
}

const fileOf = (folder: string, file: string): string => path.join(folder, file.slice(NAME.length));

/** Node.js keeps one instance of each ES module, so a private copy has to be one on the disk while it loads. */
function editedCopy(plugin: LoadedPackage, edits: readonly Edit[]): LoadedPackage {
  const folder = mkdtempSync(path.join(tmpdir(), 'gramdiff-'));
  try {
    for (const part of ['package.json', 'lib'])
      cpSync(path.join(plugin.folder, part), path.join(folder, part), { recursive: true, dereference: true });
    mkdirSync(path.join(folder, 'node_modules'));
    for (const name of ['chevrotain', 'lodash-es']) {
      const dependency = findPackage(name, realpathSync(plugin.folder));
      if (dependency) symlinkSync(dependency, path.join(folder, 'node_modules', name), 'junction');
    }
    for (const { file, before, after } of edits)
      writeFileSync(fileOf(folder, file), readFileSync(fileOf(folder, file), 'utf8').replace(before, after));
    const edited = loadPackage(NAME, folder).exports;
    const require = (id: string): unknown => (id === plugin.entry ? edited : plugin.require(id));
    return { ...plugin, exports: edited, require: Object.assign(require, { resolve: plugin.require.resolve }) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function allStarRunner(copy: string | undefined): Runner {
  const plugin = loadPlugin(copy);
  const chevrotain = loadDependency(plugin, 'chevrotain');
  if (!chevrotain) throw new UserError(`${plugin.folder} has no chevrotain beside it`);
  const runner = inProcess(GLUE, plugin, chevrotain);
  return {
    ...runner,
    locate: (file) => fileOf(plugin.folder, file),
    open: (edits) => (edits?.length ? inProcess(GLUE, editedCopy(plugin, edits), chevrotain) : runner).open(),
    script(source, test) {
      const { name, text } = runner.script(source, test);
      return { name, text: text.replace('\n\n', () => `\n\n${FIND_TOOL}\n`) };
    },
  };
}
