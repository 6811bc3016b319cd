import { DataError } from '@rowcast/core';
import { AvroDecoder, deriveAvroSchema, type AvroFrameDecoder, type AvroSchema } from '@rowcast/format-avro';
import { frameDecoder } from './frame-decoder.js';
import { givenSchema, type ConfluentContext } from './options.js';
import { registryClient, type RegistryClient } from './registry/client.js';
import { avroSchemaOf } from './schemas.js';

/** Makes the decoders for the ids under one subject. */
export type DecodersFor = (subject: string | undefined) => Decoders;

/** Refuses columns that no writer's schema could fit. */
export async function prepareDecoders(context: ConfluentContext): Promise<DecodersFor> {
  const reader = await givenSchema(context);
  const writer = reader ?? deriveAvroSchema(context.schema, { legacyTimestamps: true, published: false });
  const { misfit } = new AvroDecoder(writer, reader, context);
  if (misfit) throw misfit;
  const client = await registryClient(context);
  return (subject) => new Decoders(client, subject, reader, context);
}

/** A decoder for each schema id that has been met under a subject. */
export class Decoders {
  private readonly decoders = new Map<number, AvroFrameDecoder>();
  /** The ids of schemas that are no valid Avro. */
  private readonly unusable = new Map<number, DataError>();

  constructor(
    private readonly client: RegistryClient,
    private readonly subject: string | undefined,
    private readonly reader: AvroSchema | undefined,
    private readonly context: ConfluentContext,
  ) {}

  /** Undefined if the id must be loaded first. Throws a DataError for one that is known to be bad. */
  get(id: number): AvroFrameDecoder | undefined {
    const decoder = this.decoders.get(id);
    if (decoder) return decoder;
    const refusal = this.unusable.get(id) ?? this.client.refusalOf(id, this.subject);
    if (refusal) throw refusal;
    return undefined;
  }

  async load(id: number): Promise<AvroFrameDecoder> {
    const registered = await this.client.schemaOf(id, this.subject);
    try {
      const writer = await avroSchemaOf(registered, this.context.limits);
      const decoder = frameDecoder(id, new AvroDecoder(writer, this.reader, this.context), this.context);
      this.decoders.set(id, decoder);
      return decoder;
    } catch (error) {
      if (error instanceof DataError) this.unusable.set(id, error);
      throw error;
    }
  }
}
