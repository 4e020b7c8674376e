import { pathToFileURL } from 'node:url';
import { type Engine, EngineHang } from '../../engines/engine';
import * as kit from '../../engines/kit';
import { messageOf, UserError } from '../../grammar/errors';
import type { RichGrammar } from '../../grammar/grammar';
import { optimiseSparingly } from '../common/short-runs';
import type { EngineSpec } from './engine-spec';

async function importModule(file: string): Promise<unknown> {
  if (/\.[cm]?js$/.test(file)) return import(pathToFileURL(file).href);
  const { createJiti } = await import('jiti');
  return createJiti(__filename, { interopDefault: false }).import(file);
}

/**
 * CommonJS and compiled modules wrap their default export up to twice. A function is given the parts of the library that
 * an engine needs, for a module in a folder where `import 'gramdiff'` finds nothing.
 */
async function engineIn(exported: unknown): Promise<Engine<RichGrammar> | undefined> {
  const candidate = exported as Partial<Engine<RichGrammar>> & {
    default?: unknown;
    prototype?: Partial<Engine<RichGrammar>>;
  };
  if (candidate === null || candidate === undefined) return undefined;
  if (typeof candidate.prototype?.build === 'function') return new (exported as new () => Engine<RichGrammar>)();
  const inner = candidate.default === exported ? undefined : await engineIn(candidate.default);
  if (inner || typeof candidate.build === 'function') return inner ?? (candidate as Engine<RichGrammar>);
  const isFactory = typeof exported === 'function' && !/^class\b/.test(String(exported));
  return isFactory ? engineIn(await exported({ kit, EngineHang, UserError })) : undefined;
}

export async function loadEngine(spec: Exclude<EngineSpec, { form: 'command' }>): Promise<Engine<RichGrammar>> {
  if (spec.form === 'adapter') {
    // Tools throw for every rejected input, and only the message is ever read.
    Error.stackTraceLimit = 0;
    // The parsers that a tool makes are each used briefly.
    optimiseSparingly();
    return spec.adapter.load(spec.options);
  }
  const exported = await importModule(spec.file).catch((error) => {
    throw new UserError(`cannot load it: ${messageOf(error).split('\n').slice(0, 2).join(' ')}`);
  });
  const engine = await engineIn(exported);
  if (engine === undefined) throw new UserError('its default export is not an engine: it has no build(grammar)');
  return engine;
}
