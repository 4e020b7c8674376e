import { chevrotain } from './chevrotain';
import type { Adapter } from './engine';
import { lalr } from './lalr';

export const DEFAULT_ENGINES = ['chevrotain', 'lalr'];

export const ADAPTERS: ReadonlyMap<string, Adapter> = new Map<string, Adapter>([
  ['chevrotain', chevrotain],
  ['lalr', lalr],
]);
