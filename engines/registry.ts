import type { Adapter } from './engine';

export const DEFAULT_ENGINES = ['chevrotain', 'lalr'];

export const ADAPTERS: ReadonlyMap<string, Adapter> = new Map<string, Adapter>([]);
