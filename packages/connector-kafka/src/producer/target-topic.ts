import { DataError, quote } from '@rowcast/core';
import type { Cluster } from '../client/cluster.js';
import { hasType } from '../client/failures.js';
import { requireTopics } from '../client/topics.js';
import { describeConfigs } from '../kafkajs/requests.js';
import type { WriterSettings } from '../options/writer-settings.js';
import { YEAR_10000 } from '../wire/layout.js';
import { contentSize, soleRecordBatchSize, type OutgoingRecord } from '../wire/batch-builder.js';
import { BatchLimit } from './batch-limit.js';

/** What a topic takes. The broker refuses a whole batch for one record, so each is checked here before it joins one. */
export interface TopicRules {
  readonly maxRecordSize: number;
  readonly isCompacted: boolean;
  readonly maxAheadMs: number;
  readonly maxBehindMs: number;
}

export interface TargetTopic extends TopicRules {
  readonly name: string;
  readonly partitionCount: number;
  /** The topic's own limit on a batch, if its settings can be read. */
  readonly statedLimit: number | undefined;
  readonly batchLimit: BatchLimit;
}

const TOPIC_RESOURCE = 2;
const BROKER_MAX_MESSAGE_BYTES = 1_048_588;
const CONFIG = {
  size: 'max.message.bytes',
  segmentSize: 'segment.bytes',
  cleanup: 'cleanup.policy',
  timestampType: 'message.timestamp.type',
  ahead: 'message.timestamp.after.max.ms',
  behind: 'message.timestamp.before.max.ms',
};

/** What the broker's answers have shown of the `earlier` topic is kept, unless its stated limit has changed. */
export async function describeTarget(
  cluster: Cluster,
  settings: WriterSettings,
  name: string,
  earlier: TargetTopic | undefined,
): Promise<TargetTopic> {
  const partitionCount = (await requireTopics(cluster, [name], settings.createsTopics)).get(name)!;
  const config = await readConfig(cluster, name);
  const rules = rulesFrom(settings, config);
  const statedLimit = statedLimitOf(config);
  const batchLimit =
    earlier && earlier.statedLimit === statedLimit
      ? earlier.batchLimit
      : new BatchLimit(Math.min(settings.batchSize, rules.maxRecordSize, statedLimit ?? Infinity), statedLimit ?? 0);
  return { ...rules, name, partitionCount, statedLimit, batchLimit };
}

/** A batch must fit in a segment too. */
function statedLimitOf(config: ReadonlyMap<string, string>): number | undefined {
  const size = config.get(CONFIG.size);
  return size === undefined ? undefined : Math.min(Number(size), Number(config.get(CONFIG.segmentSize) ?? Infinity));
}

/** Without a topic's `config`, these are the rules of a broker as it comes. */
export function rulesFrom(settings: WriterSettings, config: ReadonlyMap<string, string> = new Map()): TopicRules {
  const topicLimit = statedLimitOf(config) ?? settings.maxRequestSize ?? BROKER_MAX_MESSAGE_BYTES;
  const ownLimit = settings.maxRequestSize ?? topicLimit;
  const timeLimit = (key: string): number =>
    config.get(CONFIG.timestampType) === 'CreateTime' ? Number(config.get(key) ?? Infinity) : Infinity;
  return {
    // The broker counts compressed bytes, so with compression a user may allow records over the topic's limit.
    maxRecordSize: settings.compression === 'none' ? Math.min(ownLimit, topicLimit) : ownLimit,
    isCompacted: config.get(CONFIG.cleanup)?.includes('compact') ?? false,
    maxAheadMs: timeLimit(CONFIG.ahead),
    maxBehindMs: timeLimit(CONFIG.behind),
  };
}

/** Empty for a user who may write to the topic but not see its settings. */
function readConfig(cluster: Cluster, name: string): Promise<Map<string, string>> {
  const request = describeConfigs({ resources: [{ type: TOPIC_RESOURCE, name, configNames: Object.values(CONFIG) }] });
  return cluster.retries.run(`read the settings of the topic ${quote(name, 250)}`, async () => {
    try {
      const [{ configEntries }] = (await cluster.askAnyBroker(request)).resources;
      return new Map(configEntries.map(({ configName, configValue }) => [configName, configValue]));
    } catch (error) {
      if (hasType(error, 'TOPIC_AUTHORIZATION_FAILED', 'CLUSTER_AUTHORIZATION_FAILED')) return new Map();
      throw error;
    }
  });
}

export function fitsSize(rules: TopicRules, record: OutgoingRecord): boolean {
  return soleRecordBatchSize(contentSize(record)) <= rules.maxRecordSize;
}

/** Whether a record that keeps the topic's rules is larger than anything the broker is known to take. */
export function mayBeTooLarge({ batchLimit, maxRecordSize }: TargetTopic, record: OutgoingRecord): boolean {
  return batchLimit.takes < maxRecordSize && soleRecordBatchSize(contentSize(record)) > batchLimit.takes;
}

/** Throws a DataError for a record that the broker would refuse. */
export function checkRecord(rules: TopicRules, record: OutgoingRecord, now: number): void {
  const { key, timestamp } = record;
  if (!fitsSize(rules, record)) {
    throw new DataError({
      reason: `the record takes ${soleRecordBatchSize(contentSize(record))} bytes, and at most ${rules.maxRecordSize} can be written`,
      fix: "If that is expected, raise the topic's max.message.bytes and any 'properties.max.request.size'.",
    });
  }
  if (key === null && rules.isCompacted)
    throw new DataError({ reason: 'the record has no key, which a compacted topic needs' });
  if (!(timestamp >= 0 && timestamp < YEAR_10000 && Number.isInteger(timestamp))) {
    throw new DataError({ reason: "a record's timestamp must be a whole millisecond from 1970 to 9999" });
  }
  if (timestamp - now > rules.maxAheadMs || now - timestamp > rules.maxBehindMs) {
    const setting = timestamp > now ? CONFIG.ahead : CONFIG.behind;
    throw new DataError({
      reason: `the timestamp ${new Date(timestamp).toISOString()} is further from now than the topic's ${setting}`,
    });
  }
}
