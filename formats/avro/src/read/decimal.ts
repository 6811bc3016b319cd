import { decimalFromUnscaled, orThrow, textReader } from '@rowcast/codec';
import { DataError, limitError, type DataType, type Limits } from '@rowcast/core';
import { intAt, RanOut, sizedEnd, varintEnd } from './primitives.js';
import { textAt } from './text.js';

const bytesInSafeInteger = 6;
const digitsPerByte = 8 * Math.log10(2);
const [minus, point, zero] = Buffer.from('-.0');
/** Room for a sign, a zero, a point and the 38 digits of a DECIMAL. */
const characters = Buffer.alloc(41);

/** A scale takes a few bytes, and could ask for any number of zeros. Past this many, the text has an exponent. */
const mostZeros = 38;

type SpanReader = (bytes: Uint8Array, start: number, end: number) => unknown;

export function holdsDecimals({ kind }: DataType): boolean {
  return kind === 'DECIMAL' || kind === 'DOUBLE' || kind === 'STRING';
}

/** Reads the bytes of a decimal with the writer's `scale`, for a column that `holdsDecimals`. */
export function decimalReader(scale: number, column: DataType, limits: Limits): SpanReader {
  if (Math.abs(scale) > limits.numberDigits) throw limitError('numberDigits', limits);
  if (scale < 0) {
    const read = anyScaleReader(column, limits);
    return (bytes, start, end) => read(scale, bytes, start, end);
  }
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

/** Reads an unscaled value whose scale comes with it, for a column that `holdsDecimals`. */
export function anyScaleReader(
  column: DataType,
  limits: Limits,
): (scale: number, bytes: Uint8Array, start: number, end: number) => unknown {
  const read = textReader(column, { limits });
  return function readAnyScale(scale, bytes, start, end) {
    return orThrow(read(decimalText(unscaled(bytes, start, end, limits), scale)));
  };
}

function decimalText(value: number | bigint, scale: number): string {
  const zeros = scale < 0 ? -scale : scale - String(value).replace('-', '').length;
  if (zeros > mostZeros) return `${value}E${-scale}`;
  return scale < 0 ? String(BigInt(value) * 10n ** BigInt(zeros)) : decimalFromUnscaled(value, scale);
}

/** The bytes of a `big-decimal` hold two Avro values: the bytes of the unscaled value, and the scale as an int. */
export function bigDecimalReader(column: DataType, limits: Limits): SpanReader {
  const read = anyScaleReader(column, limits);
  return function readBigDecimal(bytes, start, end) {
    try {
      const scaleStart = sizedEnd(bytes, start, end);
      if (varintEnd(bytes, scaleStart, end) === end) {
        return read(intAt(bytes, scaleStart, end), bytes, varintEnd(bytes, start, end), scaleStart);
      }
    } catch (error) {
      if (!(error instanceof RanOut)) throw error;
    }
    throw new DataError({
      reason: 'the bytes of a big-decimal are not an unscaled value and a scale',
      fix: 'To read them as they are, declare the column as BYTES.',
    });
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
