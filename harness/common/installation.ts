import { readFileSync } from 'node:fs';
import path from 'node:path';

/** `.ts` in a checkout, `.js` in the built package. */
const EXTENSION = path.extname(__filename);

/** In the built package this file is one folder deeper, under dist/. */
export const PACKAGE_ROOT = path.join(__dirname, EXTENSION === '.ts' ? '../..' : '../../..');

export function packageVersion(): string {
  return JSON.parse(readFileSync(path.join(PACKAGE_ROOT, 'package.json'), 'utf8')).version;
}

/** The file of a module that runs as a process or thread, and the Node.js flags that it needs. */
export function entryPoint(withoutExtension: string): { file: string; execArgv: string[] } {
  const execArgv = EXTENSION === '.ts' ? ['--require', path.join(PACKAGE_ROOT, 'register.cjs')] : [];
  return { file: withoutExtension + EXTENSION, execArgv };
}
