// A format in plain JavaScript has no compiler to hold it to the interfaces. These are the slips that would otherwise
// lose rows or write wrong bytes in silence. They are TypeErrors, so that no record is blamed.
import { types } from 'node:util';
import type { Collector } from './collector.js';
import { forwardCollector } from './forward-collector.js';

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (isThenable(value)) return 'a promise';
  return Array.isArray(value) ? 'an array' : typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** `Promise.all` gives an array of nothing, which is no slip. */
function mayHoldRows(result: unknown): boolean {
  return Array.isArray(result) ? result.some((item) => item != null) : typeof result === 'object' && result !== null;
}

/** What a `serialize` of `subject` has returned, if it is bytes. */
export function expectBytes(value: unknown, subject: string): Uint8Array {
  if (value instanceof Uint8Array || types.isUint8Array(value)) return value;
  const fix = typeof value === 'string' ? '; use Buffer.from(text)' : '';
  throw new TypeError(`${subject} returned ${kindOf(value)} from serialize, in place of bytes${fix}`);
}

export function expectRow(value: unknown, subject: string): void {
  if (typeof value === 'object' && value !== null && !Array.isArray(value) && !isThenable(value)) return;
  throw new TypeError(`${subject} collected ${kindOf(value)} in place of a row, which is an object of the columns`);
}

/**
 * Calls a user's `deserialize`, and gives undefined or a native promise whatever that returns. One that returns its
 * values in place of collecting them, or that collects after it has ended, gets a TypeError that names `subject`.
 * It is watched only until it has collected in the right way, and `check` sees what it collects until then.
 */
export function guardDeserializer<Input, T>(
  deserializer: { deserialize(input: Input, out: Collector<T>): unknown },
  subject: string,
  check?: (collected: T, subject: string) => void,
): (input: Input, out: Collector<T>) => void | Promise<void> {
  let hasCollected = false;

  function watch(input: Input, out: Collector<T>): void | Promise<void> {
    let isOver = false;
    const watched = forwardCollector(out, (value: T) => {
      if (isOver) throw new TypeError(`${subject} collected after deserialize had ended; return a promise to wait`);
      check?.(value, subject);
      hasCollected = true;
      return value;
    });
    const end = (result: unknown): void => {
      isOver = true;
      if (hasCollected || !mayHoldRows(result)) return;
      throw new TypeError(`${subject} returned ${kindOf(result)} from deserialize; pass each row to out.collect`);
    };
    const result = deserializer.deserialize(input, watched);
    return isThenable(result) ? Promise.resolve(result).then(end) : end(result);
  }

  return (input, out) => {
    if (!hasCollected) return watch(input, out);
    const result = deserializer.deserialize(input, out);
    return result !== undefined && isThenable(result) ? (Promise.resolve(result) as Promise<void>) : undefined;
  };
}
