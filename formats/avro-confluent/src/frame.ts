import { DataError } from '@rowcast/core';

export const frameMagic = 0;
/** The magic byte, then the schema's id in four bytes, big-endian. */
export const frameHeaderSize = 5;

export function frameHeader(id: number): Uint8Array {
  const header = Buffer.alloc(frameHeaderSize);
  header.writeInt32BE(id, 1);
  return header;
}

/** The schema id of the frame at `start`. Throws a DataError if there is no frame. */
export function schemaIdAt(bytes: Uint8Array, start: number): number {
  if (bytes[start] !== frameMagic || bytes.length - start < frameHeaderSize) throw notAFrame(bytes[start]);
  return (bytes[start + 1] << 24) | (bytes[start + 2] << 16) | (bytes[start + 3] << 8) | bytes[start + 4];
}

const fixesByFirstByte: Readonly<Record<number, string>> = {
  0x7b: "If the data is JSON, use the format 'json'.",
  0xc3: "If this is Avro's single-object encoding, use the format 'avro' with 'encoding' set to 'single-object'.",
};

function notAFrame(first: number): DataError {
  if (first === frameMagic)
    return new DataError({
      reason: `the record is cut off inside the ${frameHeaderSize} bytes of its Confluent frame`,
    });
  return new DataError({
    reason: `the magic byte is 0x${first.toString(16).padStart(2, '0')}, where a Confluent frame has 0x00`,
    fix: fixesByFirstByte[first] ?? "For Avro without a registry, use the format 'avro'.",
  });
}
