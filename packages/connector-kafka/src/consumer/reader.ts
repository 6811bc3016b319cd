import type { Limits, Logger, Metrics } from '@rowcast/core';
import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Cluster } from '../client/cluster.js';
import { nameOf, type CommittedOffset } from '../client/topic-partition.js';
import type { TopicSizes } from '../client/topics.js';
import { unlessAborted, Wakeup } from '../client/waiting.js';
import type { ReaderSettings } from '../options/reader-settings.js';
import type { Transaction } from '../producer/transaction.js';
import { Committer } from './committer.js';
import type { FetchedRecords, OwnedPartition } from './fetched-records.js';
import { Fetcher } from './fetcher.js';
import { GroupMember } from './group-member.js';
import { assign, type Assignment } from './group-protocol.js';
import { LagMeter } from './lag-meter.js';
import type { Offsets } from './offset-lookups.js';
import type { OffsetStore } from './offset-store.js';
import { allowForRestart, isKeptExactlyOnce, takeUpPartitions } from './positions.js';
import { EXACTLY_ONCE_RUN, planStarts, RUN_PREFIX, type StartPlan } from './start-plan.js';
import { stopOffsets } from './stop-offsets.js';
import { TopicWatcher } from './topic-watcher.js';

export interface ReaderContext {
  readonly logger: Logger;
  readonly metrics: Metrics;
  readonly limits: Limits;
  readonly offsetStore?: OffsetStore;
  /** The transaction of an exactly-once sink, which then carries the offsets. */
  readonly transaction?: Transaction;
  readonly isWrittenByJob?: (topic: string, clusterId: string) => boolean;
}

export interface Poll {
  /** Absent while there is nothing to read. */
  readonly records?: FetchedRecords;
  /** The reader is about to give up partitions or to end: now is the time to commit. */
  readonly needsCheckpoint?: boolean;
}

const IDLE_POLL_MS = 200;

/** Reads topics, alone or as a member of a group. Making one connects to nothing. */
export class Reader {
  private readonly cluster: Cluster;
  private readonly watcher: TopicWatcher;
  private member: GroupMember | undefined;
  private committer: Committer | undefined;
  private readonly wakeup = new Wakeup();
  private readonly run: string;
  private plans = new Map<string, StartPlan>();
  private stops: Offsets | undefined;
  private readonly reached = new Map<string, number>();
  private assigned: { topics: TopicSizes; partitions: OwnedPartition[]; fetcher: Fetcher; lag: LagMeter } | undefined;
  /** The partitions whose positions have moved since the last commit. */
  private readonly moved = new Set<OwnedPartition>();
  private isReading = false;

  constructor(
    private readonly settings: ReaderSettings,
    private readonly context: ReaderContext,
  ) {
    const { groupId } = settings;
    const { logger, metrics, offsetStore, transaction, isWrittenByJob = () => false } = context;
    this.cluster = new Cluster(settings.cluster, settings.outageTimeoutMs, logger);
    this.watcher = new TopicWatcher(this.cluster, settings, logger, isWrittenByJob);
    if (groupId !== undefined) this.member = new GroupMember(this.cluster, groupId, settings.group, logger);
    if (settings.commits && (this.member ?? offsetStore)) {
      this.committer = new Committer((offsets) => this.save(offsets), settings.commitIntervalMs, metrics);
    }
    this.run = transaction ? EXACTLY_ONCE_RUN : `${RUN_PREFIX}${randomUUID()}`;
  }

  /** Ends when a bounded read is complete, or quietly on an abort. `commit` may be called afterwards. */
  async *polls(signal: AbortSignal): AsyncGenerator<Poll> {
    this.isReading = true;
    try {
      await unlessAborted(this.open(), signal);
      while (!signal.aborted) {
        if (this.mustReassign()) {
          yield* this.checkpoint();
          await unlessAborted(this.reassign(), signal);
          if (!signal.aborted) yield* this.checkpoint();
        } else if (this.assigned!.fetcher.peek() ?? !this.isComplete()) {
          yield* this.poll();
        } else {
          yield* this.checkpoint();
          if (!this.context.transaction?.isLost) return;
        }
      }
    } finally {
      this.isReading = false;
      this.stopBackgroundWork();
    }
  }

  /** Says that every record taken so far has been dealt with. */
  async commit(): Promise<void> {
    const { committer, context } = this;
    for (const { topic, partition, position } of this.moved) {
      committer?.offer({ topic, partition, offset: position, metadata: this.plans.get(topic)?.run ?? this.run });
    }
    this.moved.clear();
    if (context.transaction ?? !this.isReading) await committer?.flush();
    if (!this.isReading) context.transaction?.throwIfLost();
  }

  async close(): Promise<void> {
    this.isReading = false;
    this.stopBackgroundWork();
    try {
      await this.committer?.flush();
    } finally {
      await this.member?.leave();
      this.cluster.close();
    }
  }

