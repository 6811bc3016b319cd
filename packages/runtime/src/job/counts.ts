import type { Issue } from '@rowcast/core';

export const outcomes = ['clean', 'repaired', 'partial', 'rejected', 'empty'] as const;

export type Outcome = (typeof outcomes)[number];

/** What a job has read so far. Each record has one outcome, so the five outcomes add up to `records`. */
export interface Counts {
  readonly records: number;
  readonly clean: number;
  /** Mended, with nothing lost. */
  readonly repaired: number;
  /** A row came out, but something was dropped. */
  readonly partial: number;
  /** Gave no row. */
  readonly rejected: number;
  /** Held nothing, like a blank line or a tombstone. */
  readonly empty: number;
  /** Rows handed to the sink or the caller. */
  readonly rows: number;
  readonly deadLetters: number;
  /** The records that needed each kind of repair, by its code. */
  readonly repairs: Readonly<Record<string, number>>;
  /** The records that lost something to each kind of fault, where the format gives it a code. */
  readonly faults: Readonly<Record<string, number>>;
}

/** The running figures behind a job's counts. */
export class Tally {
  records = 0;
  clean = 0;
  repaired = 0;
  partial = 0;
  rejected = 0;
  empty = 0;
  rows = 0;
  deadLetters = 0;
  readonly repairs = new Map<string, number>();
  readonly faults = new Map<string, number>();
  /** The last record that each code was counted for. */
  readonly #countedAt = new Map<string, number>();

  /** Counts the latest record under the issue's code, once however often it comes. */
  countCode({ code, outcome }: Issue): void {
    if (code === undefined || this.#countedAt.get(code) === this.records) return;
    this.#countedAt.set(code, this.records);
    const codes = outcome === 'repaired' ? this.repairs : this.faults;
    codes.set(code, (codes.get(code) ?? 0) + 1);
  }

  snapshot(): Counts {
    return { ...this, repairs: Object.fromEntries(this.repairs), faults: Object.fromEntries(this.faults) };
  }
}
