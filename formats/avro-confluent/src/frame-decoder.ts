import type { Logger } from '@rowcast/core';
import { findAvroEnd, type AvroDecoder, type AvroFrameDecoder } from '@rowcast/format-avro';
import { withLength } from './bare-bytes.js';
import { frameHeaderSize } from './frame.js';
import { metadataSetter } from './metadata.js';
import type { ConfluentContext } from './options.js';

/** Reads the frames that have the schema `id`. */
export function frameDecoder(id: number, decoder: AvroDecoder, context: ConfluentContext): AvroFrameDecoder {
  const { writer } = decoder;
  const setMetadata = context.metadata?.length ? metadataSetter(context.metadata, id, writer) : undefined;
  const plain: AvroFrameDecoder = {
    writer,
    decode(frame, out) {
      const row = decoder.decode(frame, frameHeaderSize, out);
      if (row === null) return;
      setMetadata?.(row, frame);
      out.collect(row);
    },
  };
  if (writer.type !== 'bytes') return plain;
  if (context.options['bytes-length-prefix']) return { ...plain, formatOptions: { 'bytes-length-prefix': 'true' } };
  return bareBytesDecoder(id, plain, context.logger);
}

function bareBytesDecoder(id: number, plain: AvroFrameDecoder, logger: Logger): AvroFrameDecoder {
  // Any bytes may look as if they had a length, so only the first message is judged.
  let isFirst = true;
  return {
    writer: plain.writer,
    decode(frame, out) {
      if (isFirst && startsWithOwnLength(frame, plain)) {
        logger.warn(
          `A message of the schema "bytes" (id ${id}) starts with its own length, which is read as part of the value. ` +
            "If the writer put the length there, set 'bytes-length-prefix' to true.",
        );
      }
      isFirst = false;
      plain.decode(withLength(frame), out);
    },
  };
}

function startsWithOwnLength(frame: Uint8Array, { writer }: AvroFrameDecoder): boolean {
  try {
    return findAvroEnd(writer, frame, frameHeaderSize) === frame.length;
  } catch {
    return false;
  }
}
