import {
  DataError,
  DefinitionError,
  type FactoryContext,
  type InferredSchema,
  type RowType,
  type Sample,
} from '@rowcast/core';
import { readHeader } from './container/header.js';
import { givenSchemas, type AvroOptions } from './options.js';
import { avroColumns } from './schema/merge.js';
import { parseAvroSchema } from './schema/parse.js';
import { otherFormatHint } from './signatures.js';

/** Declared columns are fitted to the schema later, when it is known whether they are read or written. */
export async function schemaFromOptions(
  context: FactoryContext<AvroOptions>,
  declared?: RowType,
): Promise<RowType | undefined> {
  const { writer, reader = writer } = await givenSchemas(context);
  return reader && (declared ?? avroColumns([reader], context.options['timestamp_mapping.legacy'], context.limits));
}

/** Takes the columns from the headers of container files. */
export async function inferSchema(sample: Sample, context: FactoryContext<AvroOptions>): Promise<InferredSchema> {
  const { options, limits } = context;
  const given = await schemaFromOptions(context);
  if (given) return { schema: given };
  if (sample.kind === 'messages' || options.encoding !== 'binary') {
    const first = sample.kind === 'messages' && options.encoding !== 'single-object' && sample.messages[0];
    const hint = first && otherFormatHint(first);
    throw new DefinitionError({
      reason: 'bare Avro records do not carry their schema',
      fix: `Declare the columns, or give the schema in 'avro-schema'.${hint ? ` ${hint}` : ''}`,
    });
  }
  const headers = sample.files.map(({ bytes, complete }) =>
    bytes.length > 0 ? readHeader(bytes, complete, limits) : undefined,
  );
  const texts = new Set(headers.flatMap((header) => header?.schema ?? []));
  if (texts.size === 0) throw new DataError({ reason: 'the sample holds no Avro header', fix: 'Declare the columns.' });
  const schemas = await Promise.all([...texts].map((text) => parseAvroSchema(text, limits)));
  return { schema: avroColumns(schemas, options['timestamp_mapping.legacy'], limits) };
}
