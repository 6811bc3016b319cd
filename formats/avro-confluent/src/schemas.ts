import { DataError, quote, type Limits } from '@rowcast/core';
import { parseAvroSchema, type AvroSchema } from '@rowcast/format-avro';
import type { RegisteredSchema } from './registry/client.js';

const parsed = new WeakMap<RegisteredSchema, Promise<AvroSchema>>();

/** Parses what the registry holds, once. Rejects with a DataError if that is no valid Avro. */
export function avroSchemaOf(registered: RegisteredSchema, limits: Limits): Promise<AvroSchema> {
  const schema = parsed.get(registered) ?? parse(registered, limits);
  parsed.set(registered, schema);
  return schema;
}

async function parse({ id, type, text, references }: RegisteredSchema, limits: Limits): Promise<AvroSchema> {
  if (type !== 'AVRO') throw new DataError({ reason: `the schema with id ${id} is ${quote(type)}, not Avro` });
  return parseAvroSchema(text, limits, references);
}
