import {
  DefinitionError,
  type FactoryContext,
  type FormatContext,
  type OptionSpecs,
  type OptionValues,
} from '@rowcast/core';
import type { AvroSchema } from './schema/avro-type.js';
import { deriveAvroSchema } from './schema/derive.js';
import { loadAvroSchema, loadWriterSchema } from './schema/load.js';

export const avroOptions = {
  'avro-schema': {
    type: 'string',
    doc: 'The Avro schema, as JSON or as the path of a file. Without it, the schema is derived from the columns.',
  },
  'writer-schema': {
    type: 'string',
    doc: 'The schema that messages were written with, if that is another: JSON or a path. A container file states its own.',
  },
  encoding: {
    type: 'choice',
    values: ['binary', 'json', 'single-object'],
    default: 'binary',
    doc: "Which of Avro's encodings the records are in. Only with `binary` is a file a container.",
  },
  codec: {
    type: 'choice',
    values: ['null', 'deflate', 'snappy', 'zstandard'],
    default: 'snappy',
    doc: 'The compression of the container files that are written. A file that is read states its own.',
  },
  'timestamp_mapping.legacy': {
    type: 'boolean',
    default: true,
    doc: 'Whether `timestamp-millis` stands for TIMESTAMP(3), as by default in Flink. If false, that is `local-timestamp-millis`.',
  },
  'record-class': {
    type: 'string',
    doc: 'Names a Java class in legacy Flink tables. It is ignored beside `avro-schema`, and refused without it.',
  },
} as const satisfies OptionSpecs;

export type AvroOptions = OptionValues<typeof avroOptions>;
export type AvroContext = FormatContext<AvroOptions>;

/** The schemas that the options give. */
export async function givenSchemas(
  context: FactoryContext<AvroOptions>,
): Promise<{ reader?: AvroSchema; writer?: AvroSchema }> {
  const { 'avro-schema': reader, 'writer-schema': writer, 'record-class': recordClass } = context.options;
  if (recordClass !== undefined && reader === undefined) {
    throw new DefinitionError({
      reason: "'record-class' names a Java class, which rowcast cannot load",
      fix: "Give the schema of that class in 'avro-schema'.",
    });
  }
  return {
    reader: reader === undefined ? undefined : await loadAvroSchema(reader, context),
    writer: writer === undefined ? undefined : await loadWriterSchema(writer, context),
  };
}

export function derivedSchema({ schema, options }: AvroContext, published: boolean): AvroSchema {
  return deriveAvroSchema(schema, { legacyTimestamps: options['timestamp_mapping.legacy'], published });
}
