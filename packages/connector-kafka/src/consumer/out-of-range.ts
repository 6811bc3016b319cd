import { describePlace, type Logger, OutageError } from '@rowcast/core';
import type { Cluster } from '../client/cluster.js';
import { nameOf, type TopicPartition } from '../client/topic-partition.js';
import type { ReaderSettings } from '../options/reader-settings.js';
import { EARLIEST, LATEST, offsetsAt } from './offset-lookups.js';

/**
 * Where to go on from after the broker has refused `offset` as out of range. That means records are lost to this
 * reader, so it is an error unless the table says where to go, and then a warning.
 */
export async function offsetBackInRange(
  cluster: Cluster,
  { offsetReset, readCommitted }: ReaderSettings,
  logger: Logger,
  { topic, partition }: TopicPartition,
  offset: number,
): Promise<number> {
  const place = { topic, partition };
  const lookUp = async (time: number, committed = false): Promise<number> =>
    (await offsetsAt(cluster, [place], time, committed)).get(nameOf(place))!;
  const [first, end] = await Promise.all([lookUp(EARLIEST), lookUp(LATEST)]);
  if (first <= offset && offset <= end) return offset;

  const reason =
    offset < first
      ? `offset ${offset} is out of range, as offsets ${offset} to ${first - 1} were deleted before they were read`
      : `offset ${offset} is out of range, as the partition ends at ${end}`;
  if (offsetReset === undefined || offsetReset === 'none') {
    const fix = "To go on regardless, set 'properties.auto.offset.reset' to 'earliest' or 'latest'.";
    throw new OutageError({ place, reason, fix });
  }
  const resumed = offsetReset === 'earliest' ? first : await lookUp(LATEST, readCommitted);
  logger.warn(`${describePlace(place)}: ${reason}. Going on from offset ${resumed}, the ${offsetReset}.`);
  return resumed;
}
