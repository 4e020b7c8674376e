import { existsSync } from 'node:fs';
import path from 'node:path';
import { closest, distance } from 'fastest-levenshtein';
import type { Adapter, AdapterOptions } from '../../engines/engine';
import { ADAPTER_NAMES, adapterNamed } from '../../engines/registry';
import { UserError } from '../../grammar/errors';

export type EngineSpec =
  | { readonly form: 'adapter'; readonly adapter: Adapter; readonly options: AdapterOptions }
  | { readonly form: 'module'; readonly file: string }
  | { readonly form: 'command'; readonly command: string };

/**
 * `NAME`, `NAME@PATH`, `NAME:ARGUMENT`, or `NAME:WORD@PATH`: any longer argument keeps its `@`. A name of one letter would
 * be a drive.
 */
const ADAPTER_SPEC = /^(?<name>[\w-]{2,})(?::(?<argument>[\w-]+(?=@)|.*))?(?:@(?<copy>.*))?$/s;

function existing(file: string, spec: string): string {
  if (file === '' || !existsSync(file)) throw new UserError(`engine ${spec}: there is no file or folder "${file}"`);
  return path.resolve(file);
}

/** Reads an `--engine` value. Nothing is loaded or run. */
export function parseEngineSpec(spec: string): EngineSpec {
  if (spec.startsWith('cmd:')) {
    const command = spec.slice('cmd:'.length).trim();
    if (command === '') throw new UserError('engine cmd: needs a command, as in "cmd:python3 my_engine.py"');
    return { form: 'command', command };
  }
  const { name = '', copy, argument } = ADAPTER_SPEC.exec(spec)?.groups ?? {};
  const adapter = adapterNamed(name);
  if (adapter) {
    if (argument !== undefined && !adapter.forms) throw new UserError(`engine ${spec}: ${name} takes no argument`);
    return { form: 'adapter', adapter, options: { path: copy === undefined ? copy : existing(copy, spec), argument } };
  }
  if (name === '' && /[./\\]/.test(spec)) return { form: 'module', file: existing(spec, spec) };
  const nearest = closest(name, ADAPTER_NAMES);
  const hint = distance(name, nearest) <= 3 ? `did you mean ${nearest}? ` : '';
  throw new UserError(`unknown engine "${spec}"; ${hint}"gramdiff engines" lists them`);
}

/** Whether a saved file may name this engine: it runs no command and loads no other code. */
export function isSelfContained(spec: string): boolean {
  const { name = '', copy, argument } = ADAPTER_SPEC.exec(spec)?.groups ?? {};
  const adapter = adapterNamed(name);
  if (!adapter || copy !== undefined) return false;
  return argument === undefined || adapter.isSelfContained?.(argument) === true;
}

/** Whether the engine is one physical device, which only one process may drive. */
export function isExclusive(spec: string): boolean {
  const parsed = parseEngineSpec(spec);
  if (parsed.form !== 'adapter' || parsed.options.argument === undefined) return false;
  return parsed.adapter.isExclusive?.(parsed.options.argument) === true;
}
