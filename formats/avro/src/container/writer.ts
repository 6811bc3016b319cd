import type { FileWriter } from '@rowcast/core';
import { derivedSchema, givenSchemas, type AvroContext } from '../options.js';
import { createAvroEncoder } from '../write/encoder.js';
import { AvroOutput } from '../write/output.js';
import { loadCodec } from './codecs.js';
import { syncSize, writeHeader } from './header.js';

/** A block is closed once it has this many bytes, as in Java. It is also what one damaged byte can cost. */
const blockSize = 64_000;

export async function createContainerWriter(context: AvroContext): Promise<FileWriter> {
  const { reader, writer = reader ?? derivedSchema(context, true) } = await givenSchemas(context);
  const encode = createAvroEncoder(writer, context);
  const codec = await loadCodec(context.options.codec);
  const sync = crypto.getRandomValues(new Uint8Array(syncSize));
  const output = new AvroOutput();
  return {
    header: () => writeHeader({ schema: writer.text, codec: context.options.codec, sync }),
    serialize: (row) => encode(row),
    async frame(records) {
      output.begin();
      for (const block of blocksOf(records)) {
        const stored = await codec.compress(Buffer.concat(block));
        output.long(block.length);
        output.sized(stored);
        output.raw(sync);
      }
      return output.finish();
    },
  };
}

function* blocksOf(records: readonly Uint8Array[]): Iterable<readonly Uint8Array[]> {
  for (let start = 0, end = 0; start < records.length; start = end) {
    for (let size = 0; end < records.length && size < blockSize; end++) size += records[end].length;
    yield records.slice(start, end);
  }
}
