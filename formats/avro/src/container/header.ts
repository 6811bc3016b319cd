import { DataError, limitError, type Limits } from '@rowcast/core';
import { isDataError } from '../errors.js';
import { AvroInput } from '../read/input.js';
import { RanOut, sizedEnd } from '../read/primitives.js';
import { containerMagic, otherFormatHint, singleObjectHeaderSize } from '../signatures.js';
import { AvroOutput } from '../write/output.js';

export const syncSize = 16;

/** What a container file says before its first block. */
export interface Header {
  /** The JSON of the writer's schema. */
  readonly schema: string;
  readonly codec: string;
  /** The marker that ends the header and each block. */
  readonly sync: Uint8Array;
}

export function writeHeader({ schema, codec, sync }: Header): Uint8Array {
  const output = new AvroOutput();
  const metadata = Object.entries({ 'avro.schema': schema, 'avro.codec': codec });
  output.raw(containerMagic);
  output.startItems(metadata.length);
  metadata.flat().forEach((text) => output.string(text));
  output.endItems();
  output.raw(sync);
  return output.finish();
}

/** Gives undefined if `bytes` end first and more may come. */
export function readHeader(bytes: Uint8Array, isAll: boolean, limits: Limits): (Header & { size: number }) | undefined {
  // Enough bytes to tell what else the file might be.
  if (bytes.length < singleObjectHeaderSize && !isAll) return undefined;
  if (containerMagic.some((byte, index) => index < bytes.length && bytes[index] !== byte)) {
    throw new DataError({ reason: 'this is not an Avro container file', fix: otherFormatHint(bytes) });
  }
  const input = new AvroInput(bytes.subarray(0, limits.recordSize), 0, { ...limits, collectionSize: Infinity });
  try {
    input.skip(containerMagic.length);
    let schema: string | undefined;
    let codec = 'null';
    for (let left = input.count(2); left > 0; left = left - 1 || input.count(2)) {
      const key = input.string();
      if (key === 'avro.schema') schema = input.string();
      else if (key === 'avro.codec') codec = input.string();
      else input.position = sizedEnd(input.bytes, input.position, input.end);
    }
    if (schema === undefined) throw new DataError({ reason: 'it has no schema' });
    return { schema, codec, sync: input.copy(syncSize), size: input.position };
  } catch (error) {
    if (!isDataError(error)) throw error;
    if (!(error instanceof RanOut))
      throw new DataError({ reason: `the header of the Avro file is damaged: ${error.reason}` });
    if (bytes.length > limits.recordSize) throw limitError('recordSize', limits);
    if (isAll) throw new DataError({ reason: 'the Avro file is cut off inside its header' });
    return undefined;
  }
}
