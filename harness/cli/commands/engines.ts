import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import type { Adapter } from '../../../engines/engine';
import { halvesOf } from '../../../engines/promises';
import { ADAPTER_NAMES, allAdapters } from '../../../engines/registry';
import { UserError } from '../../../grammar/errors';
import { tableLines } from '../../../reports/table';
import { DEFAULT_SETTINGS } from '../../common/settings';
import { mapBounded } from '../../common/sequences';
import { EngineClient } from '../../isolation/engine-client';
import { examples } from '../arguments';
import { formsOf } from '../engine-help';
import { printLines } from '../output';

/** Each is a process, and some start a virtual machine or a compiler. */
const MOST_AT_ONCE = 4;

async function rowOf([name, adapter]: [string, Adapter]): Promise<string[]> {
  const forms = formsOf(name, adapter);
  const also = forms.length > 0 ? ` (also ${forms.join(', ')})` : '';
  const client = new EngineClient(name, DEFAULT_SETTINGS.timeout);
  try {
    await client.start();
    const { builds, refuses } = halvesOf(client.info);
    return [
      name,
      client.info.version,
      client.info.class,
      ...[builds, refuses].map((half) => half.join() || 'nothing'),
      adapter.summary + also,
    ];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [name, 'missing', '', '', '', error.message.split('\n')[0] + also];
  } finally {
    await client.close(true);
  }
}

function chosen(prefixes: readonly string[]): [string, Adapter][] {
  const all = allAdapters();
  const unknown = prefixes.find((prefix) => !all.some(([name]) => name.startsWith(prefix)));
  if (unknown !== undefined)
    throw new UserError(`no built-in adapter begins with "${unknown}"; there are: ${ADAPTER_NAMES.join(', ')}`);
  return all.filter(([name]) => prefixes.length === 0 || prefixes.some((prefix) => name.startsWith(prefix)));
}

export function registerEngines(program: Command): void {
  program
    .command('engines')
    .description('list the built-in adapters, with their versions and promises')
    .argument('[NAME...]', 'only those whose names begin so')
    .addHelpText('after', examples('engines', 'engines bison lark'))
    .action(async (prefixes: string[]) => {
      const rows = await mapBounded(chosen(prefixes), Math.min(MOST_AT_ONCE, availableParallelism()), rowOf);
      await printLines(tableLines([['engine', 'version', 'class', 'builds', 'refuses', ''], ...rows]));
    });
}
