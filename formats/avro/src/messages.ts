import { isFailure, messageCharset } from '@rowcast/codec';
import { DataError, type Collector, type Deserializer, type Row } from '@rowcast/core';
import { isDataError, withinStack } from './errors.js';
import { singleObjectFraming, singleObjectHeader } from './frames/single-object.js';
import { jsonFromBinary } from './json/from-binary.js';
import { parseJson } from './json/parse.js';
import { JsonToBinary } from './json/to-binary.js';
import { derivedSchema, givenSchemas, type AvroContext } from './options.js';
import { AvroDecoder } from './read/decoder.js';
import { AvroInput } from './read/input.js';
import { otherFormatHint, startsAsSingleObject } from './signatures.js';
import { createAvroEncoder } from './write/encoder.js';

/** `isGiven` is false if the writer's schema is only derived from the columns. */
export async function createMessageDecoder(context: AvroContext): Promise<{ decoder: AvroDecoder; isGiven: boolean }> {
  const { reader, writer = reader } = await givenSchemas(context);
  const decoder = new AvroDecoder(writer ?? derivedSchema(context, false), reader, context);
  if (decoder.misfit) throw decoder.misfit;
  return { decoder, isGiven: writer !== undefined };
}

export async function createDeserializer(context: AvroContext): Promise<Deserializer> {
  const { decoder, isGiven } = await createMessageDecoder(context);
  const { encoding } = context.options;
  if (encoding === 'single-object') {
    const framing = singleObjectFraming(decoder, isGiven);
    return {
      deserialize(bytes, out) {
        if (bytes.length > 0) framing.decoderAt(bytes, 0).decode(bytes, out);
      },
    };
  }
  const decode = encoding === 'json' ? await jsonDecoder(decoder, context) : binaryDecoder(decoder);
  return {
    deserialize(bytes, out) {
      if (bytes.length === 0) return;
      const row = decode(bytes, out);
      if (row !== null) out.collect(row);
    },
  };
}

type Decode = (bytes: Uint8Array, out: Collector) => Row | null;

function binaryDecoder(decoder: AvroDecoder): Decode {
  let ownHeader: Buffer | undefined;
  return function decodeBinary(bytes, out) {
    // Such a header could by chance be read as the first fields. One that names this very schema is no chance.
    if (startsAsSingleObject(bytes)) {
      ownHeader ??= singleObjectHeader(decoder.writer);
      if (ownHeader.equals(bytes.subarray(0, ownHeader.length))) {
        const fix = "Set 'encoding' to 'single-object'.";
        throw new DataError({ reason: "the record is in Avro's single-object encoding", fix });
      }
    }
    try {
      return decoder.decode(bytes, 0, out);
    } catch (error) {
      if (!isDataError(error)) throw error;
      const { reason, column, fix = "If it was written with another schema, give that in 'writer-schema'." } = error;
      const hint = otherFormatHint(bytes);
      throw new DataError({ reason, column, fix: hint ? `${fix} ${hint}` : fix });
    }
  };
}

async function jsonDecoder(decoder: AvroDecoder, { limits }: AvroContext): Promise<Decode> {
  const converter = new JsonToBinary(limits);
  const utf8 = await messageCharset();
  return (bytes, out) => {
    const text = utf8.toText(bytes);
    if (isFailure(text)) throw new DataError({ reason: text.reason, fix: otherFormatHint(bytes) });
    if (text.trim() === '') return null;
    return decoder.decode(
      withinStack(() => converter.message(decoder.writer.root, parseJson(text, 'record', limits))),
      0,
      out,
    );
  };
}

export async function createSerializer(context: AvroContext): Promise<{ serialize(row: Row): Uint8Array }> {
  const { reader, writer = reader ?? derivedSchema(context, false) } = await givenSchemas(context);
  const encode = createAvroEncoder(writer, context);
  if (context.options.encoding === 'binary') return { serialize: (row) => encode(row) };
  if (context.options.encoding === 'single-object') {
    const header = singleObjectHeader(writer);
    return { serialize: (row) => encode(row, header) };
  }
  const limits = { ...context.limits, collectionSize: Infinity };
  return { serialize: (row) => Buffer.from(jsonFromBinary(new AvroInput(encode(row), 0, limits), writer.root)) };
}
