import { DataError } from '@rowcast/core';
import type { Tally } from './counts.js';

/** A stream is judged by its latest records, or a long healthy past would hide that it has gone bad. */
const STREAM_WINDOW = 10_000;
/** Until this many records are read, those still to come are taken to be good: one bad first record is no trend. */
const STREAM_MINIMUM = 100;
const BOUNDED_MINIMUM = 1000;

/** Enforces `on-error.max-ratio`. Empty records count neither way. */
export class RatioGuard {
  /** The ordinals of a stream's bad records that are still within the window. */
  private readonly recent: number[] = [];

  constructor(
    private readonly maxRatio: number,
    private readonly bounded: boolean,
    private readonly tally: Tally,
  ) {}

  /** Called once a bad record has been counted. */
  afterBadRecord(): DataError | undefined {
    const seen = this.tally.records - this.tally.empty;
    if (this.bounded) return this.judge(this.tally.partial + this.tally.rejected, seen, BOUNDED_MINIMUM);
    this.recent.push(seen);
    while (this.recent[0] <= seen - STREAM_WINDOW) this.recent.shift();
    return this.judge(this.recent.length, Math.min(seen, STREAM_WINDOW), STREAM_MINIMUM);
  }

  atEndOfInput(): DataError | undefined {
    if (!this.bounded) return undefined;
    return this.judge(this.tally.partial + this.tally.rejected, this.tally.records - this.tally.empty, 1);
  }

  private judge(bad: number, seen: number, minimum: number): DataError | undefined {
    if (bad / Math.max(seen, minimum) <= this.maxRatio) return undefined;
    return new DataError({
      reason: `${bad} of ${seen} records are partial or rejected, which is more than 'on-error.max-ratio' = ${this.maxRatio}`,
      fix: "Check that the table's format and columns fit its input.",
    });
  }
}
