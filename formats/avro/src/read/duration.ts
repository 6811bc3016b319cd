import { js, newRow, orThrow, textReader, type Code } from '@rowcast/codec';
import type { Field, RowType } from '@rowcast/core';
import { durationFields, durationPartSize } from '../schema/duration.js';
import { wordAt } from './primitives.js';

/** An expression that makes `row` of the duration at `start`. */
export function durationCode(row: RowType): Code {
  const parts = durationFields(row);
  const count = (field: Field): Code => js`${wordAt}(bytes, start + ${parts.indexOf(field) * durationPartSize}) >>> 0`;
  return newRow(row.fields.map((field) => [field.name, js`${partReader(field)}(${count(field)})`]));
}

function partReader({ name, type }: Field): (count: number) => unknown {
  const read = textReader(type);
  return function readPart(count) {
    return orThrow(read(String(count)), name);
  };
}
