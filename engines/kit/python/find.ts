import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../grammar/errors';
import { installCommand, installedTool } from '../install/installed';

export interface PythonPackage {
  /** For `import`, pip and `gramdiff install` alike. */
  readonly name: string;
  /** What messages call it. */
  readonly title: string;
}

/** An interpreter with which a package can be imported. */
export interface Python {
  readonly executable: string;
  readonly env: Readonly<Record<string, string>>;
  /** The package's. */
  readonly version: string;
  /** The folder that holds the package. */
  readonly packages: string;
}

/** Debian's packages are seen only by Debian's own interpreter. */
const INTERPRETERS = ['python3', '/usr/bin/python3'];

/** Either can run a package from a folder. A distribution's is an optimised build, which one from pyenv is not by default. */
const QUICKEST_FIRST = INTERPRETERS.toReversed();

/** The first of the interpreters that has the package, from `folder` if that is given. */
function firstWith(name: string, interpreters: readonly string[], folder?: string): Python | undefined {
  // A tool that iterates over sets of strings would otherwise behave differently from run to run.
  const env = {
    PYTHONHASHSEED: '0',
    PYTHONDONTWRITEBYTECODE: '1',
    PYTHONUTF8: '1',
    ...(folder && { PYTHONPATH: folder }),
  };
  const probe = `import sys, ${name} as it; print(sys.executable, getattr(it, "__version__", "unknown"), it.__path__[0], sep="\\n")`;
  for (const interpreter of interpreters) {
    const { status, stdout } = spawnSync(interpreter, ['-c', probe], {
      env: { ...process.env, ...env },
      cwd: __dirname,
      encoding: 'utf8',
      timeout: 60_000,
    });
    if (status !== 0) continue;
    const [executable, version, own] = stdout.split(/\r?\n/);
    const packages = path.dirname(own);
    if (folder === undefined || packages === path.resolve(folder)) return { executable, env, version, packages };
  }
  return undefined;
}

/**
 * `copy` is an interpreter, or a folder that holds the package. Without it, what `gramdiff install` installed comes
 * before what Python has.
 */
export function pythonWith({ name, title }: PythonPackage, copy?: string): Python {
  if (copy === undefined) {
    const installed = installedTool(name);
    const found = (installed && firstWith(name, QUICKEST_FIRST, installed)) || firstWith(name, INTERPRETERS);
    if (found) return found;
    throw new UserError(`${title} is not installed; run: ${installCommand(name)} (or: pip install ${name})`);
  }
  const found = statSync(copy).isDirectory() ? firstWith(name, QUICKEST_FIRST, copy) : firstWith(name, [copy]);
  if (found) return found;
  throw new UserError(`${copy} is neither a Python that has ${title} nor a folder that holds it`);
}
