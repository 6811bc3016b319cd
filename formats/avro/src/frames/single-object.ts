// Avro's single-object encoding: a marker of two bytes, the fingerprint of the schema, then one binary record.
import { DataError } from '@rowcast/core';
import { withinStack } from '../errors.js';
import type { AvroDecoder } from '../read/decoder.js';
import type { AvroSchema } from '../schema/avro-type.js';
import { fingerprintOf } from '../schema/fingerprint.js';
import { otherFormatHint, singleObjectHeaderSize, singleObjectMarker, startsAsSingleObject } from '../signatures.js';
import type { AvroFrameDecoder, AvroFraming } from './file-reader.js';

export function singleObjectHeader(schema: AvroSchema): Buffer {
  return Buffer.concat([singleObjectMarker, withinStack(() => fingerprintOf(schema))]);
}

/**
 * A fingerprint covers the names of the records, which a table's columns do not tell. So it is checked only if the
 * schema `isGiven`.
 */
export function singleObjectFraming(decoder: AvroDecoder, isGiven: boolean): SingleObjectFraming {
  const expected = isGiven ? singleObjectHeader(decoder.writer) : singleObjectMarker;
  const frameDecoder: AvroFrameDecoder = {
    writer: decoder.writer,
    decode(frame, out) {
      const row = decoder.decode(frame, singleObjectHeaderSize, out);
      if (row !== null) out.collect(row);
    },
  };
  return {
    magic: singleObjectMarker[0],
    headerSize: singleObjectHeaderSize,
    decoderAt(bytes, start) {
      let isRight = bytes.length - start >= singleObjectHeaderSize;
      for (let at = 0; isRight && at < expected.length; at++) isRight = bytes[start + at] === expected[at];
      if (!isRight) throw wrongHeader(bytes.subarray(start), expected);
      return frameDecoder;
    },
  };
}

interface SingleObjectFraming extends AvroFraming {
  decoderAt(bytes: Uint8Array, start: number): AvroFrameDecoder;
}

function wrongHeader(frame: Uint8Array, expected: Uint8Array): DataError {
  if (!startsAsSingleObject(frame)) {
    return new DataError({
      reason: "the record does not start with the header of Avro's single-object encoding",
      fix: otherFormatHint(frame) ?? "For bare records, set 'encoding' to 'binary'.",
    });
  }
  const [found, wanted] = [frame, expected].map((header) =>
    Buffer.from(header.subarray(singleObjectMarker.length, singleObjectHeaderSize)).toString('hex'),
  );
  return new DataError({
    reason: `the record was written with another schema: its fingerprint is ${found}, not ${wanted}`,
    fix: "Give the schema that it was written with in 'writer-schema'.",
  });
}
