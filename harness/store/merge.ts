import { existsSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../../grammar/errors';
import { joinLedgers } from '../findings/ledger';
import { CHECKPOINT, type Checkpoint, differenceOf, engineVersions, readCheckpoint } from './checkpoint';

type Part = Checkpoint & { readonly folder: string };

function readPart(folder: string): Part {
  if (!existsSync(path.join(folder, CHECKPOINT))) {
    throw new UserError(`${folder} ${existsSync(folder) ? `is no shard: it has no ${CHECKPOINT}` : 'does not exist'}`);
  }
  return { ...readCheckpoint(folder), folder };
}

const shardOf = ({ shard }: Part): NonNullable<Part['shard']> => shard ?? { index: 1, count: 1 };

const planWithEngines = (part: Part): Checkpoint['plan'] => ({
  ...part.plan,
  'the number of shards': String(shardOf(part).count),
  ...engineVersions(part.snapshot),
});

/** The whole run of which the folders are the shards. They must be all of them, each once and finished. */
export function mergeShards(folders: readonly string[]): Checkpoint {
  const parts = folders.map(readPart);
  const [first] = parts;
  const { count } = shardOf(first);
  const byIndex = new Map<number, Part>();
  for (const part of parts) {
    const { folder, snapshot } = part;
    const { index } = shardOf(part);
    const difference = differenceOf(planWithEngines(first), planWithEngines(part));
    if (difference)
      throw new UserError(`${folder} is not of the same run as ${first.folder}: it differs in ${difference}`);
    const twin = byIndex.get(index);
    if (twin) throw new UserError(`shard ${index}/${count} is repeated: ${twin.folder} and ${folder}`);
    if (snapshot.status !== 'complete') {
      const why = snapshot.error ? ` (${snapshot.error})` : '';
      throw new UserError(`shard ${index}/${count} in ${folder} did not finish${why}; continue it with --resume`);
    }
    byIndex.set(index, part);
  }
  const missing: string[] = [];
  for (let index = 1; index <= count && missing.length <= 20; index++) {
    if (!byIndex.has(index)) missing.push(missing.length < 20 ? `${index}/${count}` : '…');
  }
  if (missing.length > 0) throw new UserError(`missing shard${missing.length > 1 ? 's' : ''} ${missing.join(', ')}`);
  const snapshots = parts.map(({ snapshot }) => snapshot);
  const { format, plan, timeout, strict, baseline } = first;
  const seconds = Math.round(snapshots.reduce((sum, each) => sum + each.seconds, 0) * 1000) / 1000;
  const ledger = joinLedgers(snapshots.map((each) => each.ledger));
  const cuts = snapshots.flatMap(({ cutShort }) => cutShort ?? []);
  const cutShort = cuts[0] && { ...cuts[0], unfinished: cuts.flatMap(({ unfinished }) => unfinished) };
  return { format, plan, timeout, strict, baseline, snapshot: { ...first.snapshot, seconds, ledger, cutShort } };
}
