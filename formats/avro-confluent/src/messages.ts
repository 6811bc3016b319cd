import { DefinitionError, type Collector, type Deserializer, type Row } from '@rowcast/core';
import { createAvroEncoder, deriveAvroSchema, type AvroDecoder } from '@rowcast/format-avro';
import { Decoders } from './decoders.js';
import { frameHeader, frameHeaderSize, schemaIdAt } from './frame.js';
import { givenSchema, type ConfluentContext } from './options.js';
import { registryClient } from './registry/client.js';

export async function createDeserializer(context: ConfluentContext): Promise<Deserializer> {
  const decoders = await Decoders.create(context);
  return {
    deserialize(bytes, out) {
      if (bytes.length === 0) return;
      const id = schemaIdAt(bytes, 0);
      const decoder = decoders.get(id);
      return decoder ? decodeFrame(decoder, bytes, out) : loadAndDecode(decoders, id, bytes, out);
    },
  };
}

async function loadAndDecode(decoders: Decoders, id: number, frame: Uint8Array, out: Collector): Promise<void> {
  decodeFrame(await decoders.load(id), frame, out);
}

export function decodeFrame(decoder: AvroDecoder, frame: Uint8Array, out: Collector): void {
  const row = decoder.decode(frame, frameHeaderSize);
  if (row !== null) out.collect(row);
}

export async function createSerializer(
  context: ConfluentContext,
): Promise<{ open(): Promise<void>; serialize(row: Row): Uint8Array }> {
  const { options, topic, role } = context;
  const subject = options.subject ?? (topic === undefined ? '' : `${topic}-${role}`);
  // In an address, `.` and `..` would name another resource, however they are escaped.
  if (/^\.{0,2}$/.test(subject)) {
    throw new DefinitionError({
      reason: 'there is no subject to write under',
      fix: "Set the format's 'subject'. Only a table with a single topic has a default.",
    });
  }
  const legacyTimestamps = options['timestamp_mapping.legacy'];
  const writer =
    (await givenSchema(context)) ?? deriveAvroSchema(context.schema, { legacyTimestamps, published: true });
  const encode = createAvroEncoder(writer, context);
  const client = await registryClient(context);
  let header: Uint8Array | undefined;
  return {
    async open() {
      header = frameHeader(await client.idOf(subject, writer));
    },
    serialize(row) {
      if (!header) throw new TypeError('The avro-confluent serializer was used before it was opened.');
      return encode(row, header);
    },
  };
}
