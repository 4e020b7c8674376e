import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { messageOf, UserError } from '../../../grammar/errors';

export interface LoadedPackage<T = unknown> {
  /** The name that it was asked for by, which a fork may not have kept. */
  readonly name: string;
  readonly exports: T;
  readonly version: string;
  readonly folder: string;
  /** The file that `exports` came from. */
  readonly entry: string;
  /** Resolves as the package itself would: its own files and its dependencies. */
  readonly require: { (id: string): unknown; resolve(id: string): string };
}

interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly exports?: unknown;
}

function manifestIn(folder: string): Manifest | undefined {
  const file = path.join(folder, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

function installedNear(folder: string, name: string): string[] {
  const searched = createRequire(path.join(folder, 'index.js')).resolve.paths(name) ?? [];
  return searched.map((modules) => path.join(modules, name));
}

/** The file that `import` would take from an "exports" map. */
function importedBy(target: unknown): string | undefined {
  if (typeof target === 'string') return target;
  const usable = Object.entries(target ?? {}).filter(([key]) => /^(\.|\d+|node|import|default)$/.test(key));
  return usable.map(([, inner]) => importedBy(inner)).find((file) => file !== undefined);
}

function entryOf(folder: string, { name, exports }: Manifest, require: NodeJS.Require): string {
  try {
    // Only a reference by name goes through a package's "exports" map.
    return require.resolve(exports && name ? name : folder);
  } catch (error) {
    // A map may offer only `import`, though `require` can load an ES module.
    const file = importedBy(exports);
    if (file === undefined) throw error;
    return require.resolve(path.join(folder, file));
  }
}

/** The folder of a package, as seen from `from`, or else from the user's project or from gramdiff. */
export function findPackage(name: string, from?: string): string | undefined {
  const starts = from === undefined ? [process.cwd(), __dirname] : [from];
  return starts.flatMap((start) => installedNear(start, name)).find(manifestIn);
}

/** The copy of a package that another one would load, if there is one. */
export function loadDependency(of: LoadedPackage, name: string): LoadedPackage | undefined {
  const folder = findPackage(name, realpathSync(of.folder));
  return folder === undefined ? undefined : loadPackage(name, folder);
}

/**
 * Loads an npm package from the user's project or from beside gramdiff. With `copy` it loads that folder, or the
 * package installed in it, and never falls back to another copy. `file` is a file of the package to load in place of
 * its entry point.
 */
export function loadPackage<T = unknown>(name: string, copy?: string, file?: string): LoadedPackage<T> {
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
  const version = manifest.version ?? 'unknown';
  const require = createRequire(path.join(folder, 'package.json'));
  try {
    const entry = file ? require.resolve(path.join(folder, file)) : entryOf(folder, manifest, require);
    return { name, exports: require(entry) as T, version, folder, entry, require };
  } catch (error) {
    throw new UserError(`cannot load ${name} ${version} from ${folder}: ${messageOf(error).split('\n')[0]}`);
  }
}
