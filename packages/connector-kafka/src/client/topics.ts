import { OutageError, quote } from '@rowcast/core';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorOf } from '../kafkajs/requests.js';
import type { Cluster } from './cluster.js';
import { explain, hasType, isTransient } from './failures.js';
import { partitionsOf, type TopicPartition } from './topic-partition.js';

/** The number of partitions of each topic. */
export type TopicSizes = ReadonlyMap<string, number>;

export function allPartitions(topics: TopicSizes): TopicPartition[] {
  return [...topics].flatMap(([topic, size]) => partitionsOf(topic, size));
}

/** A topic that was made a moment ago is still unknown to some brokers. */
const NEW_TOPIC_GRACE_MS = { existing: 2000, created: 4000 };

/** Looks up topics that must exist, or that the broker is asked to create. */
export async function requireTopics(
  cluster: Cluster,
  names: readonly string[],
  createMissing: boolean,
): Promise<TopicSizes> {
  const deadline = performance.now() + NEW_TOPIC_GRACE_MS[createMissing ? 'created' : 'existing'];
  for (;;) {
    const topics = await cluster.retries.run('look up topics', () => cluster.describe(names, createMissing));
    const failed = topics.find(({ topicErrorCode }) => topicErrorCode !== 0);
    if (!failed) return new Map(topics.map(({ topic, partitionMetadata }) => [topic, partitionMetadata.length]));
    const error = errorOf(failed.topicErrorCode);
    if (!isTransient(error) || performance.now() > deadline) throw topicFailure(failed.topic, error);
    await sleep(100);
  }
}

function topicFailure(topic: string, error: unknown): Error {
  if (!hasType(error, 'UNKNOWN_TOPIC_OR_PARTITION')) return explain(error, `use the topic ${quote(topic, 250)}`);
  return new OutageError({
    reason: `the topic ${quote(topic, 250)} does not exist`,
    fix: 'Create it, or check its name.',
  });
}

/** Lists the topics whose names are accepted. */
export async function findTopics(cluster: Cluster, accepts: (name: string) => boolean): Promise<TopicSizes> {
  const topics = await cluster.retries.run('list topics', () => cluster.describe('all'));
  const found = topics.filter(({ topic, topicErrorCode }) => topicErrorCode === 0 && accepts(topic));
  return new Map(found.map(({ topic, partitionMetadata }) => [topic, partitionMetadata.length]));
}
