import { defineFormat } from '@rowcast/core';
import { csvOptions } from './options.js';
import { schemaFromOptions } from './schema.js';

/** The `csv` format. Each of its parts is loaded when it is first used. */
const csvFormat = defineFormat({
  identifier: 'csv',
  version: 1,
  supportsSchemaDerivation: true,
  options: csvOptions,
  supportedTypes: [
    ...(['BOOLEAN', 'TINYINT', 'SMALLINT', 'INT', 'BIGINT', 'FLOAT', 'DOUBLE', 'DECIMAL', 'STRING', 'BYTES'] as const),
    ...(['DATE', 'TIME', 'TIMESTAMP', 'TIMESTAMP_LTZ', 'ARRAY', 'ROW', 'NULL'] as const),
  ],
  files: {
    recognize: ({ extension, head }) =>
      ['csv', 'tsv'].includes(extension) ? 'certain' : head.includes(0) ? undefined : 'possible',
    createReader: async (context) => (await import('./files/file-reader.js')).createFileReader(context),
    createWriter: async (context) => (await import('./write/writers.js')).createFileWriter(context),
  },
  createDeserializer: async (context) => (await import('./read/deserializer.js')).createDeserializer(context),
  createSerializer: async (context) => (await import('./write/writers.js')).createSerializer(context),
  schemaFromOptions: ({ options }) => schemaFromOptions(options),
  inferSchema: async (sample, context) => (await import('./infer/infer-schema.js')).inferSchema(sample, context),
});

export default csvFormat;
