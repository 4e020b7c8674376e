import { execFileSync } from 'node:child_process';
import { type CompiledRules, Grammar, Parser } from 'nearley';

/** Whether the parser that `nearleyc` makes of a file accepts a text. Unlike gramdiff, this runs the file's code. */
export function stockNearley(file: string): (text: string | string[]) => boolean {
  const code = execFileSync(process.execPath, [require.resolve('nearley/bin/nearleyc.js'), '--quiet', file]);
  const module = { exports: {} as CompiledRules };
  new Function('module', code.toString())(module);
  const grammar = Grammar.fromCompiled(module.exports);
  return (text) => {
    try {
      return new Parser(grammar).feed(text as string).results.length > 0;
    } catch (error) {
      if ('token' in (error as object)) return false;
      throw error;
    }
  };
}
