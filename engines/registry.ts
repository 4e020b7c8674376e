import { bisonCanonical, bisonIelr, bisonLalr } from './bison';
import { chevrotain } from './chevrotain';
import type { Adapter } from './engine';
import { jisonLalr, jisonLr, jisonSlr } from './jison';
import { lalr } from './lalr';

export const DEFAULT_ENGINES = ['chevrotain', 'lalr'];

export const ADAPTERS: ReadonlyMap<string, Adapter> = new Map<string, Adapter>([
  ['chevrotain', chevrotain],
  ['lalr', lalr],
  ['jison-lalr', jisonLalr],
  ['jison-slr', jisonSlr],
  ['jison-lr', jisonLr],
  ['bison-lalr', bisonLalr],
  ['bison-ielr', bisonIelr],
  ['bison-canonical', bisonCanonical],
]);
