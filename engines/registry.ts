import { createRequire } from 'node:module';
import type { Adapter } from './engine';

export const DEFAULT_ENGINES = ['chevrotain', 'lalr'];

/** By name, the folder of each adapter and its export. Every worker and every engine's process would else load them all. */
const PLACES: ReadonlyMap<string, readonly [folder: string, exported: string]> = new Map([
  ['chevrotain', ['adapters/chevrotain', 'chevrotain']],
  ['chevrotain-cst', ['adapters/chevrotain', 'chevrotainCst']],
  ['chevrotain-allstar', ['adapters/chevrotain-allstar', 'chevrotainAllStar']],
  ['lalr', ['lalr', 'lalr']],
  ['nearley', ['adapters/nearley', 'nearley']],
  ['jison-lalr', ['adapters/jison', 'jisonLalr']],
  ['jison-slr', ['adapters/jison', 'jisonSlr']],
  ['jison-lr', ['adapters/jison', 'jisonLr']],
  ['lezer', ['adapters/lezer', 'lezer']],
  ['peggy', ['adapters/peggy', 'peggy']],
  ['peggy-nocache', ['adapters/peggy', 'peggyNoCache']],
  ['ohm', ['adapters/ohm', 'ohm']],
  ['syntax-ll1', ['adapters/syntax', 'syntaxLl1']],
  ['syntax-lalr', ['adapters/syntax', 'syntaxLalr']],
  ['bison-lalr', ['adapters/bison', 'bisonLalr']],
  ['bison-ielr', ['adapters/bison', 'bisonIelr']],
  ['bison-canonical', ['adapters/bison', 'bisonCanonical']],
  ['bison-glr', ['adapters/bison', 'bisonGlr']],
  ['byacc', ['adapters/byacc', 'byacc']],
  ['lemon', ['adapters/lemon', 'lemon']],
  ['goyacc', ['adapters/goyacc', 'goyacc']],
  ['lalrpop', ['adapters/lalrpop', 'lalrpop']],
  ['lark-lalr', ['adapters/lark', 'larkLalr']],
  ['lark-earley', ['adapters/lark', 'larkEarley']],
  ['antlr', ['adapters/antlr', 'antlr']],
  ['antlr-ng', ['adapters/antlr-ng', 'antlrNg']],
  ['tree-sitter', ['adapters/tree-sitter', 'treeSitter']],
  ['marpa', ['adapters/marpa', 'marpa']],
  ['menhir', ['adapters/menhir', 'menhirPager']],
  ['menhir-lalr', ['adapters/menhir', 'menhirLalr']],
  ['menhir-canonical', ['adapters/menhir', 'menhirCanonical']],
  ['racc', ['adapters/racc', 'racc']],
  ['ply-lalr', ['adapters/ply', 'plyLalr']],
  ['ply-slr', ['adapters/ply', 'plySlr']],
  ['fpga', ['fpga', 'fpga']],
]);

export const ADAPTER_NAMES: readonly string[] = [...PLACES.keys()];

export function adapterNamed(name: string): Adapter | undefined {
  const [folder, exported] = PLACES.get(name) ?? [];
  return folder === undefined ? undefined : createRequire(__filename)(`./${folder}`)[exported!];
}

export function allAdapters(): [name: string, adapter: Adapter][] {
  return ADAPTER_NAMES.map((name) => [name, adapterNamed(name)!]);
}
