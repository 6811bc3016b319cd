import type { Cluster } from '../client/cluster.js';
import { hasType } from '../client/failures.js';
import { LeaderDispatcher, type LeaderWork } from '../client/leader-dispatcher.js';
import { byName, nameOf, type TopicPartition } from '../client/topic-partition.js';
import { Wakeup } from '../client/waiting.js';
import type { Address } from '../kafkajs/connection.js';
import { produce } from '../kafkajs/corrections/produce.js';
import type { ProducerId } from '../kafkajs/requests.js';
import type { WriterSettings } from '../options/writer-settings.js';
import { BatchBuilder, contentSize, type OutgoingRecord } from '../wire/batch-builder.js';
import type { TargetTopic } from './target-topic.js';

/** Whom the broker knows the writer as. */
export interface Sender extends ProducerId {
  readonly transactionalId?: string;
  /** Called before records go to these partitions. */
  enlist?(partitions: readonly TopicPartition[]): Promise<void>;
}

interface PartitionQueue extends TopicPartition {
  /** Full batches, oldest first. The first stays until the broker has acknowledged it. */
  readonly closed: BatchBuilder[];
  open: BatchBuilder | undefined;
  /** The first closed batch, as it goes out on every attempt. */
  encoded: Promise<Buffer> | undefined;
  sequence: number;
}

const SEQUENCE_LIMIT = 2 ** 31;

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
  private hasNewWork = false;
  private heldBytes = 0;
  private failure: Error | undefined;

  constructor(
    private readonly cluster: Cluster,
    private readonly settings: WriterSettings,
    private readonly sender: Sender | undefined,
  ) {
    this.dispatcher = new LeaderDispatcher(cluster, this);
  }

  append(topic: TargetTopic, partition: number, record: OutgoingRecord): void {
    const queue = this.queueOf(topic.name, partition);
    const content = contentSize(record);
    if (queue.open?.hasRoom(content, topic.batchSize) === false) closeBatch(queue);
    if (!queue.open) {
      queue.open = new BatchBuilder(queue.closed.at(-1)?.size);
      this.heldBytes += queue.open.size;
      this.hasNewWork ||= !this.waiting.has(queue);
      this.waiting.add(queue);
    }
    const sizeBefore = queue.open.size;
    queue.open.append(record, content);
    this.heldBytes += queue.open.size - sizeBefore;
  }

  /** Sends, and resolves when no more than `bytes` are still to be acknowledged. */
  async drainTo(bytes: number): Promise<void> {
    // A partition that was already waiting is seen to when the request in its way ends.
    if (this.hasNewWork) this.dispatcher.dispatch();
    this.hasNewWork = false;
    while (!this.failure && this.heldBytes > bytes) await this.progress.wait();
    if (this.failure) throw this.failure;
  }

  /** Drops what has not been acknowledged. */
  discard(): void {
    this.dispatcher.stop();
    this.fail(new Error('the writer is closed'));
  }

  ready(): readonly PartitionQueue[] {
    return [...this.waiting];
  }

  async request(leader: Address, queues: readonly PartitionQueue[]): Promise<Map<PartitionQueue, unknown>> {
    const { settings, sender } = this;
    const [batches] = await Promise.all([
      Promise.all(queues.map(async (queue) => ({ ...queue, bytes: await (queue.encoded ??= this.encodeNext(queue)) }))),
      sender?.enlist?.(queues),
    ]);
    if (this.failure) throw this.failure;
    const request = produce({
      transactionalId: sender?.transactionalId ?? null,
      acks: settings.acks,
      timeoutMs: settings.cluster.requestTimeoutMs,
      batches,
    });
    const answers = byName((await this.cluster.send(leader, 'records', request)).partitions);

    const failures = new Map<PartitionQueue, unknown>();
    for (const queue of queues) {
      const { error } = answers.get(nameOf(queue))!;
      if (error && !hasType(error, 'DUPLICATE_SEQUENCE_NUMBER')) failures.set(queue, error);
      else this.acknowledge(queue);
    }
    this.progress.notify();
    return failures;
  }

  fail(error: Error): void {
    this.failure ??= error;
    this.progress.notify();
  }

  private encodeNext(queue: PartitionQueue): Promise<Buffer> {
    if (queue.closed.length === 0) closeBatch(queue);
    const { sender } = this;
    const identity = sender && {
      ...sender,
      sequence: queue.sequence,
      transactional: sender.transactionalId !== undefined,
    };
    return queue.closed[0].finish(this.settings.compression, identity);
  }

  private acknowledge(queue: PartitionQueue): void {
    const batch = queue.closed.shift()!;
    queue.encoded = undefined;
    queue.sequence = (queue.sequence + batch.count) % SEQUENCE_LIMIT;
    this.heldBytes -= batch.size;
    if (queue.closed.length === 0 && !queue.open) this.waiting.delete(queue);
  }

  private queueOf(topic: string, partition: number): PartitionQueue {
    let queues = this.queues.get(topic);
    if (!queues) this.queues.set(topic, (queues = []));
    return (queues[partition] ??= { topic, partition, closed: [], open: undefined, encoded: undefined, sequence: 0 });
  }
}

function closeBatch(queue: PartitionQueue): void {
  queue.closed.push(queue.open!);
  queue.open = undefined;
}
