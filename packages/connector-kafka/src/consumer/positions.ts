import { OutageError, type Logger } from '@rowcast/core';
import type { Cluster } from '../client/cluster.js';
import { explain } from '../client/failures.js';
import { nameOf, partitionsOf, type TopicPartition } from '../client/topic-partition.js';
import type { TopicSizes } from '../client/topics.js';
import type { ReaderSettings } from '../options/reader-settings.js';
import type { OwnedPartition } from './fetched-records.js';
import type { Assignment } from './group-protocol.js';
import { EARLIEST, groupOffsets, LATEST, offsetsAt, type Offsets } from './offset-lookups.js';
import type { OffsetStore } from './offset-store.js';
import { offsetBackInRange } from './out-of-range.js';
import { EXACTLY_ONCE_RUN, resumeOffset, RUN_PREFIX, type Start, type StartPlan } from './start-plan.js';

/** What a reader knows of its partitions, beside the group's commits. */
export interface KnownOffsets {
  readonly store: OffsetStore | undefined;
  /** How far this process has read under earlier assignments, committed or not. */
  readonly reached: Offsets;
  /** Undefined for an unbounded read. */
  readonly stops: Offsets | undefined;
}

/** Finds where each partition of an assignment is to be read from. */
export async function takeUpPartitions(
  cluster: Cluster,
  settings: ReaderSettings,
  logger: Logger,
  { partitions, plans }: Assignment,
  { store, reached, stops }: KnownOffsets,
): Promise<OwnedPartition[]> {
  const [stored, commits, firsts, ends] = await Promise.all([
    loadOffsets(store, partitions),
    groupOffsets(cluster, settings.groupId, partitions),
    offsetsAt(cluster, partitions, EARLIEST),
    offsetsAt(cluster, partitions, LATEST, settings.readCommitted),
  ]);
  const planOf = new Map(plans);
  const owned: OwnedPartition[] = [];
  let passedOver = 0;
  for (const partition of partitions) {
    const name = nameOf(partition);
    const resumed = stored.get(name) ?? resumeOffset(partition, planOf.get(partition.topic), commits.get(name));
    if (!stored.has(name)) passedOver += Math.max(resumed - (commits.get(name)?.offset ?? resumed), 0);
    let position = Math.max(resumed, reached.get(name) ?? EARLIEST);
    if (position === EARLIEST) position = firsts.get(name)!;
    const end = ends.get(name)!;
    // A bounded read would take this for its end, and make no fetch that the broker could refuse.
    if (position > end) position = await offsetBackInRange(cluster, settings, logger, partition, position);
    owned.push({ ...partition, position, fetchOffset: position, end, stop: stops ? (stops.get(name) ?? 0) : Infinity });
  }
  if (passedOver > 0) {
    logger.warn(
      `'scan.startup.mode' passes over ${passedOver} offsets that the group has not read. 'group-offsets' would resume there.`,
    );
  }
  return owned;
}

/**
 * A job that resumes has kept an offset for every partition that it knew. The others have appeared since, so they are
 * read from their start: the startup mode would pass over what they already hold.
 */
export async function allowForRestart(
  cluster: Cluster,
  { groupId, startup, topics }: ReaderSettings,
  plans: Map<string, StartPlan>,
  store: OffsetStore | undefined,
): Promise<Map<string, StartPlan>> {
  const isFixed = ({ offset, overridesCommits: isListed }: Start): boolean =>
    offset !== null && offset !== EARLIEST && !(isListed && startup.mode === 'specific-offsets');
  if (![...plans.values()].some(({ starts }) => starts.some(isFixed))) return plans;
  const all = [...plans].flatMap(([topic, { starts }]) => partitionsOf(topic, starts.length));
  const [stored, commits] = await Promise.all([loadOffsets(store, all), groupOffsets(cluster, groupId, all)]);
  const resumed = all.filter((partition) => {
    const commit = commits.get(nameOf(partition));
    return (
      stored.has(nameOf(partition)) ||
      (commit &&
        (startup.mode === 'group-offsets'
          ? commit.metadata.startsWith(RUN_PREFIX)
          : commit.metadata === plans.get(partition.topic)!.run))
    );
  });
  return new Map(
    [...plans].map(([topic, plan]) => {
      // A named topic without offsets is new to the table, and takes the mode; one that a pattern finds is just new.
      if (!resumed.some((partition) => !topics.names || partition.topic === topic)) return [topic, plan];
      return [
        topic,
        { ...plan, starts: plan.starts.map((start) => (isFixed(start) ? { ...start, offset: EARLIEST } : start)) },
      ];
    }),
  );
}

export async function isKeptExactlyOnce(
  cluster: Cluster,
  { groupId }: ReaderSettings,
  topics: TopicSizes,
): Promise<boolean> {
  const all = [...topics].flatMap(([topic, size]) => partitionsOf(topic, size));
  return [...(await groupOffsets(cluster, groupId, all)).values()].some(
    ({ metadata }) => metadata === EXACTLY_ONCE_RUN,
  );
}

async function loadOffsets(store: OffsetStore | undefined, partitions: readonly TopicPartition[]): Promise<Offsets> {
  const offsets = new Map<string, number>();
  try {
    for (const stored of (await store?.load(partitions)) ?? []) offsets.set(nameOf(stored), Number(stored.offset));
  } catch (error) {
    throw explain(error, 'load offsets');
  }
  for (const [name, offset] of offsets) {
    if (!Number.isSafeInteger(offset) || offset < 0)
      throw new OutageError({ reason: `the offset store gave ${offset} for ${name}` });
  }
  return offsets;
}
