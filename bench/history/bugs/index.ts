import type { Bug } from '../bug';
import { ANTLR } from './antlr';
import { CHEVROTAIN } from './chevrotain';
import { LARK } from './lark';
import { LEZER } from './lezer';
import { NEARLEY } from './nearley';
import { OHM } from './ohm';
import { PEGGY } from './peggy';
import { YACC_LIKES } from './yacc-likes';

export const BUGS: readonly Bug[] = [CHEVROTAIN, YACC_LIKES, PEGGY, NEARLEY, OHM, LARK, LEZER, ANTLR].flat();
