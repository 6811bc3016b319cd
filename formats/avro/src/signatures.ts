/** What a container file starts with. */
export const containerMagic = Buffer.from('Obj\x01', 'latin1');

export function startsWithMagic(bytes: Uint8Array): boolean {
  return containerMagic.every((byte, index) => bytes[index] === byte);
}

export const singleObjectMarker = Uint8Array.of(0xc3, 0x01);
/** The marker, and a fingerprint of eight bytes. */
export const singleObjectHeaderSize = 10;

/** Every bare record is put to this test, so the marker is spelt out. */
export function startsAsSingleObject(bytes: Uint8Array): boolean {
  return bytes[0] === 0xc3 && bytes[1] === 0x01 && bytes.length >= singleObjectHeaderSize;
}

/** What to do, if bytes that could not be read look like those of another format. */
export function otherFormatHint(bytes: Uint8Array): string | undefined {
  if (bytes.length >= 5 && bytes[0] === 0 && bytes[1] < 0x80) {
    const id = Buffer.from(bytes.subarray(1, 5)).readInt32BE();
    return `It starts as a Confluent frame does, with schema id ${id}: if it is one, use the format 'avro-confluent'.`;
  }
  if (startsAsSingleObject(bytes)) {
    return "It starts as Avro's single-object encoding does: if it is in that, set 'encoding' to 'single-object'.";
  }
  if (startsWithMagic(bytes)) return 'It starts as a container file does, which only the filesystem connector reads.';
  if (bytes[0] !== 0x7b) return undefined;
  return "It starts as JSON does: if it is, use the format 'json', or for Avro's own JSON set 'encoding' to 'json'.";
}
