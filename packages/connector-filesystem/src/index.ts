import { defineConnector } from '@rowcast/core';
import { options, translateOptions } from './options.js';
import { metadataSpecs } from './read/metadata.js';

/** Reads and writes files, folders and the standard streams, in any format. */
export default defineConnector({
  identifier: 'filesystem',
  version: 1,
  options,
  metadata: metadataSpecs,
  translateOptions,
  createSource: async (context) => (await import('./read/source.js')).createSource(context),
  createSink: async (context) => (await import('./write/sink.js')).createSink(context),
  sample: async (context, maxBytes) => (await import('./read/sample.js')).sample(context, maxBytes),
  createRecordDecoder: async (context) => (await import('./read/record-decoder.js')).createRecordDecoder(context),
});
