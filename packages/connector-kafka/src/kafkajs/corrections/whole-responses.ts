import type { OnReadOpts } from 'node:net';

const LENGTH_SIZE = 4;
/** The first response lists the broker's API versions, which takes under a kilobyte. */
const MAX_FIRST_RESPONSE = 2 ** 20;

/**
 * Has a socket read each response straight into a buffer of its size. kafkajs gathers chunks and joins them, which
 * allocates and copies every fetched byte twice; and it takes the first bytes of any other protocol for a length of
 * hundreds of megabytes, and waits for those.
 */
export function wholeResponses(deliver: (response: Buffer) => void, fail: (error: Error) => void): OnReadOpts {
  const length = Buffer.alloc(LENGTH_SIZE);
  let target = length;
  let filled = 0;
  let limit = MAX_FIRST_RESPONSE;

  function onFilled(): void {
    if (target !== length) {
      deliver(target);
      [target, filled, limit] = [length, 0, Infinity];
      return;
    }
    const size = length.readInt32BE();
    if (size < LENGTH_SIZE || size > limit) {
      filled = 0;
      return fail(new Error("it does not answer in Kafka's protocol, or expects TLS"));
    }
    target = Buffer.allocUnsafe(LENGTH_SIZE + size);
    length.copy(target);
  }

  return {
    buffer: () => target.subarray(filled),
    callback(count) {
      filled += count;
      if (filled === target.length) onFilled();
      return true;
    },
  };
}
