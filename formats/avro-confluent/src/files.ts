import type { FileReader, FileWriter } from '@rowcast/core';
import { createAvroFrameReader } from '@rowcast/format-avro';
import { prepareDecoders } from './decoders.js';
import { frameHeaderSize, frameMagic, schemaIdAt } from './frame.js';
import { createSerializer } from './messages.js';
import type { ConfluentContext } from './options.js';

/** In a file, nothing but its length tells where a value of the schema "bytes" ends. */
function inFile(context: ConfluentContext): ConfluentContext {
  return { ...context, options: { ...context.options, 'bytes-length-prefix': true } };
}

export async function createFileReader(context: ConfluentContext): Promise<FileReader> {
  const decoders = (await prepareDecoders(inFile(context)))(context.options.subject);
  return createAvroFrameReader(
    {
      magic: frameMagic,
      headerSize: frameHeaderSize,
      decoderAt(bytes, start) {
        const id = schemaIdAt(bytes, start);
        return decoders.get(id) ?? decoders.load(id);
      },
    },
    context.limits,
  );
}

export async function createFileWriter(context: ConfluentContext): Promise<FileWriter> {
  return { ...(await createSerializer(inFile(context))), frame: (records) => Buffer.concat(records) };
}
