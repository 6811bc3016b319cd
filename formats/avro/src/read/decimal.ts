import { decimalFromUnscaled, orThrow, textReader } from '@rowcast/codec';
import { DataError, limitError, type DataType, type Limits } from '@rowcast/core';
import type { AvroInput } from './input.js';

const bytesInSafeInteger = 6;
const digitsPerByte = 8 * Math.log10(2);

/** Reads `size` bytes of a decimal with the writer's `scale`, as a DECIMAL, a DOUBLE or a STRING. */
export function decimalReader(
  scale: number,
  column: DataType,
  limits: Limits,
): (input: AvroInput, size: number) => unknown {
  if (scale > limits.numberDigits) throw limitError('numberDigits', limits);
  if (column.kind === 'STRING') return (input, size) => decimalFromUnscaled(unscaled(input, size), scale);

  const read = textReader(column, { limits });
  // Values below the bound need no rounding and cannot overflow.
  const bound = column.kind === 'DECIMAL' && column.scale === scale ? 10n ** BigInt(column.precision) : 0n;
  const numberBound = Number(bound);
  return function readDecimal(input, size) {
    const value = unscaled(input, size);
    const text = decimalFromUnscaled(value, scale);
    const fits = typeof value === 'number' ? Math.abs(value) < numberBound : value < bound && value > -bound;
    return fits ? text : orThrow(read(text));
  };
}

/** Big-endian two's complement. */
function unscaled(input: AvroInput, size: number): number | bigint {
  if (size === 0) throw new DataError({ reason: 'a decimal has no bytes' });
  const { bytes, limits } = input;
  let at = input.take(size);
  const end = at + size;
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
