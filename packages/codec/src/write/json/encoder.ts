// Checks values against their types, and spells them as Flink's json format does.
import type { RowType } from '@rowcast/core';
import { js, reference } from '../../code/code.js';
import { orThrow } from '../../failure.js';
import { valueChecker } from '../value-checker.js';
import { compileWriter, recordWriter } from './compile-writer.js';
import { entriesWriter } from './flink-maps.js';
import { type JsonEncoding, scalarWriter } from './flink-scalars.js';
import type { Notation } from './notation.js';

/**
 * Gives a function that writes a row as the json format does, in UTF-8. It takes what `valueChecker` takes, and throws
 * a DataError that names the column for anything else. The keys of the schema's maps must be scalars.
 */
export function jsonEncoder(schema: RowType, context: JsonEncoding): (row: unknown) => Buffer {
  const { options, limits } = context;
  const notation: Notation = {
    escapes: 'flink',
    sortsFields: options['encode.sort-keys'] ?? false,
    omitsNullFields: options['encode.ignore-null-fields'] ?? false,
    scalarWriter: (type) => scalarWriter(type, context),
    unpack: (type) => js`const value = ${orThrow}(${reference(valueChecker(type), `check_${type.kind}`)}(given));
      if (value === null) return out.ascii('null');`,
    entriesWriter: (keyType) => entriesWriter(keyType, context),
  };
  const request = { name: 'json encoder', key: { schema, options, limits } };
  return recordWriter(compileWriter({ ...schema, nullable: false }, notation, request), notation);
}
