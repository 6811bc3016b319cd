import { conversionOptions } from '@rowcast/codec';
import type { FormatContext, OptionSpecs, OptionValues } from '@rowcast/core';

/** The json format's options. Spread them into those of a format that builds on it. */
export const jsonOptions = {
  schema: {
    type: 'string',
    doc: 'The columns as a type, such as `ROW<id BIGINT, name STRING>`. It wins over `json-schema`.',
  },
  'json-schema': {
    type: 'string',
    doc: 'The columns as a JSON Schema, which may have bare keys, single quotes and comments.',
  },
  charset: {
    type: 'string',
    doc: 'The character set of the bytes, such as `windows-1252` or `GBK`. UTF-8, if not set.',
  },
  'fail-on-missing-field': {
    type: 'boolean',
    default: false,
    doc: 'Makes a missing field an error instead of NULL. A field that is `null` is not missing.',
  },
  'ignore-parse-errors': {
    type: 'boolean',
    default: false,
    doc: 'Makes a bad field NULL and drops a bad record. Both are counted.',
  },
  ...conversionOptions,
  'timestamp-format.standard': {
    type: 'choice',
    values: ['SQL', 'ISO-8601', 'RFC-3339'],
    default: 'SQL',
    doc: 'How timestamps are written: with a space, with a `T`, or with a `T` and always a `Z`, for legacy readers. All three are read.',
  },
  'map-null-key.mode': {
    type: 'choice',
    values: ['FAIL', 'DROP', 'LITERAL'],
    default: 'FAIL',
    doc: 'What writing does with a map entry whose key is NULL.',
  },
  'map-null-key.literal': {
    type: 'string',
    default: 'null',
    doc: 'The key that `LITERAL` writes for NULL.',
  },
  'encode.decimal-as-plain-number': {
    type: 'boolean',
    default: false,
    doc: 'Writes a DECIMAL with all the digits of its scale: `100.00`, not `1E+2`.',
  },
  'encode.ignore-null-fields': {
    type: 'boolean',
    default: false,
    doc: 'Leaves out fields that are NULL. NULLs in arrays and maps stay.',
  },
  'encode.sort-keys': {
    type: 'boolean',
    default: false,
    doc: 'Writes the keys of rows and maps in sorted order, so that equal values give equal bytes.',
  },
  'decode.json-parser.enabled': {
    type: 'boolean',
    doc: "Has no effect. It chooses between Flink's two readers, and is accepted so that such tables run unchanged.",
  },
} as const satisfies OptionSpecs;

export type JsonOptions = OptionValues<typeof jsonOptions>;
export type JsonContext = FormatContext<JsonOptions>;
