import { realpathSync } from 'node:fs';
import path from 'node:path';
import type { Grammar } from '../../grammar/grammar';
import { causesByCorrection, type Correction, editsOf, localCopy } from '../corrections';
import { privateCopy } from '../corrections/private-copy';
import type { Engine, ParseResult } from '../engine';
import type { LoadedPackage } from '../load-package';
import { buildRenamed, type DriverParser, type Notation } from './driven';
import { nodeScript, reproducer } from './script';

type Load = (name: string) => unknown;

export interface DrivenTool extends Notation {
  /** A CommonJS file that exports `build(load, source)` and needs only the tool. The script holds the same text. */
  readonly driver: string;
  /** The package that the driver loads, and then any others of the tool that corrections touch. */
  readonly packages: readonly LoadedPackage<unknown>[];
  readonly corrections?: readonly Correction[];
}

/** An npm tool's `build`, `reproduce` and known causes from one driver, so that they cannot drift apart. */
export function drivenBy(tool: DrivenTool): Pick<Engine, 'build' | 'reproduce' | 'knownCauses' | 'interruptible'> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const drive = require(tool.driver) as (load: Load, source: string) => DriverParser<ParseResult>;
  const [main] = tool.packages;
  const builder = (loadFile: Load): ((grammar: Grammar) => DriverParser<ParseResult>) => {
    const loaded = new Map<string, unknown>();
    // The driver asks for the package, or for a file in it as `package/file`.
    const load = (name: string): unknown => {
      const file = name.replace(/^(@[^/]+\/)?[^/]+\/?/, '');
      if (!loaded.has(file))
        loaded.set(file, loadFile(file ? main.require.resolve(path.join(main.folder, file)) : main.entry));
      return loaded.get(file);
    };
    return (grammar) => buildRenamed(tool, grammar, (source) => drive(load, source));
  };
  const folders = tool.packages.map(({ folder }) => realpathSync(folder));
  return {
    interruptible: true,
    build: builder(main.require),
    reproduce: reproducer(tool, (source, test) => nodeScript(tool.driver, source, test)),
    knownCauses: causesByCorrection(tool.corrections ?? [], (applied) =>
      localCopy(builder(privateCopy(folders, editsOf(applied)))),
    ),
  };
}
