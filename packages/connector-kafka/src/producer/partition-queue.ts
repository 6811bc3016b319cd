import type { TopicPartition } from '../client/topic-partition.js';
import type { ProducerId } from '../kafkajs/requests.js';
import { BatchBuilder, contentSize, type OutgoingRecord } from '../wire/batch-builder.js';
import type { Compression } from '../wire/compression/index.js';
import type { BatchLimit } from './batch-limit.js';

const SEQUENCE_LIMIT = 2 ** 31;

/** One partition's unacknowledged records, in batches. Only the first batch is ever in flight. */
export class PartitionQueue implements TopicPartition {
  /** The number of the first record, as the broker counts this writer's. */
  sequence = 0;
  /** Whether an attempt at the first batch may have been stored, or may still be on its way. */
  isInDoubt = false;
  /** Full batches, oldest first. */
  private closed: BatchBuilder[] = [];
  private open: BatchBuilder | undefined;
  /** The first batch, as it goes out on every attempt. */
  private encoded: Promise<Buffer> | undefined;
  private appendedRecords = 0;
  private removedRecords = 0;
  private readonly watchers = new Map<number, () => void>();

  constructor(
    readonly topic: string,
    readonly partition: number,
    public limit: BatchLimit,
    /** The broker keeps an epoch for each partition, so one can take a new epoch while others have batches in flight. */
    public producer: ProducerId | undefined,
    /** The size, before compression, of the batches in all queues that share it. */
    private readonly held: { bytes: number },
  ) {}

  get isEmpty(): boolean {
    return this.removedRecords === this.appendedRecords;
  }

  get first(): BatchBuilder {
    return this.closed[0];
  }

  /** Who is to be told if the first record is dropped. */
  get firstWatcher(): (() => void) | undefined {
    return this.watchers.get(this.removedRecords);
  }

  append(record: OutgoingRecord, watcher?: () => void): void {
    if (watcher) this.watchers.set(this.appendedRecords, watcher);
    this.appendedRecords++;
    this.pack(record);
  }

  encodeFirst(compression: Compression, transactional: boolean): Promise<Buffer> {
    if (this.encoded) return this.encoded;
    if (this.closed.length === 0) this.closeBatch();
    if (this.first.count > 1 && this.first.size > this.limit.fillTo) this.splitFirst();
    const identity = this.producer && { ...this.producer, sequence: this.sequence, transactional };
    return (this.encoded = this.first.finish(compression, identity));
  }

  /** Has the first batch encoded anew, and split if the limit has fallen below its size. */
  forgetEncoding(): void {
    this.encoded = undefined;
  }

  /** Numbers the records from 0 again, which the broker takes under a higher epoch. */
  takeNewEpoch(): void {
    const { producerId, producerEpoch } = this.producer!;
    this.producer = { producerId, producerEpoch: producerEpoch + 1 };
    this.sequence = 0;
    this.forgetEncoding();
  }

  acknowledgeFirst(): void {
    this.sequence = (this.sequence + this.first.count) % SEQUENCE_LIMIT;
    this.removeFirst();
  }

  /** A batch that the broker has refused uses up no sequence numbers. */
  removeFirst(): void {
    const { size, count } = this.closed.shift()!;
    this.held.bytes -= size;
    this.removedRecords += count;
    this.isInDoubt = false;
    this.forgetEncoding();
    if (this.isEmpty) this.watchers.clear();
  }

  private pack(record: OutgoingRecord): void {
    const content = contentSize(record);
    if (this.open?.hasRoom(content, this.limit.fillTo) === false) this.closeBatch();
    if (!this.open) {
      this.open = new BatchBuilder(Math.min(this.closed.at(-1)?.size ?? 0, this.limit.fillTo));
      this.held.bytes += this.open.size;
    }
    const sizeBefore = this.open.size;
    this.open.append(record, content);
    this.held.bytes += this.open.size - sizeBefore;
  }

  private closeBatch(): void {
    this.closed.push(this.open!);
    this.open = undefined;
  }

  private splitFirst(): void {
    const [first, ...later] = this.closed;
    const { open } = this;
    [this.closed, this.open] = [[], undefined];
    this.held.bytes -= first.size;
    for (const record of first.records()) this.pack(record);
    this.closeBatch();
    [this.closed, this.open] = [this.closed.concat(later), open];
  }
}
