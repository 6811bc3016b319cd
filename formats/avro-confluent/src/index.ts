import { defineFormat } from '@rowcast/core';
import { Decoders } from './decoders.js';
import { FrameFileReader } from './file-reader.js';
import { inferSchema, schemaFromOptions } from './infer.js';
import { createDeserializer, createSerializer } from './messages.js';
import { confluentOptions } from './options.js';

/** Avro records in Confluent's frame, which names their schema by its id in a registry. */
export default defineFormat({
  identifier: 'avro-confluent',
  version: 1,
  supportsSchemaDerivation: true,
  options: confluentOptions,
  createDeserializer,
  createSerializer,
  schemaFromOptions,
  inferSchema,
  files: {
    binary: true,
    createReader: async (context) => new FrameFileReader(await Decoders.create(context), context.limits),
    createWriter: async (context) => ({
      ...(await createSerializer(context)),
      frame: (records) => Buffer.concat(records),
    }),
  },
});
