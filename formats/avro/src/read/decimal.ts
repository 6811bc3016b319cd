import { decimalFromUnscaled, orThrow, textReader } from '@rowcast/codec';
import { DataError, limitError, type DataType, type Limits } from '@rowcast/core';
import { textAt } from './text.js';

const bytesInSafeInteger = 6;
const digitsPerByte = 8 * Math.log10(2);
const [minus, point, zero] = Buffer.from('-.0');
/** Room for a sign, a zero, a point and the 38 digits of a DECIMAL. */
const characters = Buffer.alloc(41);

/** Reads the bytes of a decimal with the writer's `scale`, as a DECIMAL, a DOUBLE or a STRING. */
export function decimalReader(
  scale: number,
  column: DataType,
  limits: Limits,
): (bytes: Uint8Array, start: number, end: number) => unknown {
  if (scale > limits.numberDigits) throw limitError('numberDigits', limits);
  if (column.kind === 'STRING') {
    return (bytes, start, end) => decimalFromUnscaled(unscaled(bytes, start, end, limits), scale);
  }

  const read = textReader(column, { limits });
  // Values below the bound need no rounding and cannot overflow.
  const bound = column.kind === 'DECIMAL' && column.scale === scale ? 10n ** BigInt(column.precision) : 0n;
  const smallBound = Math.min(Number(bound), 2 ** 31);
  return function readDecimal(bytes, start, end) {
    const value = unscaled(bytes, start, end, limits);
    if (typeof value === 'number' && Math.abs(value) < smallBound) return smallDecimal(value, scale);
    const text = decimalFromUnscaled(value, scale);
    return value < bound && value > -bound ? text : orThrow(read(text));
  };
}

/** As `decimalFromUnscaled` for a 32-bit value, without printing a number and cutting its text up. */
function smallDecimal(value: number, scale: number): string {
  let at = characters.length;
  let rest = Math.abs(value) | 0;
  for (let place = 0; place <= scale || rest > 0; place++) {
    if (place === scale && scale > 0) characters[--at] = point;
    const next = (rest / 10) | 0;
    characters[--at] = zero + rest - next * 10;
    rest = next;
  }
  if (value < 0) characters[--at] = minus;
  return textAt(characters, at, characters.length - at);
}

/** Big-endian two's complement. */
function unscaled(bytes: Uint8Array, start: number, end: number, limits: Limits): number | bigint {
  if (start === end) throw new DataError({ reason: 'a decimal has no bytes' });
  let at = start;
  const sign = (bytes[at] << 24) >> 31;
  while (at < end && bytes[at] === (sign & 0xff)) at++;
  if (end - at <= bytesInSafeInteger) {
    let value = sign;
    for (; at < end; at++) value = value * 256 + bytes[at];
    return value;
  }
  if ((end - at - 1) * digitsPerByte > limits.numberDigits) throw limitError('numberDigits', limits);
  let value = BigInt(sign);
  for (; at < end; at++) value = (value << 8n) | BigInt(bytes[at]);
  return value;
}
