import { describeAddress, type Address } from '../kafkajs/connection.js';
import type { Cluster } from './cluster.js';
import { newOutage, type Outage } from './retries.js';
import { groupBy, type TopicPartition } from './topic-partition.js';

/** Fetching or producing: work that each partition's leader must be asked for. */
export interface LeaderWork<Partition extends TopicPartition> {
  /** Completes "cannot … the topic". */
  readonly verb: string;
  /** The partitions that need a request now. */
  ready(): readonly Partition[];
  /** Makes one request, and gives the errors of the partitions that it failed for. */
  request(leader: Address, partitions: readonly Partition[]): Promise<ReadonlyMap<Partition, unknown>>;
  /** Called once, for a failure that waiting did not or cannot mend. */
  fail(error: Error): void;
}

/**
 * Keeps one request in flight to each leader, and at most one for each partition, which keeps its order.
 * A partition that fails waits for a new leader without holding up the others.
 */
export class LeaderDispatcher<Partition extends TopicPartition> {
  private readonly busyLeaders = new Set<string>();
  private readonly busyPartitions = new Set<Partition>();
  private readonly outages = new Map<Partition, Outage>();
  private isStopped = false;

  constructor(
    private readonly cluster: Cluster,
    private readonly work: LeaderWork<Partition>,
  ) {}

  /** Starts what requests it can. Call it when a partition may have become ready. */
  dispatch(): void {
    if (this.isStopped) return;
    const leaderless = new Map<Partition, unknown>();
    const waiting = this.work.ready().filter((partition) => !this.busyPartitions.has(partition));
    const byLeader = groupBy(waiting, (partition) => {
      try {
        return this.cluster.leaderOf(partition);
      } catch (error) {
        return void leaderless.set(partition, error);
      }
    });
    for (const [leader, partitions] of byLeader) {
      if (leader && !this.busyLeaders.has(describeAddress(leader))) void this.request(leader, partitions);
    }
    if (leaderless.size > 0) void this.recover(leaderless);
  }

  stop(): void {
    this.isStopped = true;
    this.cluster.hangUp('records');
  }

  private async request(leader: Address, partitions: readonly Partition[]): Promise<void> {
    this.busyLeaders.add(describeAddress(leader));
    for (const partition of partitions) this.busyPartitions.add(partition);
    const failures = await this.work
      .request(leader, partitions)
      .catch((error) => new Map(partitions.map((partition) => [partition, error])));
    this.busyLeaders.delete(describeAddress(leader));
    for (const partition of partitions) {
      this.busyPartitions.delete(partition);
      if (!failures.has(partition)) this.outages.delete(partition);
    }
    if (failures.size > 0 && !this.isStopped) void this.recover(failures);
    this.dispatch();
  }

  private async recover(failures: ReadonlyMap<Partition, unknown>): Promise<void> {
    const pauses = [...failures].map(([partition, error]) => {
      this.busyPartitions.add(partition);
      const outage = this.outages.get(partition) ?? newOutage();
      this.outages.set(partition, outage);
      return this.cluster.retries.pause(outage, error, `${this.work.verb} the topic "${partition.topic}"`);
    });
    try {
      await Promise.all(pauses);
    } catch (error) {
      if (this.isStopped) return;
      this.stop();
      return this.work.fail(error as Error);
    }
    // If this fails too, so will the next request, which is then the one to report.
    await this.cluster.describe([...new Set([...failures.keys()].map(({ topic }) => topic))]).catch(() => {});
    for (const partition of failures.keys()) this.busyPartitions.delete(partition);
    this.dispatch();
  }
}
