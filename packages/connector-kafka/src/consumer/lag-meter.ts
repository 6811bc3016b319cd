import type { Metrics } from '@rowcast/core';
import type { Cluster } from '../client/cluster.js';
import { nameOf } from '../client/topic-partition.js';
import { repeat } from '../client/waiting.js';
import type { OwnedPartition } from './fetched-records.js';
import { LATEST, offsetsAt } from './offset-lookups.js';

const REFRESH_INTERVAL_MS = 5000;

/** Reports how many offsets each partition of an assignment is behind its end. */
export class LagMeter {
  private readonly gauges: Map<OwnedPartition, ReturnType<Metrics['gauge']>>;
  private readonly stopRefreshing: () => void;

  constructor(cluster: Cluster, readCommitted: boolean, metrics: Metrics, partitions: readonly OwnedPartition[]) {
    const gaugeOf = ({ topic, partition }: OwnedPartition): ReturnType<Metrics['gauge']> =>
      metrics.gauge('kafka_consumer_lag', { topic, partition: String(partition) });
    this.gauges = new Map(partitions.map((partition) => [partition, gaugeOf(partition)]));
    for (const partition of partitions) this.update(partition);
    // Fetches tell where the ends are, but they pause behind a slow sink, which is just when the lag matters.
    this.stopRefreshing = repeat(REFRESH_INTERVAL_MS, async () => {
      const ends = await offsetsAt(cluster, partitions, LATEST, readCommitted).catch(() => undefined);
      for (const partition of partitions) {
        partition.end = ends?.get(nameOf(partition)) ?? partition.end;
        this.update(partition);
      }
    });
  }

  update(partition: OwnedPartition): void {
    this.gauges.get(partition)?.set(Math.max(partition.end - partition.position, 0));
  }

  /** Leaves the last values standing. */
  stop(): void {
    this.stopRefreshing();
  }

  /** For partitions that another process may now report on. */
  remove(): void {
    this.stop();
    for (const gauge of this.gauges.values()) gauge.remove();
    this.gauges.clear();
  }
}
