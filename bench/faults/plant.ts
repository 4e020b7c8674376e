import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import ts from 'typescript';
import type { Engine } from '../../engines/engine';
import type { earleyEngine } from './engines/earley';
import type { llEngine } from './engines/ll';
import type { lrEngine } from './engines/lr';
import type { Edit, Host } from './fault';

const FOLDER = join(__dirname, 'engines');

/** What the hosts' entry files export between them. */
interface Exports {
  lrEngine: typeof lrEngine;
  llEngine: typeof llEngine;
  earleyEngine: typeof earleyEngine;
}

/** Each after the files that it imports. */
function filesOf(host: Host): string[] {
  const own = host === 'll1' ? ['ll'] : host.startsWith('earley') ? ['earley-chart', 'earley'] : ['lr-table', 'lr'];
  return ['model', 'sets', ...own];
}

function edited(sources: readonly string[], [from, to]: Edit): string[] {
  const pieces = sources.map((source) => source.split(from));
  const matches = pieces.flat().length - sources.length;
  if (matches !== 1) throw new Error(`An edit must match once, and this one matches ${matches} times: ${from}`);
  return pieces.map((parts) => parts.join(to));
}

const compiled = new Map<string, string>();

function compile(source: string): string {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 };
  if (!compiled.has(source)) compiled.set(source, ts.transpile(source, compilerOptions));
  return compiled.get(source)!;
}

/** The host with the edits made to its source. Its modules are loaded afresh, so no two engines share state. */
export function plant(host: Host, edits: readonly Edit[] = []): Engine {
  const files = filesOf(host);
  const originals = files.map((file) => readFileSync(join(FOLDER, `${file}.ts`), 'utf8'));
  const modules = new Map<string, object>();
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- this is the edited modules' own `require`
  const load = (path: string): object => modules.get(path) ?? require(join(FOLDER, path));
  const exports = edits.reduce(edited, originals).map((source, index) => {
    const exported = {};
    compileFunction(compile(source), ['exports', 'require'])(exported, load);
    modules.set(`./${files[index]}`, exported);
    return exported;
  });
  const entry = exports.at(-1) as Exports;
  if (host === 'll1') return entry.llEngine();
  if (host === 'earley-one') return entry.earleyEngine('one');
  return host === 'earley-all' ? entry.earleyEngine('all') : entry.lrEngine(host);
}
