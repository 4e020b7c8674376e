import { bisonCanonical, bisonIelr, bisonLalr } from './bison';
import { chevrotain } from './chevrotain';
import type { Adapter } from './engine';
import { fpga } from './fpga';
import { jisonLalr, jisonLr, jisonSlr } from './jison';
import { lalr } from './lalr';
import { lezer } from './lezer';
import { nearley } from './nearley';
import { peggy } from './peggy';

export const DEFAULT_ENGINES = ['chevrotain', 'lalr'];

export const ADAPTERS: ReadonlyMap<string, Adapter> = new Map<string, Adapter>([
  ['chevrotain', chevrotain],
  ['lalr', lalr],
  ['nearley', nearley],
  ['jison-lalr', jisonLalr],
  ['jison-slr', jisonSlr],
  ['jison-lr', jisonLr],
  ['lezer', lezer],
  ['peggy', peggy],
  ['bison-lalr', bisonLalr],
  ['bison-ielr', bisonIelr],
  ['bison-canonical', bisonCanonical],
  ['fpga', fpga],
]);
