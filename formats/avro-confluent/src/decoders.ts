import { DataError } from '@rowcast/core';
import { AvroDecoder, deriveAvroSchema, type AvroSchema } from '@rowcast/format-avro';
import { givenSchema, type ConfluentContext } from './options.js';
import { registryClient, type RegistryClient } from './registry/client.js';

/** An id that the registry lacks may be given out later, so it is asked for again after this many milliseconds. */
const refusalLifetime = 60_000;
/** Noise has any number of ids. */
const refusalsKept = 1000;

/** A decoder for each schema id that has been met. */
export class Decoders {
  private readonly decoders = new Map<number, AvroDecoder>();
  private readonly refusals = new Map<number, { readonly error: DataError; readonly until: number }>();

  private constructor(
    private readonly client: RegistryClient,
    private readonly reader: AvroSchema | undefined,
    private readonly context: ConfluentContext,
  ) {}

  /** Refuses columns that no writer's schema could fit. */
  static async create(context: ConfluentContext): Promise<Decoders> {
    const reader = await givenSchema(context);
    const writer = reader ?? deriveAvroSchema(context.schema, { legacyTimestamps: true, published: false });
    const { misfit } = new AvroDecoder(writer, reader, context);
    if (misfit) throw misfit;
    return new Decoders(await registryClient(context), reader, context);
  }

  /** Undefined if the id must be loaded first. Throws a DataError for one that has just been found to be bad. */
  get(id: number): AvroDecoder | undefined {
    const decoder = this.decoders.get(id);
    if (decoder) return decoder;
    const refusal = this.refusals.get(id);
    if (refusal && performance.now() < refusal.until) throw refusal.error;
    return undefined;
  }

  async load(id: number): Promise<AvroDecoder> {
    try {
      const decoder = new AvroDecoder(await this.client.schemaOf(id), this.reader, this.context);
      this.decoders.set(id, decoder);
      return decoder;
    } catch (error) {
      if (error instanceof DataError) {
        if (this.refusals.size >= refusalsKept) this.refusals.clear();
        this.refusals.set(id, { error, until: performance.now() + refusalLifetime });
      }
      throw error;
    }
  }
}
