import { DataError } from '@rowcast/core';

/** A zero byte, then the schema's id in four bytes, big-endian. */
export const frameHeaderSize = 5;

export function frameHeader(id: number): Uint8Array {
  const header = Buffer.alloc(frameHeaderSize);
  header.writeInt32BE(id, 1);
  return header;
}

/** The schema id of the frame at `start`. Throws a DataError if there is no frame. */
export function schemaIdAt(bytes: Uint8Array, start: number): number {
  if (bytes[start] !== 0 || bytes.length - start < frameHeaderSize) throw notAFrame(bytes[start]);
  return (bytes[start + 1] << 24) | (bytes[start + 2] << 16) | (bytes[start + 3] << 8) | bytes[start + 4];
}

function notAFrame(first: number): DataError {
  if (first === 0)
    return new DataError({
      reason: `the record is cut off inside the ${frameHeaderSize} bytes of its Confluent frame`,
    });
  return new DataError({
    reason: `the magic byte is 0x${first.toString(16).padStart(2, '0')}, where a Confluent frame has 0x00`,
    fix:
      first === 0x7b
        ? "If the data is JSON, use the format 'json'."
        : "For Avro without a registry, use the format 'avro'.",
  });
}

/** In a file, Flink and the console tools put a line feed after each frame. No frame starts with one. */
export function nextFrameAt(bytes: Uint8Array, start: number): number {
  let at = start;
  while (at < bytes.length && bytes[at] === 0x0a) at++;
  return at;
}
