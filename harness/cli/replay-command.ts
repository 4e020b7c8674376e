import type { Finding } from '../../reports/result';
import { DEFAULT_SETTINGS } from '../common/settings';
import { isSelfContained } from '../isolation/engine-spec';
import { commandLine } from './shell';

/** The shell command that replays a saved finding. */
export function replayCommand(file: string, { spec = '' }: Finding, timeout: number): string {
  const words = [
    file.startsWith('-') ? `./${file}` : file,
    ...(isSelfContained(spec) ? [] : ['--engine', spec]),
    ...(timeout === DEFAULT_SETTINGS.timeout ? [] : ['--timeout', String(timeout)]),
  ];
  return commandLine('replay', ...words);
}
