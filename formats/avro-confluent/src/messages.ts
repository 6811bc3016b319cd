import { DefinitionError, type Collector, type Deserializer, type Row } from '@rowcast/core';
import { createAvroEncoder, deriveAvroSchema } from '@rowcast/format-avro';
import { withoutLength } from './bare-bytes.js';
import { prepareDecoders, type Decoders } from './decoders.js';
import { frameHeader, schemaIdAt } from './frame.js';
import { givenSchema, subjectOf, type ConfluentContext } from './options.js';
import { registryClient } from './registry/client.js';

export async function createDeserializer(context: ConfluentContext): Promise<Deserializer> {
  const decodersFor = await prepareDecoders(context);
  // Each topic of a table has its own subject, and so perhaps its own context.
  const bySubject = new Map<string | undefined, Decoders>();
  let topic: string | undefined;
  let decoders = decodersOf(topic);

  function decodersOf(topic = context.topic): Decoders {
    const subject = subjectOf(context, topic);
    if (!bySubject.has(subject)) bySubject.set(subject, decodersFor(subject));
    return bySubject.get(subject)!;
  }

  return {
    deserialize(bytes, out, message) {
      if (bytes.length === 0) return;
      if (message?.topic !== topic) decoders = decodersOf((topic = message?.topic));
      const id = schemaIdAt(bytes, 0);
      const decoder = decoders.get(id);
      return decoder ? decoder.decode(bytes, out) : loadAndDecode(decoders, id, bytes, out);
    },
  };
}

async function loadAndDecode(decoders: Decoders, id: number, frame: Uint8Array, out: Collector): Promise<void> {
  (await decoders.load(id)).decode(frame, out);
}

export async function createSerializer(
  context: ConfluentContext,
): Promise<{ open(): Promise<void>; serialize(row: Row): Uint8Array }> {
  const { options } = context;
  const subject = subjectOf(context, context.topic) ?? '';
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
  const isBare = writer.type === 'bytes' && !options['bytes-length-prefix'];
  let header: Uint8Array | undefined;
  return {
    async open() {
      header = frameHeader(await client.idOf(subject, writer.text));
    },
    serialize(row) {
      if (!header) throw new TypeError('The avro-confluent serializer was used before it was opened.');
      const frame = encode(row, header);
      return isBare ? withoutLength(frame) : frame;
    },
  };
}
