import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { SourceFile } from '../engines/engine';
import { installedTool, TOOLS_IN_SHELL } from '../engines/kit/install/installed';
import { ROOT, scratch, scratchFile } from './cli';

const ADAPTERS = path.join(ROOT, 'engines/adapters');
const FOLDERS = readdirSync(ADAPTERS).sort();

/** What `describeWith` needs to know of an adapter's system tools. */
export function needsOf(engine: string): string[] {
  if (engine.startsWith('bison')) return ['bison', 'flex', 'gcc'];
  // An engine is in the folder with the longest name that its own begins with.
  const tool = FOLDERS.findLast((name) => engine.startsWith(name));
  const hasRecipe = tool !== undefined && existsSync(path.join(ADAPTERS, tool, 'install.sh'));
  return hasRecipe ? [`test -e "${TOOLS_IN_SHELL}/${tool}/.installed"`] : [];
}

/** Runs a standalone script as a maintainer would: outside gramdiff, from a folder where the tool is installed. */
export function runScript({ name, text }: SourceFile, cwd: string = ROOT): { status: number | null; stdout: string } {
  const extension = path.extname(name);
  const program = { '.py': 'python3', '.sh': 'sh', '.rb': 'ruby' }[extension] ?? process.execPath;
  return spawnSync(program, [scratchFile(name, text)], { cwd, encoding: 'utf8' });
}

/** A file of a package, as `package/file`, a text in it, and what replaces that text everywhere. */
export type Change = readonly [file: string, before: string, after: string];

function applyChanges(folder: string, changes: readonly Change[]): void {
  for (const [file, before, after] of changes) {
    const source = readFileSync(path.join(folder, file), 'utf8');
    if (!source.includes(before)) throw new Error(`${file} does not hold ${before}`);
    writeFileSync(path.join(folder, file), source.split(before).join(after));
  }
}

/** A folder for `NAME@PATH` with changed copies of `tool` and of any other package that `changes` name. */
export function changedCopy(tool: string, ...changes: Change[]): string {
  const outer = scratch();
  const modules = path.join(outer, 'copy/node_modules');
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(outer, 'node_modules'));
  for (const name of new Set([tool, ...changes.map(([file]) => /^(@[^/]+\/)?[^/]+/.exec(file)![0])])) {
    cpSync(path.join(ROOT, 'node_modules', name), path.join(modules, name), { recursive: true });
  }
  applyChanges(modules, changes);
  return path.dirname(modules);
}

/** A folder for `NAME@PATH` with a changed copy of a Python package that `gramdiff install` installed. */
export function changedPythonCopy(name: string, ...changes: Change[]): string {
  const folder = scratch();
  cpSync(path.join(installedTool(name)!, name), path.join(folder, name), { recursive: true });
  applyChanges(folder, changes);
  return folder;
}
