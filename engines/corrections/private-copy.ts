import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { compileFunction } from 'node:vm';

/** Text of a tool's source and what replaces it, in which `$&` stands for that text. */
export type Edit = readonly [before: string, after: string];

/** A loader of fresh instances of the CommonJS files in `folders`, with the edits made wherever they apply. */
export function privateCopy(folders: readonly string[], edits: readonly Edit[]): (file: string) => unknown {
  const modules = new Map<string, { exports: unknown }>();
  const isOwn = (file: string): boolean =>
    path.isAbsolute(file) &&
    /\.c?js$/.test(file) &&
    folders.some((folder) => !/^\.\.|node_modules/.test(path.relative(folder, file)));
  const load = (file: string): unknown => {
    if (!modules.has(file)) {
      const module = { exports: {} };
      modules.set(file, module);
      const shared = createRequire(file);
      const require = (name: string): unknown => (isOwn(shared.resolve(name)) ? load : shared)(shared.resolve(name));
      const text = edits.reduce((code, [before, after]) => code.replace(before, after), readFileSync(file, 'utf8'));
      const run = compileFunction(text, ['exports', 'require', 'module', '__dirname']);
      run(module.exports, require, module, path.dirname(file));
    }
    return modules.get(file)!.exports;
  };
  return load;
}
