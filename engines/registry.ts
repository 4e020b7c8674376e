import { antlr } from './adapters/antlr';
import { antlrNg } from './adapters/antlr-ng';
import { bisonCanonical, bisonGlr, bisonIelr, bisonLalr } from './adapters/bison';
import { byacc } from './adapters/byacc';
import { chevrotain, chevrotainCst } from './adapters/chevrotain';
import { chevrotainAllStar } from './adapters/chevrotain-allstar';
import { goyacc } from './adapters/goyacc';
import { jisonLalr, jisonLr, jisonSlr } from './adapters/jison';
import { lalrpop } from './adapters/lalrpop';
import { larkEarley, larkLalr } from './adapters/lark';
import { lemon } from './adapters/lemon';
import { lezer } from './adapters/lezer';
import { marpa } from './adapters/marpa';
import { menhirCanonical, menhirLalr, menhirPager } from './adapters/menhir';
import { nearley } from './adapters/nearley';
import { ohm } from './adapters/ohm';
import { peggy, peggyNoCache } from './adapters/peggy';
import { racc } from './adapters/racc';
import { plyLalr, plySlr } from './adapters/ply';
import { syntaxLalr, syntaxLl1 } from './adapters/syntax';
import { treeSitter } from './adapters/tree-sitter';
import type { Adapter } from './engine';
import { fpga } from './fpga';
import { lalr } from './lalr';

export const DEFAULT_ENGINES = ['chevrotain', 'lalr'];

export const ADAPTERS: ReadonlyMap<string, Adapter> = new Map<string, Adapter>([
  ['chevrotain', chevrotain],
  ['chevrotain-cst', chevrotainCst],
  ['chevrotain-allstar', chevrotainAllStar],
  ['lalr', lalr],
  ['nearley', nearley],
  ['jison-lalr', jisonLalr],
  ['jison-slr', jisonSlr],
  ['jison-lr', jisonLr],
  ['lezer', lezer],
  ['peggy', peggy],
  ['peggy-nocache', peggyNoCache],
  ['ohm', ohm],
  ['syntax-ll1', syntaxLl1],
  ['syntax-lalr', syntaxLalr],
  ['bison-lalr', bisonLalr],
  ['bison-ielr', bisonIelr],
  ['bison-canonical', bisonCanonical],
  ['bison-glr', bisonGlr],
  ['byacc', byacc],
  ['lemon', lemon],
  ['goyacc', goyacc],
  ['lalrpop', lalrpop],
  ['lark-lalr', larkLalr],
  ['lark-earley', larkEarley],
  ['antlr', antlr],
  ['antlr-ng', antlrNg],
  ['tree-sitter', treeSitter],
  ['marpa', marpa],
  ['menhir', menhirPager],
  ['menhir-lalr', menhirLalr],
  ['menhir-canonical', menhirCanonical],
  ['racc', racc],
  ['ply-lalr', plyLalr],
  ['ply-slr', plySlr],
  ['fpga', fpga],
]);
