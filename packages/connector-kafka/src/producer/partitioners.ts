import { DefinitionError, quote } from '@rowcast/core';
import { murmur2 } from '../wire/murmur2.js';
import type { TargetTopic } from './target-topic.js';

/** What a partitioner may go by. */
export interface PartitionedRecord<T = unknown> {
  readonly topic: string;
  readonly key: Uint8Array | null;
  readonly value: Uint8Array | null;
  /** The row, or the value given to the serializer, that the record was made from. */
  readonly row: T;
}

/** Picks a record's partition, from 0 to `partitionCount - 1`. */
export type Partitioner<T = unknown> = (record: PartitionedRecord<T>, partitionCount: number) => number;

/** Each makes a partitioner with a state of its own. */
export const BUILT_IN_PARTITIONERS = new Map<string, () => Partitioner>([
  ['default', defaultPartitioner],
  ['fixed', () => () => 0],
  ['round-robin', () => rotation(() => 1, 1)],
]);

const STICKY_BYTES = 16 * 1024;

/** As Java's client: by the key's hash, and without a key, one partition at a time so that batches fill. */
export function defaultPartitioner(): Partitioner {
  const sticky = rotation(({ value }) => 1 + (value?.length ?? 0), STICKY_BYTES);
  return (record, count) => (record.key === null ? sticky(record, count) : (murmur2(record.key) & 0x7fffffff) % count);
}

/** Moves on to a topic's next partition each time records of `quota` in weight have gone to one. */
function rotation(weigh: (record: PartitionedRecord) => number, quota: number): Partitioner {
  const turns = new Map<string, { turn: number; weight: number }>();
  return (record, count) => {
    let state = turns.get(record.topic);
    // From a random partition, or every short job would write to the first.
    if (!state) turns.set(record.topic, (state = { turn: Math.floor(Math.random() * count), weight: 0 }));
    if (state.weight >= quota) {
      state.turn++;
      state.weight = 0;
    }
    state.weight += weigh(record);
    return state.turn % count;
  };
}

export function checkPartition({ name, partitionCount }: TargetTopic, partition: number): number {
  if (Number.isInteger(partition) && partition >= 0 && partition < partitionCount) return partition;
  const reason = `a record was given partition ${String(partition)}, but ${quote(name, 250)} has 0 to ${partitionCount - 1}`;
  throw new DefinitionError({ reason });
}
