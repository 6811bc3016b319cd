import type { DataError } from '@rowcast/core';

export function isDataError(error: unknown): error is DataError {
  return (error as Error | undefined)?.name === 'DataError';
}
