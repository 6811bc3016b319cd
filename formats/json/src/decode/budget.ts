import type { Limits } from '@rowcast/core';

/** What the rows of the record being read have cost so far, against `limit.record-values`. */
export class ValueBudget {
  spent = 0;
  readonly limit: number;

  constructor({ recordValues = Infinity }: Limits) {
    this.limit = recordValues;
  }

  get isExceeded(): boolean {
    return this.spent > this.limit;
  }

  /**
   * An array that has been pushed to has room for 16 more elements, which is several times what a short one is charged.
   * Giving that back takes a copy, so it is done only in a record that has grown large.
   */
  trimmed(elements: unknown[]): unknown[] {
    return this.spent > 50_000 && elements.length < 64 ? elements.slice() : elements;
  }
}
