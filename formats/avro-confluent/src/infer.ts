import { DataError, type FactoryContext, type InferredSchema, type RowType, type Sample } from '@rowcast/core';
import { avroColumns, findAvroEnd, nextAvroFrame, type AvroSchema } from '@rowcast/format-avro';
import { frameHeaderSize, schemaIdAt } from './frame.js';
import { givenSchema, subjectOf, type ConfluentOptions } from './options.js';
import { registryClient } from './registry/client.js';
import { avroSchemaOf } from './schemas.js';

type Context = FactoryContext<ConfluentOptions>;

/** Declared columns are fitted to the schema later, when it is known whether they are read or written. */
export async function schemaFromOptions(context: Context, declared?: RowType): Promise<RowType | undefined> {
  const schema = await givenSchema(context);
  return schema && (declared ?? columnsOf([schema], context));
}

/** Takes the columns from the schemas that the sample's frames name. Bad frames are passed over. */
export async function inferSchema(sample: Sample, context: Context): Promise<InferredSchema> {
  const given = await schemaFromOptions(context);
  if (given) return { schema: given };
  const client = await registryClient(context);
  // A sample holds values, never keys.
  const subject = subjectOf({ ...context, role: 'value' }, sample.kind === 'messages' ? sample.topic : undefined);
  const schemas = new Set<AvroSchema>();
  let firstError: DataError | undefined;

  const sources = sample.kind === 'messages' ? sample.messages : sample.files.map((file) => file.bytes);
  for (const bytes of sources) {
    try {
      for (let start: number | undefined = 0; start !== undefined && start < bytes.length;) {
        const registered = await client.schemaOf(schemaIdAt(bytes, start), subject);
        const schema = await avroSchemaOf(registered, context.limits);
        schemas.add(schema);
        const end: number | undefined =
          sample.kind === 'files' ? findAvroEnd(schema, bytes, start + frameHeaderSize) : undefined;
        start = end && nextAvroFrame(bytes, end);
      }
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      firstError ??= error;
    }
  }
  if (schemas.size === 0)
    throw firstError ?? new DataError({ reason: 'the sample holds no record', fix: 'Declare the columns.' });
  return { schema: columnsOf([...schemas], context) };
}

function columnsOf(schemas: readonly AvroSchema[], { options, limits }: Context): RowType {
  return avroColumns(schemas, options['timestamp_mapping.legacy'], limits);
}