  private async open(): Promise<void> {
    const { cluster, settings, watcher } = this;
    await cluster.connect();
    if (settings.commits && !this.committer) {
      this.context.logger.info(
        "there is no 'properties.group.id', so progress is not kept: the next run starts afresh.",
      );
    }
    this.context.transaction?.checkSameCluster(cluster);
    await watcher.lookUpFirst();
    const mayOnlyLook = !settings.takesOverGroup && !this.context.offsetStore;
    if (this.member && mayOnlyLook && (await isKeptExactlyOnce(cluster, settings, watcher.topics)))
      this.stayOutOfGroup();
    const plans = await planStarts(cluster, settings, watcher.topics, this.run);
    this.plans = await allowForRestart(cluster, settings, plans, this.context.offsetStore);
    this.stops = await stopOffsets(cluster, settings, watcher.topics);
    if (this.isReading) watcher.watch();
  }

  /** A look at the source table of an exactly-once job would otherwise make that job repeat or miss records. */
  private stayOutOfGroup(): void {
    if (this.committer) {
      this.context.logger.warn(
        "the group's offsets are those of an exactly-once job, so this one commits none. To take them over, set 'properties.commit.offsets.on.checkpoint' to true.",
      );
    }
    this.member = this.committer = undefined;
  }

  private async *poll(): AsyncGenerator<Poll> {
    const { fetcher, lag } = this.assigned!;
    // Even with records at hand, sockets and heartbeats get their turn.
    await (fetcher.peek() ? nextTurn() : this.wakeup.wait(IDLE_POLL_MS));
    const records = fetcher.peek();
    if (!records) return yield {};
    await records.prepare(this.settings.maxPollRecords);
    this.moved.add(records.partition);
    try {
      yield { records };
    } finally {
      lag.update(records.partition);
    }
  }

  private *checkpoint(): Generator<Poll> {
    if (this.committer && this.moved.size > 0) yield { needsCheckpoint: true };
  }

  private isComplete(): boolean {
    return this.stops !== undefined && this.assigned!.partitions.every(({ position, stop }) => position >= stop);
  }

  private mustReassign(): boolean {
    this.watcher.throwIfFailed();
    this.committer?.throwIfFailed();
    return (
      this.assigned?.topics !== this.watcher.topics ||
      Boolean(this.member?.mustRejoin || this.context.transaction?.isLost)
    );
  }

  private async reassign(): Promise<void> {
    const { cluster, settings, context } = this;
    const { topics } = this.watcher;
    await this.giveUpPartitions(topics);
    const assignment = await this.join(topics);
    this.plans = new Map(assignment.plans);
    // Before offsets are read, as this ends the transactions that the partitions' last owners left open.
    await context.transaction?.takeOver(this.member!.membership, assignment.partitions);
    const known = { store: context.offsetStore, reached: this.reached, stops: this.stops };
    const partitions = await takeUpPartitions(cluster, settings, context.logger, assignment, known);
    if (!this.isReading) return;

    const listener = { onChange: () => this.wakeup.notify(), onUnknownTopic: () => void this.watcher.check() };
    const fetcher = new Fetcher(cluster, settings, context, partitions, listener);
    this.assigned = {
      topics,
      partitions,
      fetcher,
      lag: new LagMeter(cluster, settings.readCommitted, context.metrics, partitions),
    };
    // The first positions are committed too, or a start from "latest" would be taken anew after a crash.
    for (const partition of partitions) this.moved.add(partition);
    context.logger.debug(
      `reading ${partitions.map((owned) => `${nameOf(owned)} from ${owned.position}`).join(', ') || 'nothing'}.`,
    );
  }

  private async giveUpPartitions(remainingTopics: TopicSizes): Promise<void> {
    if (!this.assigned) return;
    const { partitions, fetcher, lag } = this.assigned;
    fetcher.stop();
    lag.remove();
    this.moved.clear();
    await this.committer?.flush();
    for (const partition of partitions) {
      // What a transaction has not committed is undone, and must be read again.
      const goesOn = remainingTopics.has(partition.topic) && !this.context.transaction;
      if (goesOn) this.reached.set(nameOf(partition), partition.position);
      else this.reached.delete(nameOf(partition));
    }
  }

  private async join(topics: TopicSizes): Promise<Assignment> {
    const isUnderWay = this.assigned !== undefined;
    const interests = [...topics].map(([topic, partitionCount]) => ({
      topic,
      partitionCount,
      plan: this.plans.get(topic),
      isUnderWay,
    }));
    if (!this.member) return assign(new Map([['', interests]])).get('')!;
    const assignment = await this.member.join(interests);
    const [own, all] = [assignment.partitions.length, [...topics.values()].reduce((sum, size) => sum + size, 0)];
    if (own < all) this.context.logger.info(`other members of the group read ${all - own} of the ${all} partitions.`);
    return assignment;
  }

  private async save(offsets: readonly CommittedOffset[]): Promise<boolean> {
    const { offsetStore, transaction, logger } = this.context;
    if (transaction) return transaction.commit(offsets);
    if (offsetStore) {
      await offsetStore.save(
        offsets.map(({ topic, partition, offset }) => ({ topic, partition, offset: BigInt(offset) })),
      );
      return true;
    }
    const isSaved = await this.member!.commit(offsets);
    if (!isSaved)
      logger.warn('a commit came too late, as the partitions had changed hands. Some records may be read twice.');
    return isSaved;
  }

  private stopBackgroundWork(): void {
    this.watcher.stop();
    this.assigned?.fetcher.stop();
    this.assigned?.lag.stop();
  }
}
