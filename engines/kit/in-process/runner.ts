import { realpathSync } from 'node:fs';
import path from 'node:path';
import { types } from 'node:util';
import type { RichInput } from '../../../grammar/grammar';
import { bounded, OUT_OF_TIME } from '../bounded';
import { type BuildHints, EngineHang, type ParseResult, type Refusal } from '../../engine';
import type { Instance, Runner } from '../runner';
import type { LoadedPackage } from './load-package';
import { privateCopy } from './private-copy';
import { nodeScript } from './script';

type Load = (name: string) => unknown;

/** It loads all that it needs first, as a module that is interrupted while loading stays half made. */
type Glue = (
  load: Load,
) => (source: string, hints?: BuildHints) => Refusal | { ok: true; parse(input: RichInput): ParseResult };

/** A longer wait would outlast the harness's own limit for the test of a known cause, which costs the process. */
const LAST_TRY_MS = 9000;

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** A busy machine must not make a tool seem to hang, so it gets longer until it has really worked for that time. */
function withinCpuTime<T>(ms: number | undefined, work: () => T): T {
  if (ms === undefined) return work();
  for (let limit = ms; ; limit *= 3) {
    const before = cpuMs();
    const result = bounded(limit, work);
    if (result !== OUT_OF_TIME) return result;
    if (cpuMs() - before > ms / 2 || limit >= Math.min(20 * ms, LAST_TRY_MS))
      throw new EngineHang('no answer within the time limit');
  }
}

function instanceOf(build: ReturnType<Glue>): Instance {
  return {
    build({ text, positions }, buildMs) {
      const parser = withinCpuTime(buildMs, () => build(text, { positions }));
      return parser.ok ? { ok: true, parse: (input, ms) => withinCpuTime(ms, () => parser.parse(input)) } : parser;
    },
  };
}

/**
 * Runs an npm tool in this process. `glueFile` is CommonJS, exports a `Glue` and needs only the tool; the standalone
 * script holds the same text. `others` are further packages of the tool that corrections edit.
 */
export function inProcess(glueFile: string, main: LoadedPackage, ...others: LoadedPackage[]): Runner {
  const glue = main.require(glueFile) as Glue;
  const packages = [main, ...others].map(({ name, folder }) => ({ name, folder: realpathSync(folder) }));
  const locate = (file: string): string | undefined => {
    const owner = packages.find(({ name }) => file.startsWith(`${name}/`));
    return owner && path.join(owner.folder, file.slice(owner.name.length));
  };
  const resolve = (name: string): string =>
    [main, ...others].find((each) => each.name === name)?.entry ?? main.require.resolve(locate(name)!);
  // Node.js keeps one instance of an ES module, so such a tool has no private copy.
  const isShared = types.isModuleNamespaceObject(main.exports);
  const versions = others.map(({ name, version }) => ` (${name} ${version})`);
  return {
    version: main.version + versions.join(''),
    interruptible: true,
    clock: cpuMs,
    locate: isShared ? undefined : locate,
    open(edits) {
      const folders = packages.map(({ folder }) => folder);
      const located = edits?.map((edit) => ({ ...edit, file: locate(edit.file)! }));
      const load = located && !isShared ? privateCopy(folders, located) : main.require;
      return instanceOf(glue((name) => load(resolve(name))));
    },
    script: ({ text }, test) => nodeScript(glueFile, text, test),
  };
}
