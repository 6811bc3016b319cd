import { describePlace, type Logger, OutageError } from '@rowcast/core';
import type { Cluster } from '../client/cluster.js';
import { nameOf, type TopicPartition } from '../client/topic-partition.js';
import type { ReaderSettings } from '../options/reader-settings.js';
import { EARLIEST, LATEST, offsetsAt } from './offset-lookups.js';

/** Where to go on from after the broker has refused `offset` as out of range. */
export async function offsetBackInRange(
  cluster: Cluster,
  settings: ReaderSettings,
  logger: Logger,
  { topic, partition }: TopicPartition,
  offset: number,
): Promise<number> {
  const place = { topic, partition };
  const [first, end] = await Promise.all([lookUp(cluster, place, EARLIEST), lookUp(cluster, place, LATEST)]);
  if (first <= offset && offset <= end) return offset;

  const reason =
    offset < first
      ? `offset ${offset} is out of range, as offsets ${offset} to ${first - 1} were deleted before they were read`
      : `offset ${offset} is out of range, as the partition ends at ${end}`;
  return offsetAfterReset(cluster, settings, logger, place, reason);
}

/** Records are lost to a reader that has lost its place, so that is an error unless the table says where to go. */
export async function offsetAfterReset(
  cluster: Cluster,
  { offsetReset, readCommitted }: ReaderSettings,
  logger: Logger,
  place: TopicPartition,
  reason: string,
): Promise<number> {
  if (offsetReset === undefined || offsetReset === 'none') {
    const fix = "To go on regardless, set 'properties.auto.offset.reset' to 'earliest' or 'latest'.";
    throw new OutageError({ place, reason, fix });
  }
  const resumed = await lookUp(cluster, place, offsetReset === 'earliest' ? EARLIEST : LATEST, readCommitted);
  logger.warn(`${describePlace(place)}: ${reason}. Going on from offset ${resumed}, the ${offsetReset}.`);
  return resumed;
}

async function lookUp(
  cluster: Cluster,
  partition: TopicPartition,
  time: number,
  readCommitted = false,
): Promise<number> {
  return (await offsetsAt(cluster, [partition], time, readCommitted)).get(nameOf(partition))!;
}
