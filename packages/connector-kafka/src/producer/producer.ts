import type { Logger } from '@rowcast/core';
import { Cluster } from '../client/cluster.js';
import { initProducerId } from '../kafkajs/requests.js';
import type { WriterSettings } from '../options/writer-settings.js';
import type { OutgoingRecord } from '../wire/batch-builder.js';
import { Outbox } from './outbox.js';
import { checkPartition, type PartitionedRecord, type Partitioner } from './partitioners.js';
import { checkRecord, describeTarget, type TargetTopic } from './target-topic.js';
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
    logger: Logger,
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
    const topic = await describeTarget(this.cluster, this.settings, name);
    this.topics.set(name, topic);
    return topic;
  }

  /** Resolves when there is room for more. The records have been checked against their topics' rules. */
  async write(records: readonly AddressedRecord[], partitioner: Partitioner): Promise<void> {
    if (performance.now() > this.topicsExpireAt) await this.refreshTopics();
    const outbox = this.outbox!;
    let topic: TargetTopic | undefined;
    for (const record of records) {
      if (topic?.name !== record.topic) topic = this.topics.get(record.topic) ?? (await this.lookUpTopic(record.topic));
      outbox.append(
        topic,
        checkPartition(topic, record.partition ?? partitioner(record, topic.partitionCount)),
        record,
      );
    }
    await outbox.drainTo(this.settings.bufferSize);
  }

  async checkAndWrite(record: AddressedRecord, partitioner: Partitioner): Promise<void> {
    checkRecord(this.topics.get(record.topic) ?? (await this.lookUpTopic(record.topic)), record, Date.now());
    await this.write([record], partitioner);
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
    const sender = settings.isIdempotent
      ? await cluster.retries.run('get a producer id', () => cluster.askAnyBroker(request))
      : undefined;
    this.outbox = new Outbox(cluster, settings, sender);
  }

  /** Partitions may have been added. */
  private async refreshTopics(): Promise<void> {
    for (const name of this.topics.keys()) await this.lookUpTopic(name);
    this.topicsExpireAt = performance.now() + this.settings.metadataMaxAgeMs;
  }
}
