import { orThrow, valueChecker } from '@rowcast/codec';
import { DataError, type Field, type Row, type RowType } from '@rowcast/core';
import { durationFields } from '../schema/duration.js';
import type { AvroOutput } from './output.js';

const largestPart = 2 ** 32 - 1;

/** Writes a ROW as a duration. A part that it has no field for is zero. */
export function durationWriter(row: RowType): (output: AvroOutput, value: Row) => void {
  const parts = durationFields(row).map((field) => (field ? partOf(field) : () => 0));
  return function writeDuration(output, value) {
    for (const part of parts) output.word(part(value));
  };
}

function partOf({ name, type }: Field): (row: Row) => number {
  const check = valueChecker(type);
  return (row) => {
    const count = orThrow(check(row[name]), name) as number | bigint | null;
    if (count !== null && count >= 0 && count <= largestPart) return Number(count);
    const reason = `a part of an Avro duration is a number from 0 to ${largestPart}, not ${count ?? 'NULL'}`;
    throw new DataError({ reason, column: name });
  };
}
