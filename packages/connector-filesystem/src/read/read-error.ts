import { classifyError, DataError, DefinitionError, errorDetails } from '@rowcast/core';
import { explainSystemError } from '../paths.js';

/** Names the file in an error that ends its reading. */
export function readError(error: unknown, file: string): unknown {
  const kind = classifyError(error);
  if (kind !== 'data' && kind !== 'definition') return explainSystemError(error, 'read', file);
  const details = errorDetails(error);
  const located = { ...details, place: { file, ...details.place }, cause: error };
  return kind === 'data' ? new DataError(located) : new DefinitionError(located);
}
