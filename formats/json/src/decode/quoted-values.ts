import { Failure, type TextReader } from '@rowcast/codec';
import { type DataType, printType } from '@rowcast/core';

const unquotedKinds = new Set(['BOOLEAN', 'TINYINT', 'SMALLINT', 'INT', 'BIGINT', 'FLOAT', 'DOUBLE', 'DECIMAL']);
/** JSON has no number for these, so writers put them in quotes. */
const nonFinite = new Set(['NaN', 'Infinity', '-Infinity']);
const fix =
  "Raise --sample-size until the sample holds this value, or declare the column as STRING. To convert it all the same, set 'inferred-columns' to false.";

/** Holds a reader of strings to `inferred-columns`: had the sample held `"007"` or `"42"`, its column would be a STRING. */
export function refusingQuotes(type: DataType, read: TextReader): TextReader {
  if (!unquotedKinds.has(type.kind)) return read;
  const complaint = `is a string, but ${printType({ ...type, nullable: true })} was inferred from the sample`;
  return (text) => (nonFinite.has(text) ? read(text) : new Failure('invalid', text, complaint, fix));
}
