import type { DataError, Logger } from '@rowcast/core';
import { Cluster } from '../client/cluster.js';
import { initProducerId, type ProducerId } from '../kafkajs/requests.js';
import type { WriterSettings } from '../options/writer-settings.js';
import { BatchBuilder, type OutgoingRecord } from '../wire/batch-builder.js';
import { Outbox } from './outbox.js';
import { checkPartition, type PartitionedRecord, type Partitioner } from './partitioners.js';
import { Refusals } from './refusals.js';
import { checkRecord, describeTarget, mayBeTooLarge, type TargetTopic } from './target-topic.js';
import { Transaction } from './transaction.js';

export interface AddressedRecord extends OutgoingRecord, PartitionedRecord {
  /** Left to the partitioner if absent. */
  readonly partition?: number;
}

/** Writes records to any topic of one cluster. Making one connects to nothing. */
export class Producer {
  /** Present for exactly-once. The job's reader starts and commits it. */
  readonly transaction: Transaction | undefined;
  private readonly cluster: Cluster;
  private readonly topics = new Map<string, TargetTopic>();
  private topicsExpireAt = 0;
  private outbox: Outbox | Transaction | undefined;
  private opening: Promise<void> | undefined;

  constructor(
    private readonly settings: WriterSettings,
    private readonly logger: Logger,
  ) {
    this.cluster = new Cluster(settings.cluster, settings.outageTimeoutMs, logger);
    if (settings.guarantee === 'exactly-once')
      this.outbox = this.transaction = new Transaction(this.cluster, settings, logger);
  }

  get clusterId(): string {
    return this.cluster.id;
  }

  /** May be called by each of those who share the producer. */
  open(): Promise<void> {
    return (this.opening ??= this.connect());
  }

  /** A topic that has been looked up. */
  knownTopic(name: string): TargetTopic | undefined {
    return this.topics.get(name);
  }

  async lookUpTopic(name: string): Promise<TargetTopic> {
    const topic = await describeTarget(this.cluster, this.settings, name, this.topics.get(name));
    this.topics.set(name, topic);
    return topic;
  }

  /** Whether only the broker can tell if the record is bad. */
  mayRefuse(record: AddressedRecord): boolean {
    const topic = this.topics.get(record.topic);
    return !topic || mayBeTooLarge(topic, record);
  }

  /**
   * Resolves when there is room for more. The records have been checked against the rules of the topics that are known.
   * With `onRefused`, it waits for those that the broker may refuse, and reports each that was left out.
   */
  async write(
    records: readonly AddressedRecord[],
    partitioner: Partitioner,
    onRefused?: (index: number, error: DataError) => void,
  ): Promise<void> {
    if (performance.now() > this.topicsExpireAt) await this.refreshTopics();
    const outbox = this.outbox!;
    const refusals = onRefused && new Refusals(records);
    const knownTopics = this.topics.size;
    let topic: TargetTopic | undefined;
    for (let index = 0; index < records.length; index++) {
      const record = records[index];
      if (topic?.name !== record.topic) topic = this.topics.get(record.topic) ?? (await this.lookUpTopic(record.topic));
      if (this.topics.size > knownTopics && refusals?.breaksRules(index, topic)) continue;
      const partition = checkPartition(topic, record.partition ?? partitioner(record, topic.partitionCount));
      outbox.append(topic, partition, record, refusals?.watch(index, topic));
    }
    await outbox.drainTo(refusals?.awaitsBroker ? 0 : this.settings.bufferSize);
    refusals?.report(onRefused!);
  }

  /** Throws a DataError for a record that is not written, and can be used again afterwards. */
  async checkAndWrite(record: AddressedRecord, partitioner: Partitioner): Promise<void> {
    const topic = this.topics.get(record.topic) ?? (await this.lookUpTopic(record.topic));
    checkRecord(topic, record, Date.now());
    // Records that compress well would otherwise each wait for the broker, and so never show that it takes more.
    const isDoubtful = mayBeTooLarge(topic, record) && (await this.sizeAsSent(record)) > topic.batchLimit.takes;
    await this.write([record], partitioner, isDoubtful ? throwRefusal : undefined);
  }

  /** Resolves when the brokers have acknowledged everything written so far. */
  async flush(): Promise<void> {
    await this.outbox?.drainTo(0);
  }

  /** Drops what has not been flushed, and aborts a transaction that has not been committed. */
  async close(): Promise<void> {
    await (this.transaction ? this.transaction.close() : this.outbox?.discard());
    this.cluster.close();
  }

  private async connect(): Promise<void> {
    const { cluster, settings } = this;
    await cluster.connect();
    this.topicsExpireAt = performance.now() + settings.metadataMaxAgeMs;
    if (this.transaction) return;
    const request = initProducerId({ transactionalId: null, transactionTimeout: settings.transactionTimeoutMs });
    const newId = (): Promise<ProducerId> =>
      cluster.retries.run('get a producer id', () => cluster.askAnyBroker(request));
    const sender = settings.isIdempotent ? { ...(await newId()), newId } : undefined;
    this.outbox = new Outbox(cluster, settings, this.logger, sender);
  }

  private async sizeAsSent(record: OutgoingRecord): Promise<number> {
    const batch = new BatchBuilder();
    batch.append(record);
    return (await batch.finish(this.settings.compression)).length;
  }

  /** Partitions may have been added. */
  private async refreshTopics(): Promise<void> {
    for (const name of this.topics.keys()) await this.lookUpTopic(name);
    this.topicsExpireAt = performance.now() + this.settings.metadataMaxAgeMs;
  }
}

function throwRefusal(_index: number, error: DataError): never {
  throw error;
}
