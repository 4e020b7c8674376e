import { spawnSync } from 'node:child_process';
import path from 'node:path';
import type { SourceFile } from '../engines/engine';
import { pythonWithLark } from '../engines/lark/python';
import { ROOT, scratchFile } from './cli';

/** What `describeWith` needs to know of an adapter's system tools. */
export function needsOf(engine: string): string[] {
  if (engine.startsWith('bison')) return ['bison', 'gcc'];
  return engine.startsWith('lark') ? ["python3 -c 'import lark' || /usr/bin/python3 -c 'import lark'"] : [];
}

/** Runs a standalone script as a maintainer would: outside gramdiff, from a folder where the tool is installed. */
export function runScript({ name, text }: SourceFile): { status: number | null; stdout: string } {
  const extension = path.extname(name);
  const program = extension === '.py' ? pythonWithLark().executable : extension === '.sh' ? 'sh' : process.execPath;
  return spawnSync(program, [scratchFile(name, text)], { cwd: ROOT, encoding: 'utf8' });
}
