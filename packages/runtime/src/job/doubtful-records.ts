import { errorDetails, type ErrorDetails, type SourceBatch, type SourceRecord } from '@rowcast/core';
import type { BadRecords } from './bad-records.js';
import type { Outcome, Tally } from './counts.js';

interface DoubtfulRecord {
  readonly record: SourceRecord;
  /** What it has been counted as. */
  readonly outcome: Outcome;
  readonly rowCount: number;
  readonly refusals: ErrorDetails[];
}

/** Keeps those records of a batch whose rows the sink may yet refuse, and treats them as bad records if it does. */
export class DoubtfulRecords<Item> {
  private readonly byItem = new Map<number, DoubtfulRecord>();

  constructor(
    private readonly mayRefuse: (item: Item) => boolean,
    private readonly tally: Tally,
    private readonly badRecords: BadRecords,
  ) {}

  /** Looks at the batch's current record, whose rows are the `rowCount` items from `start`. */
  note(batch: SourceBatch, outcome: Outcome, items: readonly Item[], start: number, rowCount: number): void {
    let doubtful: DoubtfulRecord | undefined;
    for (let index = start; index < start + rowCount; index++) {
      if (!this.mayRefuse(items[index])) continue;
      this.byItem.set(index, (doubtful ??= { record: batch.currentRecord(), outcome, rowCount, refusals: [] }));
    }
  }

  /** Throws unless the record can be skipped. Later rows have been written by now, so nothing may be committed then. */
  refuse(index: number, error: unknown): void {
    const doubtful = this.byItem.get(index);
    if (!doubtful) throw error;
    if (!this.badRecords.skips) throw this.badRecords.locate(error, { currentRecord: () => doubtful.record });
    doubtful.refusals.push(errorDetails(error));
  }

  /** Called when the batch is written. Counts the refused records anew, and returns an error if one is too many. */
  settle(): Error | undefined {
    if (this.byItem.size === 0) return undefined;
    const { tally } = this;
    let tooMany: Error | undefined;
    for (const { record, outcome: counted, rowCount, refusals } of new Set(this.byItem.values())) {
      if (refusals.length === 0) continue;
      // A replay must not give the record's other rows again.
      const outcome = refusals.length < rowCount ? 'partial' : 'rejected';
      tally[counted]--;
      tally[outcome]++;
      tally.rows -= refusals.length;
      const verdict = this.badRecords.take(outcome, refusals, { currentRecord: () => record });
      tooMany ??= verdict;
    }
    this.byItem.clear();
    return tooMany;
  }
}
