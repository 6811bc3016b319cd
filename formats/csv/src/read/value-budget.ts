import { Failure, valueCost } from '@rowcast/codec';
import { limitError } from '@rowcast/core';
import type { CsvContext } from '../options.js';

/**
 * Holds a record to `limit.record-values`. The columns bound the size of a row, so only two things can outgrow it: the
 * elements of arrays, and the rows of a message that has many lines.
 */
export class ValueBudget {
  readonly failure: Failure;
  private readonly limit: number;
  private readonly rowCost: number;
  private inEarlierRows = 0;
  private inRow = 0;

  constructor({ schema, limits }: CsvContext) {
    const { reason, fix } = limitError('recordValues', limits);
    this.failure = new Failure('limit', undefined, reason, fix);
    this.limit = limits.recordValues ?? Infinity;
    const nested = schema.fields.flatMap(({ type }) => (type.kind === 'ROW' ? type.fields : []));
    this.rowCost = [...schema.fields, ...nested].reduce((sum, { type }) => sum + valueCost(type), valueCost(schema));
  }

  startMessage(): void {
    this.inEarlierRows = 0;
  }

  /** A row may be started again, when the compiled decoder has given up on it. */
  startRow(): void {
    this.inRow = 0;
  }

  /** False if the record cannot afford it. */
  spend(cost: number): boolean {
    this.inRow += cost;
    return this.inEarlierRows + this.inRow <= this.limit;
  }

  /** Counts the row that was just read against its message. False if that leaves no room for another. */
  keepRow(): boolean {
    this.inEarlierRows += this.inRow + this.rowCost;
    return this.inEarlierRows + this.rowCost <= this.limit;
  }
}
