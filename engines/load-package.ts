import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { messageOf, UserError } from '../grammar/errors';

export interface LoadedPackage<T> {
  readonly exports: T;
  readonly version: string;
  readonly folder: string;
  /** The file that `exports` came from. */
  readonly entry: string;
  /** Resolves as the package itself would: its own files and its dependencies. */
  readonly require: NodeJS.Require;
}

function manifestIn(folder: string): { name?: string; version?: string; exports?: unknown } | undefined {
  const file = path.join(folder, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

function installedNear(folder: string, name: string): string[] {
  const searched = createRequire(path.join(folder, 'index.js')).resolve.paths(name) ?? [];
  return searched.map((modules) => path.join(modules, name));
}

/**
 * Loads an npm package from the user's project or from beside gramdiff. With `copy` it loads that folder, or the
 * package installed in it, and never falls back to another copy.
 */
export function loadPackage<T>(name: string, copy?: string): LoadedPackage<T> {
  const candidates =
    copy === undefined
      ? [...installedNear(process.cwd(), name), ...installedNear(__dirname, name)]
      : [copy, path.join(copy, 'node_modules', name)];
  const folder =
    candidates.find((candidate) => manifestIn(candidate)?.name === name) ??
    candidates.find((candidate) => manifestIn(candidate) !== undefined);
  if (folder === undefined) {
    throw new UserError(
      copy === undefined ? `${name} is not installed; run: npm install ${name}` : `${copy} holds no copy of ${name}`,
    );
  }
  const manifest = manifestIn(folder)!;
  const require = createRequire(path.join(folder, 'package.json'));
  try {
    // Only a reference by name goes through a package's "exports" map.
    const entry = require.resolve(manifest.exports && manifest.name ? manifest.name : folder);
    return { exports: require(entry) as T, version: manifest.version ?? 'unknown', folder, entry, require };
  } catch (error) {
    throw new UserError(`cannot load ${name} from ${folder}: ${messageOf(error).split('\n')[0]}`);
  }
}
