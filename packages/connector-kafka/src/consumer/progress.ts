// The offsets that earlier runs have left, in a group and in an offset store.
import { OutageError } from '@rowcast/core';
import type { Cluster } from '../client/cluster.js';
import { explain } from '../client/failures.js';
import { byName, nameOf, type CommittedOffset, type TopicPartition } from '../client/topic-partition.js';
import { beforeQueries, isByQuery, type Role } from './commit-marks.js';
import { groupOffsets } from './offset-lookups.js';
import type { OffsetStore, PartitionOffset } from './offset-store.js';

/** Whose progress is wanted, and where it is kept. */
export interface Keeper {
  readonly role: Role;
  readonly groupId: string | undefined;
  readonly store: OffsetStore | undefined;
}

/** Under the names of the partitions. */
export interface Progress {
  readonly stored: ReadonlyMap<string, CommittedOffset>;
  readonly commits: ReadonlyMap<string, CommittedOffset>;
  /** Whether a job is shown earlier offsets than those that are kept, because a query has moved them. */
  readonly undoesQueries: boolean;
}

export async function loadProgress(
  cluster: Cluster,
  { role, groupId, store }: Keeper,
  partitions: readonly TopicPartition[],
): Promise<Progress> {
  const kept = await Promise.all([loadStored(store, partitions), groupOffsets(cluster, groupId, partitions)]);
  if (role === 'query') return { stored: kept[0], commits: kept[1], undoesQueries: false };
  const [stored, commits] = kept.map((all) => byName([...all.values()].flatMap((one) => beforeQueries(one) ?? [])));
  const isMoved = (one: CommittedOffset): boolean => isByQuery(one) && beforeQueries(one)?.offset !== one.offset;
  return { stored, commits, undoesQueries: [...kept[store ? 0 : 1].values()].some(isMoved) };
}

export async function saveToStore(store: OffsetStore, offsets: readonly CommittedOffset[]): Promise<void> {
  await store.save(
    offsets.map(({ topic, partition, offset, leaderEpoch, metadata }) => ({
      topic,
      partition,
      offset: BigInt(offset),
      ...(store.keepsNotes && { note: JSON.stringify({ offset, leaderEpoch, metadata }) }),
    })),
  );
}

async function loadStored(
  store: OffsetStore | undefined,
  partitions: readonly TopicPartition[],
): Promise<Map<string, CommittedOffset>> {
  try {
    return byName([...((await store?.load(partitions)) ?? [])].map(asCommit));
  } catch (error) {
    throw explain(error, 'load offsets');
  }
}

function asCommit(stored: PartitionOffset): CommittedOffset {
  const { topic, partition } = stored;
  const offset = Number(stored.offset);
  if (!Number.isSafeInteger(offset) || offset < 0)
    throw new OutageError({ reason: `the offset store gave ${offset} for ${nameOf(stored)}` });
  return { topic, partition, offset, metadata: '', ...readNote(stored.note, offset) };
}

/** A note on another offset is void: an operator has set this one by hand. */
function readNote(note: string | undefined, offset: number): { metadata: string; leaderEpoch: number } | undefined {
  try {
    const { offset: noted, metadata, leaderEpoch } = JSON.parse(note ?? '{}') as Record<string, unknown>;
    const isWhole = typeof metadata === 'string' && typeof leaderEpoch === 'number';
    return isWhole && noted === offset ? { metadata, leaderEpoch } : undefined;
  } catch {
    // A store may well have a field of that name for a use of its own.
    return undefined;
  }
}
