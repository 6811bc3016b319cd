import { DataError } from '@rowcast/core';

export function isDataError(error: unknown): error is DataError {
  return (error as Error | undefined)?.name === 'DataError';
}

/** A level of nesting takes several calls, so with `limit.nesting-depth` near its greatest the stack ends first. */
export function withinStack<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
    throw new DataError({ reason: 'the nesting is deeper than the Avro format can follow' });
  }
}
