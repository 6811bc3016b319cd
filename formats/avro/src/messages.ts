import { isUtf8 } from 'node:buffer';
import { DataError, type Deserializer, type Row, type Serializer } from '@rowcast/core';
import { isDataError, withinStack } from './errors.js';
import { jsonFromBinary } from './json/from-binary.js';
import { parseJson } from './json/parse.js';
import { JsonToBinary } from './json/to-binary.js';
import { derivedSchema, givenSchemas, type AvroContext } from './options.js';
import { AvroDecoder } from './read/decoder.js';
import { AvroInput } from './read/input.js';
import { otherFormatHint } from './signatures.js';
import { createAvroEncoder } from './write/encoder.js';

export async function createDeserializer(context: AvroContext): Promise<Deserializer> {
  const { reader, writer } = await givenSchemas(context);
  const decoder = new AvroDecoder(writer ?? reader ?? derivedSchema(context, false), reader, context);
  if (decoder.misfit) throw decoder.misfit;
  const decode = context.options.encoding === 'json' ? jsonDecoder(decoder, context) : undefined;
  return {
    deserialize(bytes, out) {
      if (bytes.length === 0) return;
      const row = decode ? decode(bytes) : decodeBinary(decoder, bytes);
      if (row !== null) out.collect(row);
    },
  };
}

function decodeBinary(decoder: AvroDecoder, bytes: Uint8Array): Row | null {
  try {
    return decoder.decode(bytes, 0);
  } catch (error) {
    if (!isDataError(error)) throw error;
    const { reason, column, fix = "If it was written with another schema, give that in 'writer-schema'." } = error;
    const hint = otherFormatHint(bytes);
    throw new DataError({ reason, column, fix: hint ? `${fix} ${hint}` : fix });
  }
}

function jsonDecoder(decoder: AvroDecoder, { limits }: AvroContext): (bytes: Uint8Array) => Row | null {
  const converter = new JsonToBinary(limits);
  const utf8 = new TextDecoder();
  return (bytes) => {
    if (!isUtf8(bytes)) throw new DataError({ reason: 'the JSON is not valid UTF-8', fix: otherFormatHint(bytes) });
    const text = utf8.decode(bytes);
    if (text.trim() === '') return null;
    return decoder.decode(
      withinStack(() => converter.message(decoder.writer.root, parseJson(text, 'record', limits))),
      0,
    );
  };
}

export async function createSerializer(context: AvroContext): Promise<Serializer> {
  const { reader, writer = reader ?? derivedSchema(context, false) } = await givenSchemas(context);
  const encode = createAvroEncoder(writer, context);
  if (context.options.encoding === 'binary') return { serialize: (row) => encode(row) };
  const limits = { ...context.limits, collectionSize: Infinity };
  return { serialize: (row) => Buffer.from(jsonFromBinary(new AvroInput(encode(row), 0, limits), writer.root)) };
}
