import { createHash } from 'node:crypto';
import type { Message } from './outcome.js';
import type { KnownMessage } from './specimens.js';

export const count = (length: number): number[] => [...Array(length).keys()];

/** The same on every run, so that a failure can be repeated. */
export function noise(seed: number, length: number): Uint8Array {
  return Uint8Array.from(createHash('sha512').update(String(seed)).digest().subarray(0, length));
}

function damage(bytes: Uint8Array, seed: number): Uint8Array {
  const [high, low, byte] = noise(seed, 3);
  return bytes.map((old, index) => (index === (high * 256 + low) % bytes.length ? byte : old));
}

/** Makes bad messages of valid ones, whose headers they keep so that the format gets as far as the bytes. */
export type BadMessages = (valid: readonly KnownMessage[]) => Message[];

const withBytes = (valid: Message | undefined, all: readonly (Uint8Array | null)[]): Message[] =>
  all.map((bytes) => ({ bytes, headers: valid?.headers, ...(valid?.topic !== undefined && { topic: valid.topic }) }));

export const emptyMessages: BadMessages = ([valid]) => withBytes(valid, [null, new Uint8Array(0)]);

export const cutOffMessages: BadMessages = (valid) =>
  valid.flatMap((message) => {
    const { bytes } = message;
    return withBytes(
      message,
      count(Math.min(bytes.length, 200)).flatMap((at) => [bytes.slice(0, at), bytes.slice(at)]),
    );
  });

export const damagedMessages: BadMessages = (valid) =>
  valid.flatMap((message) =>
    withBytes(
      message,
      count(40).map((seed) => damage(message.bytes, seed)),
    ),
  );

export const randomMessages: BadMessages = ([valid]) =>
  withBytes(
    valid,
    count(100).map((seed) => noise(seed, 1 + (seed % 40))),
  );
