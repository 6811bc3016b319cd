import type { Logger } from '@rowcast/core';
import type { Cluster } from '../client/cluster.js';
import { asTransient, hasType, isLostSequence, isTooLarge } from '../client/failures.js';
import { LeaderDispatcher, type LeaderWork } from '../client/leader-dispatcher.js';
import { byName, nameOf, type TopicPartition } from '../client/topic-partition.js';
import { Wakeup } from '../client/waiting.js';
import type { Address } from '../kafkajs/connection.js';
import { produce } from '../kafkajs/corrections/produce.js';
import type { ProducerId } from '../kafkajs/requests.js';
import type { WriterSettings } from '../options/writer-settings.js';
import type { OutgoingRecord } from '../wire/batch-builder.js';
import { PartitionQueue } from './partition-queue.js';
import { stoppedByLargeRecord } from './refusals.js';
import type { TargetTopic } from './target-topic.js';

/** Whom the broker knows the writer as. */
export interface Sender extends ProducerId {
  readonly transactionalId?: string;
  /** Called before records go to these partitions. */
  enlist?(partitions: readonly TopicPartition[]): Promise<void>;
  /** Gives another id, for a partition that has used up the epochs of this one. */
  newId?(): Promise<ProducerId>;
}

const MAX_EPOCH = 2 ** 15 - 1;

/**
 * Holds records until their leaders have acknowledged them. A partition has one batch in flight, and a retry sends the
 * same bytes under the same sequence number, so the broker stores each record once and in order.
 */
export class Outbox implements LeaderWork<PartitionQueue> {
  readonly verb = 'write to';
  private readonly dispatcher: LeaderDispatcher<PartitionQueue>;
  private readonly queues = new Map<string, PartitionQueue[]>();
  private readonly waiting = new Set<PartitionQueue>();
  private readonly progress = new Wakeup();
  private readonly held = { bytes: 0 };
  private hasNewWork = false;
  private requestsInFlight = 0;
  private failure: Error | undefined;

  constructor(
    private readonly cluster: Cluster,
    private readonly settings: WriterSettings,
    private readonly logger: Logger,
    private readonly sender: Sender | undefined,
  ) {
    this.dispatcher = new LeaderDispatcher(cluster, this);
  }

  /** Whether a batch that was never acknowledged may yet reach its broker. */
  get isInDoubt(): boolean {
    return [...this.waiting].some(({ isInDoubt }) => isInDoubt);
  }

  /** With `onTooLarge`, a record that the broker finds too large is dropped. Without it, that ends the writing. */
  append(topic: TargetTopic, partition: number, record: OutgoingRecord, onTooLarge?: () => void): void {
    const queue = this.queueOf(topic, partition);
    if (queue.isEmpty) {
      this.hasNewWork = true;
      this.waiting.add(queue);
    }
    queue.limit = topic.batchLimit;
    queue.append(record, onTooLarge);
  }

  /** Sends, and resolves when no more than `bytes` are still to be acknowledged. */
  async drainTo(bytes: number): Promise<void> {
    // A partition that was already waiting is seen to when the request in its way ends.
    if (this.hasNewWork) this.dispatcher.dispatch();
    this.hasNewWork = false;
    while (!this.failure && this.held.bytes > bytes) await this.progress.wait();
    if (this.failure) throw this.failure;
  }

  /** Sends nothing more, and resolves when each request in flight has been answered or has failed. */
  async settle(): Promise<void> {
    this.fail(new Error('the writer is closed'));
    while (this.requestsInFlight > 0) await this.progress.wait();
    this.discard();
  }

  /** Drops what has not been acknowledged. */
  discard(): void {
    this.dispatcher.stop();
    this.fail(new Error('the writer is closed'));
  }

  ready(): readonly PartitionQueue[] {
    return this.failure ? [] : [...this.waiting];
  }

