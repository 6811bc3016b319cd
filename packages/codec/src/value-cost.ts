import type { DataType } from '@rowcast/core';

/** These follow the memory that V8 gives a short value of each kind, in steps of about 8 bytes. */
const costs: Readonly<Record<DataType['kind'], number>> = {
  NULL: 1,
  BOOLEAN: 1,
  TINYINT: 1,
  SMALLINT: 1,
  INT: 1,
  FLOAT: 2,
  DOUBLE: 2,
  BIGINT: 3,
  STRING: 3,
  DECIMAL: 5,
  DATE: 5,
  TIME: 5,
  TIMESTAMP: 5,
  TIMESTAMP_LTZ: 5,
  ROW: 8,
  ARRAY: 8,
  BYTES: 24,
  MAP: 24,
  MULTISET: 24,
};

/**
 * What one value of the type counts for against `limit.record-values`, apart from the values inside it. A NULL counts
 * as one, whatever its type.
 */
export function valueCost({ kind }: DataType): number {
  return costs[kind];
}
