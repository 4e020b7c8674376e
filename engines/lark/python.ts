import { spawn, spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { UserError } from '../../grammar/errors';
import type { Grammar, Input } from '../../grammar/grammar';
import type { Edit } from '../corrections/private-copy';
import type { ParseResult, Refusal } from '../engine';
import { renamed, renamedResult, safeNames } from '../safe-names';
import type { Notation } from '../standalone/driven';

export interface Python {
  readonly executable: string;
  readonly env: NodeJS.ProcessEnv;
  readonly larkVersion: string;
}

/** `copy` is a Python interpreter, or a folder that holds the `lark` package. */
export function pythonWithLark(copy?: string): Python {
  const folder = copy !== undefined && statSync(copy).isDirectory() ? copy : undefined;
  // Lark iterates over sets of strings, so its behaviour would otherwise change from run to run.
  const env = {
    ...process.env,
    PYTHONHASHSEED: '0',
    PYTHONDONTWRITEBYTECODE: '1',
    ...(folder && { PYTHONPATH: folder }),
  };
  // Debian's package is seen only by Debian's own interpreter.
  for (const executable of copy === undefined || folder ? ['python3', '/usr/bin/python3'] : [copy]) {
    const probe = 'import lark; print(lark.__version__); print(lark.__file__)';
    const { status, stdout } = spawnSync(executable, ['-c', probe], { env, cwd: __dirname, encoding: 'utf8' });
    if (status !== 0) continue;
    const [larkVersion, file] = stdout.split('\n');
    if (folder === undefined || file.startsWith(path.join(folder, 'lark'))) return { executable, env, larkVersion };
  }
  throw new UserError(
    copy === undefined
      ? 'Lark is not installed; run: pip install lark (or: sudo apt-get install python3-lark)'
      : `${copy} is neither a Python that has Lark nor a folder that holds it`,
  );
}

type Crash = { readonly crash: string };

export interface LarkParser {
  readonly ok: true;
  parseAll(inputs: readonly Input[], seconds?: number): Promise<(ParseResult | Crash)[]>;
}

export interface LarkProcess {
  /** The parser lasts until the next build. Past `seconds`, Lark is stopped as if it had crashed. */
  build(grammar: Grammar, seconds?: number): Promise<LarkParser | Refusal>;
}

/** It ends when this process does, as its stdin closes. */
export function startLark({ executable, env }: Python, notation: Notation, edits: readonly Edit[]): LarkProcess {
  const child = spawn(executable, [path.join(__dirname, 'server.py'), JSON.stringify(edits)], {
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  // A process that dies is noticed by its missing answer.
  child.stdin.on('error', () => {});
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask = async <T>(request: object): Promise<T> => {
    child.stdin.write(`${JSON.stringify(request)}\n`);
    const { done, value } = await lines.next();
    if (done) throw new UserError('the Python process that runs Lark has died');
    return JSON.parse(value);
  };
  return {
    async build(grammar, buildSeconds) {
      const names = safeNames(grammar, notation.spelling);
      const source = notation.write(names.grammar);
      const built = await ask<{ ok: true } | Refusal | Crash>({ source, seconds: buildSeconds });
      if ('crash' in built) throw new Error(built.crash);
      if (!built.ok) return built;
      return {
        ok: true,
        async parseAll(inputs, seconds) {
          const results = await ask<(ParseResult | Crash)[]>({ inputs: renamed(inputs, names.safe), seconds });
          return results.map((result) => ('crash' in result ? result : renamedResult(result, names.original)));
        },
      };
    },
  };
}
