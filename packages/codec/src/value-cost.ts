import type { DataType, RowType } from '@rowcast/core';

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
  DECIMAL: 6,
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

/** V8 keeps an object of more properties in a hash table. */
const MOST_PLAIN_FIELDS = 1020;

function shapeCost({ fields }: RowType): number {
  // A property named like a small index goes into an array that reaches up to it, with room to grow.
  const indexes = fields.flatMap(({ name }) =>
    /^(0|[1-9]\d{0,3})$/.test(name) && Number(name) < 1024 ? Number(name) : [],
  );
  const forIndexes = indexes.length === 0 ? 0 : Math.ceil(Math.max(...indexes) * 1.5) + 16;
  return forIndexes + (fields.length > MOST_PLAIN_FIELDS ? fields.length * 5 : 0);
}

/**
 * What one value of the type counts for against `limit.record-values`, apart from the values inside it. A NULL counts
 * as one, whatever its type. Work it out once for a type, not for each value.
 */
export function valueCost(type: DataType): number {
  return costs[type.kind] + (type.kind === 'ROW' ? shapeCost(type) : 0);
}
