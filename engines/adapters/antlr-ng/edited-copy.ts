/** Node.js keeps one instance of an ES module, so the kit cannot edit antlr-ng. Its edited files become CommonJS here. */
import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import type { LoadedPackage } from '../../kit/in-process/load-package';
import type { Edit } from '../../kit/runner';

export interface TypeScript {
  transpile(source: string, options: object): string;
}

/** The files, and all in the folder that import them, however indirectly. */
function withImporters(files: readonly string[], folder: string): Set<string> {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.js'));
  const imports = names.flatMap((name) => {
    const file = path.join(folder, name);
    const named = [...readFileSync(file, 'utf8').matchAll(/ from "(\.[^"]+)";$/gm)];
    return named.map(([, imported]) => [file, path.resolve(path.dirname(file), imported)]);
  });
  const found = new Set(files);
  for (const file of found) for (const [importer, imported] of imports) if (imported === file) found.add(importer);
  return found;
}

/** The tool with a `require` that gives fresh instances of the edited files and their importers, and shares the rest. */
export function editedCopy(tool: LoadedPackage, edits: readonly Edit[], ts: TypeScript): LoadedPackage {
  const folder = realpathSync(tool.folder);
  const locate = ({ file }: Edit): string => path.join(folder, file.slice(tool.name.length));
  const fresh = withImporters(edits.map(locate), path.join(folder, 'dist/src'));
  const loaded = new Map<string, object>();
  function load(file: string): unknown {
    if (!fresh.has(file)) return tool.require(file);
    if (!loaded.has(file)) {
      const [exports, shared] = [{}, createRequire(file)];
      loaded.set(file, exports);
      const text = edits
        .filter((edit) => locate(edit) === file)
        .reduce((code, { before, after }) => code.replace(before, after), readFileSync(file, 'utf8'));
      // The shared files have the runtime as an ES module, and its classes must be the same ones.
      const require = (name: string): unknown =>
        load(shared.resolve(name).replace(/(antlr4ng.dist.index)\.cjs$/, '$1.mjs'));
      compileFunction(ts.transpile(text, { target: 'es2022', module: 'commonjs' }), ['exports', 'require'])(
        exports,
        require,
      );
    }
    return loaded.get(file);
  }
  return { ...tool, require: Object.assign(load, { resolve: tool.require.resolve }) };
}
