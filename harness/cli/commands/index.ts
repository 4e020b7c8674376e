import type { Command } from 'commander';
import { registerCheck } from './check';
import { registerCompare } from './compare';
import { registerConvert } from './convert';
import { registerCount } from './count';
import { registerDiff } from './diff';
import { registerEngines } from './engines';
import { registerFpga } from './fpga';
import { registerGenerate } from './generate';
import { registerGrammars } from './grammars';
import { registerInit } from './init';
import { registerInstall } from './install';
import { registerMerge } from './merge';
import { registerParse } from './parse';
import { registerProbe } from './probe';
import { registerReplay } from './replay';
import { registerSample } from './sample';

/** In the order that `--help` lists them. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  registerDiff,
  registerReplay,
  registerMerge,
  registerEngines,
  registerInstall,
  registerInit,
  registerProbe,
  registerGrammars,
  registerCheck,
  registerCount,
  registerSample,
  registerParse,
  registerCompare,
  registerConvert,
  registerGenerate,
  registerFpga,
];
