import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import type { ParseResult } from '../engine';
import type { DriverParser } from '../standalone/driven';

/** What Bison says when it refuses a grammar, as an extended regular expression. */
export const REFUSAL = '[a-z]+/reduce conflicts?.*|start symbol .* does not derive any sentence';

export const BISON_ARGUMENTS = ['-Wnone', '-o', 'parser.c', 'grammar.y'];
export const GCC_ARGUMENTS = ['-O0', '-w', '-o', 'parser', 'parser.c'];

/** Generates the C, compiles it, and leaves it running. */
export function compile(bison: string, source: string): DriverParser<Promise<ParseResult>> {
  const cwd = mkdtempSync(path.join(tmpdir(), 'bison-'));
  const remove = (): void => rmSync(cwd, { recursive: true, force: true });
  const failureOf = (command: string, args: readonly string[]): string | undefined => {
    const { status, signal, stderr, error } = spawnSync(command, args, { cwd, env: { ...process.env, LC_ALL: 'C' } });
    return status === 0
      ? undefined
      : `${path.basename(command)}: ${error?.message ?? `${signal ?? ''} ${stderr}`.trim()}`;
  };
  writeFileSync(path.join(cwd, 'grammar.y'), source);
  const failure = failureOf(bison, BISON_ARGUMENTS) ?? failureOf('gcc', GCC_ARGUMENTS);
  if (failure !== undefined) {
    remove();
    const reason = new RegExp(REFUSAL).exec(failure)?.[0];
    if (reason === undefined) throw new Error(failure);
    return { ok: false, reason };
  }
  const child = spawn(path.join(cwd, 'parser'), { stdio: ['pipe', 'pipe', 'inherit'] });
  // A parser that dies is noticed by its missing answer.
  child.stdin.on('error', () => {});
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    ok: true,
    async parse(input) {
      child.stdin.write(`${input.join(' ')} .\n`);
      const { done, value } = await answers.next();
      if (done) throw new Error('the generated parser died');
      const tree = JSON.parse(value);
      return tree === null ? { accepted: false } : { accepted: true, trees: [tree] };
    },
    dispose() {
      child.kill();
      remove();
    },
  };
}