  async request(leader: Address, queues: readonly PartitionQueue[]): Promise<Map<PartitionQueue, unknown>> {
    this.requestsInFlight++;
    try {
      return await this.send(leader, queues);
    } finally {
      this.requestsInFlight--;
      this.progress.notify();
    }
  }

  fail(error: Error): void {
    this.failure ??= error;
    this.progress.notify();
  }

  private async send(leader: Address, queues: readonly PartitionQueue[]): Promise<Map<PartitionQueue, unknown>> {
    const { settings, sender } = this;
    const [batches] = await Promise.all([
      Promise.all(queues.map((queue) => this.nextBatch(queue))),
      sender?.enlist?.(queues),
    ]);
    const failures = new Map<PartitionQueue, unknown>();
    if (this.failure) return failures;
    const request = produce({
      transactionalId: sender?.transactionalId ?? null,
      acks: settings.acks,
      timeoutMs: settings.cluster.requestTimeoutMs,
      batches,
    });
    const { partitions } = await this.cluster.send(leader, 'records', request).catch((error: unknown) => {
      for (const queue of queues) queue.isInDoubt = true;
      throw error;
    });

    const answers = byName(partitions);
    for (const [index, queue] of queues.entries()) {
      const failure = this.takeAnswer(queue, batches[index].bytes.length, answers.get(nameOf(queue))!.error);
      if (failure) failures.set(queue, failure);
      if (queue.isEmpty) this.waiting.delete(queue);
    }
    return failures;
  }

  private async nextBatch(queue: PartitionQueue): Promise<TopicPartition & { bytes: Buffer }> {
    if (queue.producer && queue.producer.producerEpoch > MAX_EPOCH) queue.producer = await this.sender!.newId!();
    const bytes = await queue.encodeFirst(this.settings.compression, this.isTransactional);
    return { topic: queue.topic, partition: queue.partition, bytes };
  }

  /** Returns the failure that is left to be waited out or reported, if any. */
  private takeAnswer(queue: PartitionQueue, sentSize: number, error: Error | undefined): Error | undefined {
    if (!error || hasType(error, 'DUPLICATE_SEQUENCE_NUMBER')) {
      queue.limit.noteTaken(sentSize);
      return void queue.acknowledgeFirst();
    }
    if (isTooLarge(error)) return this.takeRefusal(queue, sentSize, error);
    // A transaction's epoch is its coordinator's to give, so there the transaction is aborted instead.
    if (isLostSequence(error) && queue.producer && !this.isTransactional) {
      if (queue.sequence > 0 && hasType(error, 'OUT_OF_ORDER_SEQUENCE_NUMBER')) this.warnOfGap(queue);
      queue.takeNewEpoch();
      return asTransient(error);
    }
    queue.isInDoubt = true;
    return error;
  }

  private takeRefusal(queue: PartitionQueue, sentSize: number, error: Error): Error | undefined {
    const { first, firstWatcher, isInDoubt } = queue;
    queue.limit.noteRefused(first.size, sentSize);
    if (first.count > 1) return void queue.forgetEncoding();
    // Had an earlier attempt been stored, the next record would pass for a copy of it, unless the epoch changes.
    if (!firstWatcher || (isInDoubt && this.isTransactional)) {
      return stoppedByLargeRecord(queue, first.records().next().value!, error);
    }
    queue.removeFirst();
    if (isInDoubt && queue.producer) queue.takeNewEpoch();
    return void firstWatcher();
  }

  private warnOfGap(partition: TopicPartition): void {
    this.logger.warn(
      `the broker misses earlier records of this writer in ${nameOf(partition)}, as after an unclean leader election. Writing goes on.`,
    );
  }

  private get isTransactional(): boolean {
    return this.sender?.transactionalId !== undefined;
  }

  private queueOf({ name, batchLimit }: TargetTopic, partition: number): PartitionQueue {
    let queues = this.queues.get(name);
    if (!queues) this.queues.set(name, (queues = []));
    return (queues[partition] ??= new PartitionQueue(name, partition, batchLimit, this.sender, this.held));
  }
}
