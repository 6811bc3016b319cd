import { recordOptions } from '@rowcast/codec';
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
  ...recordOptions,
  'timestamp-format.standard': { ...recordOptions['timestamp-format.standard'], default: 'SQL' },
  'encode.decimal-as-plain-number': {
    type: 'boolean',
    default: false,
    doc: 'Writes a DECIMAL with all the digits of its scale: `100.00`, not `1E+2`.',
  },
  'decode.json-parser.enabled': {
    type: 'boolean',
    doc: "Has no effect. It chooses between Flink's two readers, and is accepted so that such tables run unchanged.",
  },
} as const satisfies OptionSpecs;

export type JsonOptions = OptionValues<typeof jsonOptions>;
export type JsonContext = FormatContext<JsonOptions>;
