import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../grammar/errors';

export interface Python {
  readonly executable: string;
  readonly env: Readonly<Record<string, string>>;
  readonly larkVersion: string;
  /** The folder that holds `lark`. */
  readonly packages: string;
}

/** `copy` is a Python interpreter, or a folder that holds the `lark` package. */
export function pythonWithLark(copy?: string): Python {
  const folder = copy !== undefined && statSync(copy).isDirectory() ? copy : undefined;
  // Lark iterates over sets of strings, so its behaviour would otherwise change from run to run.
  const env = {
    PYTHONHASHSEED: '0',
    PYTHONDONTWRITEBYTECODE: '1',
    ...(folder && { PYTHONPATH: folder }),
  };
  // Debian's package is seen only by Debian's own interpreter.
  for (const executable of copy === undefined || folder ? ['python3', '/usr/bin/python3'] : [copy]) {
    const probe = 'import lark; print(lark.__version__); print(lark.__file__)';
    const { status, stdout } = spawnSync(executable, ['-c', probe], {
      env: { ...process.env, ...env },
      cwd: __dirname,
      encoding: 'utf8',
      timeout: 60_000,
    });
    if (status !== 0) continue;
    const [larkVersion, file] = stdout.split('\n');
    const packages = path.resolve(file, '../..');
    if (folder === undefined || packages === path.resolve(folder)) return { executable, env, larkVersion, packages };
  }
  throw new UserError(
    copy === undefined
      ? 'Lark is not installed; run: pip install lark (or: sudo apt-get install python3-lark)'
      : `${copy} is neither a Python that has Lark nor a folder that holds it`,
  );
}
