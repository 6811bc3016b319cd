import { defineFormat } from '@rowcast/core';
import { createFileReader, createFileWriter } from './files.js';
import { inferSchema, schemaFromOptions } from './infer.js';
import { createDeserializer, createSerializer } from './messages.js';
import { confluentMetadata } from './metadata.js';
import { confluentOptions } from './options.js';

/** Avro records in Confluent's frame, which names their schema by its id in a registry. */
export default defineFormat({
  identifier: 'avro-confluent',
  version: 1,
  supportsSchemaDerivation: true,
  exactRows: true,
  options: confluentOptions,
  metadata: confluentMetadata,
  usesMessageContext: true,
  createDeserializer,
  createSerializer,
  schemaFromOptions,
  inferSchema,
  files: { binary: true, createReader: createFileReader, createWriter: createFileWriter },
});
