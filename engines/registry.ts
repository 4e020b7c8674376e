import { bisonCanonical, bisonIelr, bisonLalr } from './bison';
import { chevrotain } from './chevrotain';
import type { Adapter } from './engine';
import { fpga } from './fpga';
import { jisonLalr, jisonLr, jisonSlr } from './jison';
import { lalr } from './lalr';
import { larkEarley, larkLalr } from './lark';
import { lezer } from './lezer';
import { nearley } from './nearley';
import { peggy } from './peggy';
import { syntaxLalr, syntaxLl1 } from './syntax';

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
  ['syntax-ll1', syntaxLl1],
  ['syntax-lalr', syntaxLalr],
  ['bison-lalr', bisonLalr],
  ['bison-ielr', bisonIelr],
  ['bison-canonical', bisonCanonical],
  ['lark-lalr', larkLalr],
  ['lark-earley', larkEarley],
  ['fpga', fpga],
]);
