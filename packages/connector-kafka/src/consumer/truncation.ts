// A leader that is elected without all the records writes new ones at offsets that a reader has already passed.
import { describePlace, type Logger, OutageError } from '@rowcast/core';
import type { Cluster } from '../client/cluster.js';
import { NO_EPOCH, type TopicPartition } from '../client/topic-partition.js';
import { UnsupportedRequestError } from '../kafkajs/connection.js';
import { offsetForLeaderEpoch, type EpochEnd } from '../kafkajs/corrections/epochs.js';
import type { ReaderSettings } from '../options/reader-settings.js';
import { epochAt, placeAt, type LogPlace } from './epoch-history.js';
import { offsetAfterReset } from './out-of-range.js';

/**
 * Where to go on from under the partition's present leader: `place` itself, unless the log has been cut back to before
 * it. Asks once, and throws a transient error if the leader has changed again.
 */
export async function placeAfterElection(
  cluster: Cluster,
  settings: ReaderSettings,
  logger: Logger,
  { topic, partition }: TopicPartition,
  place: LogPlace,
): Promise<LogPlace> {
  const where = { topic, partition };
  const end = await endOfEpoch(cluster, where, epochAt(place));
  if (!end) return place;
  if (end.epoch === NO_EPOCH || end.endOffset < 0) {
    const reason = `offset ${place.offset} belongs to a log that the leader does not know, as when a topic is made anew`;
    return placeAt(await offsetAfterReset(cluster, settings, logger, where, reason));
  }

  // The leader has none of the records of an epoch that it passed over, even where an earlier one goes on in its log.
  const firstUnknown = place.epochs.find(({ epoch }) => epoch > end.epoch);
  const cut = Math.min(end.endOffset, firstUnknown?.from ?? Infinity);
  if (cut >= place.offset) return place;
  const reason = `the log was truncated to offset ${cut}, so the brokers have lost the records read from there to ${place.offset - 1}`;
  if (settings.offsetReset === 'none') {
    const fix = `To go on from offset ${cut}, remove 'properties.auto.offset.reset'.`;
    throw new OutageError({ place: where, reason, fix });
  }
  logger.warn(`${describePlace(where)}: ${reason}. Going on from offset ${cut}.`);
  return placeAt(cut, end.epoch);
}

/** Undefined if there has been no election since `epoch`, or no way to tell. */
async function endOfEpoch(cluster: Cluster, partition: TopicPartition, epoch: number): Promise<EpochEnd | undefined> {
  if (epoch === NO_EPOCH) return undefined;
  const leader = cluster.leaderOf(partition);
  const currentEpoch = cluster.leaders.of(partition).epoch;
  if (currentEpoch === NO_EPOCH || currentEpoch === epoch) return undefined;
  try {
    return await cluster.send(leader, 'control', offsetForLeaderEpoch(partition, currentEpoch, epoch));
  } catch (error) {
    if (error instanceof UnsupportedRequestError) return undefined;
    throw error;
  }
}
