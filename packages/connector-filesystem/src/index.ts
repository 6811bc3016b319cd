import { defineConnector } from '@rowcast/core';
import { options, translateOptions } from './options.js';
import { metadataSpecs } from './read/metadata.js';
import { createRecordDecoder } from './read/record-decoder.js';
import { sample } from './read/sample.js';
import { createSource } from './read/source.js';
import { createSink } from './write/sink.js';

/** Reads and writes files, folders and the standard streams, in any format. */
export default defineConnector({
  identifier: 'filesystem',
  version: 1,
  options,
  metadata: metadataSpecs,
  translateOptions,
  createSource,
  createSink,
  sample,
  createRecordDecoder,
});
