// Under the schema "bytes", Confluent's clients put the bytes right after the header, without Avro's length.
import { frameHeaderSize } from './frame.js';

/** The frame as it would be with the length. */
export function withLength(frame: Uint8Array): Uint8Array {
  const payload = frame.subarray(frameHeaderSize);
  const length: number[] = [];
  let rest = payload.length * 2;
  for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) length.push((rest % 0x80) | 0x80);
  return Buffer.concat([frame.subarray(0, frameHeaderSize), Uint8Array.of(...length, rest), payload]);
}

export function withoutLength(frame: Uint8Array): Uint8Array {
  let last = frameHeaderSize;
  while (frame[last] >= 0x80) last++;
  return Buffer.concat([frame.subarray(0, frameHeaderSize), frame.subarray(last + 1)]);
}
