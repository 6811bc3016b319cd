import type { FileReader, FileWriter } from '@rowcast/core';
import { createMessageDecoder, createSerializer } from '../messages.js';
import type { AvroContext } from '../options.js';
import { createAvroFrameReader } from './file-reader.js';
import { singleObjectFraming } from './single-object.js';

export async function createSingleObjectReader(context: AvroContext): Promise<FileReader> {
  const { decoder, isGiven } = await createMessageDecoder(context);
  return createAvroFrameReader(singleObjectFraming(decoder, isGiven), context.limits);
}

export async function createSingleObjectWriter(context: AvroContext): Promise<FileWriter> {
  return { ...(await createSerializer(context)), frame: (records) => Buffer.concat(records) };
}
