import { limitError, type Limits } from '@rowcast/core';

/** A value of cost 1 takes about this much memory. */
const bytesPerValue = 8;

/**
 * Holds one record at a time to `limit.record-values`. Some libraries let many places refer to one value, so a record
 * of a few bytes may stand for billions of values, or for one long text a million times over.
 */
export class RecordBudget {
  private values = 0;
  private freeBytes = 0;

  constructor(readonly limits: Limits) {}

  /** Starts a record. */
  reset(): void {
    this.values = this.limits.recordValues ?? Infinity;
    this.freeBytes = this.limits.recordSize;
  }

  get isSpent(): boolean {
    return this.values < 0;
  }

  spend(cost: number): void {
    if ((this.values -= cost) < 0) throw limitError('recordValues', this.limits);
  }

  /** Text and bytes are free up to the size that a record may have. Past it, they count as values. */
  spendBytes(length: number): void {
    if ((this.freeBytes -= length) >= 0) return;
    this.spend(-this.freeBytes / bytesPerValue);
    this.freeBytes = 0;
  }

  /** For an array or an object that lies inside `depth` others. This is also what ends a value that holds itself. */
  enter(depth: number): void {
    if (depth >= this.limits.nestingDepth) throw limitError('nestingDepth', this.limits);
  }
}
