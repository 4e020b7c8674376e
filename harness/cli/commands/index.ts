import type { Command } from 'commander';
import { registerDiff } from './diff';
import { registerGrammars } from './grammars';
import { registerReplay } from './replay';

/** In the order that `--help` lists them. */
export const COMMANDS: readonly ((program: Command) => void)[] = [registerDiff, registerReplay, registerGrammars];
