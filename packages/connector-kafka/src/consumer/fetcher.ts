import type { Limits, Logger } from '@rowcast/core';
import type { Cluster } from '../client/cluster.js';
import { hasType } from '../client/failures.js';
import { LeaderDispatcher, type LeaderWork } from '../client/leader-dispatcher.js';
import { byName, nameOf } from '../client/topic-partition.js';
import type { Address } from '../kafkajs/connection.js';
import { fetch, type FetchedPartition } from '../kafkajs/corrections/fetch.js';
import type { ReaderSettings } from '../options/reader-settings.js';
import { committedBatches } from '../wire/committed-batches.js';
import { locateDamage } from '../wire/corrupt-batch.js';
import { splitBatches, type RecordBatch } from '../wire/record-batch.js';
import { FetchedRecords, type OwnedPartition } from './fetched-records.js';
import { offsetBackInRange } from './out-of-range.js';

export interface FetcherListener {
  /** There are records to take, or a failure. */
  onChange(): void;
  /** A broker does not know one of the topics, which may have been deleted. */
  onUnknownTopic(): void;
}

/** Fetches the partitions of one assignment ahead of the reader, into a queue that is bounded in bytes. */
export class Fetcher implements LeaderWork<OwnedPartition> {
  readonly verb = 'read';
  private readonly dispatcher: LeaderDispatcher<OwnedPartition>;
  private readonly queue: FetchedRecords[] = [];
  /** A response has room for the first partitions asked for, so those that got records go to the back. */
  private readonly turns: Set<OwnedPartition>;
  private queuedBytes = 0;
  private failure: Error | undefined;

  constructor(
    private readonly cluster: Cluster,
    private readonly settings: ReaderSettings,
    private readonly context: { readonly logger: Logger; readonly limits: Limits },
    partitions: readonly OwnedPartition[],
    private readonly listener: FetcherListener,
  ) {
    this.turns = new Set(partitions);
    this.dispatcher = new LeaderDispatcher(cluster, this);
    this.dispatcher.dispatch();
  }

  /** The oldest records that have not all been taken. A failure is thrown once all that came before it is. */
  peek(): FetchedRecords | undefined {
    if (this.queue[0]?.isExhausted) {
      this.queuedBytes -= this.queue.shift()!.byteSize;
      this.dispatcher.dispatch();
    }
    if (this.queue.length === 0 && this.failure) throw this.failure;
    return this.queue[0];
  }

  stop(): void {
    this.dispatcher.stop();
  }

  ready(): readonly OwnedPartition[] {
    if (this.queuedBytes >= this.settings.fetch.maxBytes) return [];
    return [...this.turns].filter(({ fetchOffset, stop }) => fetchOffset < stop);
  }

  async request(leader: Address, partitions: readonly OwnedPartition[]): Promise<Map<OwnedPartition, unknown>> {
    const { fetch: sizes, readCommitted } = this.settings;
    // A topic is named anew for each partition, as grouping them would undo the turns.
    const topics = partitions.map(({ topic, partition, fetchOffset }) => ({
      topic,
      partitions: [{ partition, fetchOffset, maxBytes: sizes.maxPartitionBytes }],
    }));
    const fields = { ...sizes, isolationLevel: Number(readCommitted), topics };
    const response = await this.cluster.send(leader, 'records', fetch(fields));

    const asked = byName(partitions);
    const failures = new Map<OwnedPartition, unknown>();
    for (const fetched of response.partitions) {
      const partition = asked.get(nameOf(fetched))!;
      try {
        if (fetched.error) await this.mend(partition, fetched.error);
        else this.accept(partition, fetched);
      } catch (error) {
        failures.set(partition, locateDamage(error, partition));
      }
    }
    return failures;
  }

  fail(error: Error): void {
    this.failure = error;
    this.listener.onChange();
  }

  private accept(partition: OwnedPartition, fetched: FetchedPartition): void {
    partition.end = this.settings.readCommitted ? fetched.lastStableOffset : fetched.highWatermark;
    const batches = splitBatches(fetched.batches);
    // The headers say how far the fetch went, even if every record there was aborted or compacted away.
    const until = Math.min((batches.at(-1)?.lastOffset ?? -1) + 1, partition.stop);
    if (until <= partition.fetchOffset) return;
    this.enqueue(partition, committedBatches(batches, fetched.aborted), until, fetched.batches.length);
    this.turns.delete(partition);
    this.turns.add(partition);
  }

  private async mend(partition: OwnedPartition, error: Error): Promise<void> {
    if (hasType(error, 'UNKNOWN_TOPIC_OR_PARTITION')) this.listener.onUnknownTopic();
    if (!hasType(error, 'OFFSET_OUT_OF_RANGE')) throw error;
    const { cluster, settings, context } = this;
    this.enqueue(
      partition,
      [],
      await offsetBackInRange(cluster, settings, context.logger, partition, partition.fetchOffset),
      0,
    );
  }

  private enqueue(partition: OwnedPartition, batches: RecordBatch[], until: number, byteSize: number): void {
    this.queue.push(
      new FetchedRecords(partition, batches, partition.fetchOffset, until, byteSize, this.context.limits),
    );
    this.queuedBytes += byteSize;
    partition.fetchOffset = until;
    this.listener.onChange();
  }
}
