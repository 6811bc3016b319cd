import type { Metadata } from '../kafkajs/corrections/metadata.js';
import { NO_EPOCH, type TopicPartition } from './topic-partition.js';

interface Leader {
  /** The broker's id, or -1 if there is none. */
  readonly node: number;
  /** Rises with each election. */
  readonly epoch: number;
  /** Since when every answer has named an earlier epoch. */
  doubtedSince?: number;
}

const UNKNOWN: Leader = { node: -1, epoch: NO_EPOCH };

/** A topic that was deleted and made again counts its epochs anew, so an earlier epoch is believed if it persists. */
const DOUBT_MS = 5000;

/** The newest leader heard of for each partition. Brokers learn of an election at different times. */
export class Leaders {
  private readonly topics = new Map<string, Map<number, Leader>>();

  of({ topic, partition }: TopicPartition): Leader {
    return this.topics.get(topic)?.get(partition) ?? UNKNOWN;
  }

  /** Returns false if some of the answer was passed over as out of date. */
  learn(topics: Metadata['topicMetadata']): boolean {
    const now = performance.now();
    let isCurrent = true;
    for (const { topic, partitionMetadata } of topics) {
      const leaders = new Map<number, Leader>();
      for (const { partitionId: partition, leader: node, leaderEpoch: epoch } of partitionMetadata) {
        const known = this.of({ topic, partition });
        const isStale = epoch !== NO_EPOCH && epoch < known.epoch && now - (known.doubtedSince ??= now) < DOUBT_MS;
        leaders.set(partition, isStale ? known : { node, epoch });
        isCurrent &&= !isStale;
      }
      this.topics.set(topic, leaders);
    }
    return isCurrent;
  }

  /** Gives up a leader from before `epoch`, which a stored offset shows to have begun. */
  expectEpoch(partition: TopicPartition, epoch: number): void {
    const known = this.of(partition);
    if (known.epoch !== NO_EPOCH && known.epoch < epoch)
      this.topics.get(partition.topic)!.set(partition.partition, { node: UNKNOWN.node, epoch });
  }
}
