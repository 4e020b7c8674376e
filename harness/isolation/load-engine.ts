import { pathToFileURL } from 'node:url';
import type { Engine } from '../../engines/engine';
import { messageOf, UserError } from '../../grammar/errors';
import type { RichGrammar } from '../../grammar/grammar';
import { optimiseSparingly } from '../common/short-runs';
import type { EngineSpec } from './engine-spec';

async function importModule(file: string): Promise<unknown> {
  if (/\.[cm]?js$/.test(file)) return import(pathToFileURL(file).href);
  const { createJiti } = await import('jiti');
  return createJiti(__filename, { interopDefault: false }).import(file);
}

/** CommonJS and compiled modules wrap their default export up to twice. */
function engineIn(exported: unknown): Engine<RichGrammar> | undefined {
  const candidate = exported as Partial<Engine<RichGrammar>> & {
    default?: unknown;
    prototype?: Partial<Engine<RichGrammar>>;
  };
  if (candidate === null || candidate === undefined) return undefined;
  if (typeof candidate.prototype?.build === 'function') return new (exported as new () => Engine<RichGrammar>)();
  const inner = candidate.default === exported ? undefined : engineIn(candidate.default);
  return inner ?? (typeof candidate.build === 'function' ? (candidate as Engine<RichGrammar>) : undefined);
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
  const engine = engineIn(exported);
  if (engine === undefined) throw new UserError('its default export is not an engine: it has no build(grammar)');
  return engine;
}
