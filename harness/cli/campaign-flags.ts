import type { Command } from 'commander';
import { DEFAULT_SETTINGS, parseFeatures, parseProfile, PROFILE_PARTS, type Settings } from '../common/settings';
import { integer } from './arguments';

export type SamplerFlags = Pick<Settings, 'size' | 'maxSize'> &
  Partial<Pick<Settings, 'seed' | 'profile' | 'features'>>;

/** The flags that decide which grammars a seed gives, shared by `diff` and `grammars`. */
export function withSamplerFlags(command: Command): Command {
  return command
    .option('--seed <N>', 'the seed of all randomness (default: a fresh one, printed)', integer(0))
    .option('--features <LIST>', `only these of ${DEFAULT_SETTINGS.features.join(', ')}; or none`, parseFeatures)
    .option('--profile <PARTS>', `pick or weight ${PROFILE_PARTS.join(', ')}, as in capacity=3,history=0`, parseProfile)
    .option(
      '--size <N>',
      'about the most symbols in an ordinary sampled grammar',
      integer(8, 200),
      DEFAULT_SETTINGS.size,
    )
    .option(
      '--max-size <N>',
      'the most symbols or rules that a large grammar aims for',
      integer(8, 2000),
      DEFAULT_SETTINGS.maxSize,
    );
}

export function withTimeoutFlag(command: Command): Command {
  const help = 'the time that an ordinary build or parse may take; larger cases get more';
  return command.option('--timeout <MS>', help, integer(1, 86_400_000), DEFAULT_SETTINGS.timeout);
}
