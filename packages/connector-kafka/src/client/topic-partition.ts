/** One partition of a topic. */
export interface TopicPartition {
  readonly topic: string;
  readonly partition: number;
}

/** What the protocol has in place of a leader epoch that is not known. */
export const NO_EPOCH = -1;

export interface CommittedOffset extends TopicPartition {
  /** The next record to read. */
  readonly offset: number;
  readonly metadata: string;
  /** The leader epoch of the record before `offset`. Absent or NO_EPOCH if it is not known. */
  readonly leaderEpoch?: number;
}

/** The shape in which requests list partitions. */
export type ByTopic<T> = readonly { readonly topic: string; readonly partitions: readonly T[] }[];

/** As Kafka's tools print it: `orders-2`. No two partitions have the same name. */
export function nameOf({ topic, partition }: TopicPartition): string {
  return `${topic}-${partition}`;
}

export function byName<T extends TopicPartition>(items: readonly T[]): Map<string, T> {
  return new Map(items.map((item) => [nameOf(item), item]));
}

export function partitionsOf(topic: string, count: number): TopicPartition[] {
  return Array.from({ length: count }, (_, partition) => ({ topic, partition }));
}

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function groupByTopic<T extends TopicPartition, Entry>(
  items: readonly T[],
  entryOf: (item: T) => Entry,
): ByTopic<Entry> {
  return [...groupBy(items, ({ topic }) => topic)].map(([topic, group]) => ({ topic, partitions: group.map(entryOf) }));
}
