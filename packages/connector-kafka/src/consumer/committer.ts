import type { Metrics } from '@rowcast/core';
import { explain } from '../client/failures.js';
import { nameOf, type CommittedOffset } from '../client/topic-partition.js';

/** Stores offsets. Resolves to false if they were refused because the partitions have changed hands. */
export type SaveOffsets = (offsets: readonly CommittedOffset[]) => Promise<boolean>;

/** Gathers offsets that are safe to store, and stores them in the background so that reading need not wait. */
export class Committer {
  private readonly pending = new Map<string, CommittedOffset>();
  private saving = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  private failure: Error | undefined;
  private readonly outcomes: Record<'succeeded' | 'failed', { add(): void }>;

  constructor(
    private readonly save: SaveOffsets,
    private readonly intervalMs: number,
    metrics: Metrics,
  ) {
    const counter = (outcome: string): { add(): void } => metrics.counter('kafka_commits_total', { outcome });
    this.outcomes = { succeeded: counter('succeeded'), failed: counter('failed') };
  }

  offer(offset: CommittedOffset): void {
    this.pending.set(nameOf(offset), offset);
    this.timer ??= setTimeout(() => void this.startSaving(), this.intervalMs);
  }

  /** Stores all that has been offered. */
  async flush(): Promise<void> {
    await this.startSaving();
    this.throwIfFailed();
  }

  throwIfFailed(): void {
    if (this.failure) throw this.failure;
  }

  private startSaving(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    return (this.saving = this.saving.then(() => this.savePending()));
  }

  private async savePending(): Promise<void> {
    if (this.pending.size === 0 || this.failure) return;
    const offsets = [...this.pending.values()];
    this.pending.clear();
    let isSaved = false;
    try {
      isSaved = await this.save(offsets);
    } catch (error) {
      this.failure = explain(error, 'save offsets');
    }
    this.outcomes[isSaved ? 'succeeded' : 'failed'].add();
  }
}
