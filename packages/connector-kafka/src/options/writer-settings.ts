import { DefinitionError } from '@rowcast/core';
import type { ClusterSettings } from '../client/cluster.js';
import { COMPRESSIONS, type Compression } from '../wire/compression/index.js';
import { clusterSettings, DEFAULT_OUTAGE_TIMEOUT_MS } from './cluster-settings.js';
import { Properties, wrongProperty } from './properties.js';
import type { ClientOptions, KafkaOptions } from './specs.js';

export interface WriterSettings {
  readonly cluster: ClusterSettings;
  readonly outageTimeoutMs: number;
  readonly createsTopics: boolean;
  readonly guarantee: ClientOptions['sink.delivery-guarantee'];
  readonly transactionalIdPrefix: string | undefined;
  readonly transactionTimeoutMs: number;
  readonly acks: -1 | 1;
  readonly isIdempotent: boolean;
  readonly compression: Compression;
  readonly batchSize: number;
  readonly bufferSize: number;
  readonly maxRequestSize: number | undefined;
  readonly metadataMaxAgeMs: number;
}

type WriterOptions = Pick<ClientOptions, 'properties' | 'sink.delivery-guarantee'> &
  Partial<Pick<KafkaOptions, 'sink.transactional-id-prefix'>>;

export function writerSettings(options: WriterOptions, baseDirectory: string): WriterSettings {
  const properties = new Properties(options.properties);
  const { 'sink.delivery-guarantee': guarantee, 'sink.transactional-id-prefix': transactionalIdPrefix } = options;
  const acks = properties.choice('acks', ['all', '-1', '1', '0']) ?? 'all';
  const waitsForAll = acks === 'all' || acks === '-1';
  const isIdempotent = properties.boolean('enable.idempotence') ?? waitsForAll;
  if (isIdempotent && !waitsForAll) throw wrongProperty('enable.idempotence', "needs 'properties.acks' = 'all'");
  if (acks === '0' && guarantee !== 'none')
    throw wrongProperty('acks', `= '0' cannot give '${guarantee}'`, "Use 'all'.");
  if (guarantee === 'exactly-once') {
    if (!isIdempotent) throw wrongProperty('acks', "must be 'all', and idempotence on, for 'exactly-once'");
    if (!transactionalIdPrefix)
      throw new DefinitionError({ reason: "'exactly-once' needs 'sink.transactional-id-prefix'" });
  }
  return {
    cluster: clusterSettings(properties, baseDirectory),
    outageTimeoutMs: properties.integer('delivery.timeout.ms') ?? DEFAULT_OUTAGE_TIMEOUT_MS,
    createsTopics: properties.boolean('allow.auto.create.topics') ?? true,
    guarantee,
    transactionalIdPrefix,
    transactionTimeoutMs: properties.integer('transaction.timeout.ms') ?? 60_000,
    // Acknowledgements are also the back-pressure, so '0' gets the leader's.
    acks: waitsForAll ? -1 : 1,
    isIdempotent,
    compression: properties.choice('compression.type', COMPRESSIONS) ?? 'none',
    batchSize: properties.integer('batch.size', 0) ?? 512 * 1024,
    bufferSize: properties.integer('buffer.memory') ?? 4 * 1024 * 1024,
    maxRequestSize: properties.integer('max.request.size'),
    metadataMaxAgeMs: properties.integer('metadata.max.age.ms', 0) ?? 300_000,
  };
}
