import { compile } from '@rowcast/codec';
import type { FormatContext, Row } from '@rowcast/core';
import { withinStack } from '../errors.js';
import type { AvroSchema } from '../schema/avro-type.js';
import { EncoderGenerator } from './generator.js';
import { AvroOutput } from './output.js';

/** Gives a row as one binary record, after `prefix` if there is one. Throws a DataError for a wrong value. */
export type AvroEncoder = (row: Row, prefix?: Uint8Array) => Uint8Array;

/** Throws a DataError if the table's columns cannot be written with `writer`. */
export function createAvroEncoder(writer: AvroSchema, { schema, limits }: FormatContext<unknown>): AvroEncoder {
  const write = compile<(output: AvroOutput, row: Row) => void>({
    name: 'avro encoder',
    key: { writer: [writer.text, writer.references], schema, limits },
    generate: () => withinStack(() => new EncoderGenerator(limits).encoder(writer.root, schema)),
  });
  const output = new AvroOutput();
  return function encode(row, prefix) {
    output.begin();
    if (prefix) for (let at = 0; at < prefix.length; at++) output.byte(prefix[at]);
    write(output, row);
    return output.finish();
  };
}
