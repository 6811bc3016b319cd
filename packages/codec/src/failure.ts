import { DataError, quote } from '@rowcast/core';

/**
 * Why a value was refused.
 *
 * | Code | Meaning |
 * |---|---|
 * | `invalid` | It is no value of the type. |
 * | `fraction` | It has a fraction, or a time of day, that the type would lose. |
 * | `range` | It is too large or too small for the type. |
 * | `limit` | It is past `limit.number-digits` or `limit.number-exponent`. |
 * | `offset` | It has a non-zero offset, and the type has no zone. |
 * | `epoch` | It is a number, and `epoch-unit` is not set. |
 * | `date-order` | Day and month could be either way round, and `date-order` is not set. |
 * | `local-time` | The clocks in `time-zone` skipped or repeated it. |
 * | `null` | It is NULL, and the type is NOT NULL. |
 */
export type FailureCode =
  'invalid' | 'fraction' | 'range' | 'limit' | 'offset' | 'epoch' | 'date-order' | 'local-time' | 'null';

/** Returned in place of a value. It costs one allocation: the message is put together only when it is read. */
export class Failure {
  constructor(
    readonly code: FailureCode,
    /** The text that was refused, if the reason should start by quoting it. */
    private readonly text: string | undefined,
    private readonly complaint: string,
    readonly fix?: string,
  ) {}

  get reason(): string {
    return this.text === undefined ? this.complaint : `${quote(this.text)} ${this.complaint}`;
  }

  toError(column?: string): DataError {
    return new DataError({ reason: this.reason, fix: this.fix, column });
  }
}

/** Tells a failure from a value. */
export function isFailure(value: unknown): value is Failure {
  return typeof value === 'object' && value instanceof Failure;
}

/** Gives the value, or throws a failure as a DataError that names the column. */
export function orThrow<Value>(value: Value | Failure, column?: string): Value {
  if (isFailure(value)) throw value.toError(column);
  return value;
}

/** For NULL where the type is NOT NULL. */
export const nullFailure = new Failure(
  'null',
  undefined,
  'the value is NULL, but the column is NOT NULL',
  'Give it a value, or drop NOT NULL.',
);
