import { unscaledOf } from '@rowcast/codec';
import { DataError, limitError, quote, type Limits } from '@rowcast/core';
import { AvroOutput } from './output.js';

/** Text this long has a value below 2^47, which takes at most six bytes. */
const shortDecimal = 14;
const minus = 0x2d;
const zero = 0x30;

interface DecimalTarget {
  readonly precision: number;
  readonly scale: number;
  /** Undefined for bytes, where a value takes as few as it can. */
  readonly size: number | undefined;
}

/** Writes a DECIMAL as rows hold it, with `scale` digits after its point. No digit is rounded away. */
export function decimalWriter(scale: number, target: DecimalTarget): (output: AvroOutput, value: string) => void {
  const bound = 10n ** BigInt(target.precision);
  const shortBound = scale === target.scale ? Number(bound) : 0;
  const factor = 10n ** BigInt(Math.abs(target.scale - scale));

  function rescale(value: string): bigint {
    const given = unscaledOf(value);
    const unscaled = scale <= target.scale ? given * factor : given / factor;
    if (unscaled < bound && unscaled > -bound && (scale <= target.scale || unscaled * factor === given))
      return unscaled;
    throw new DataError({
      reason: `${quote(value)} does not fit in the Avro decimal(${target.precision}, ${target.scale})`,
      fix: 'Widen the decimal in the schema, or round the value with CAST.',
    });
  }

  return function writeDecimal(output, value) {
    const short = value.length <= shortDecimal ? unscaledNumber(value) : Infinity;
    if (Math.abs(short) < shortBound) writeNumber(output, short, target.size);
    else writeBigint(output, rescale(value), target.size);
  };
}

const decimalPattern = /^([+-]?\d+)(?:\.(\d+))?(?:[eE]([+-]?\d{1,9}))?$/;

/** Takes a DECIMAL as rows hold it, or the text that such a number is read as. */
function scaledNumber(text: string, limits: Limits): { unscaled: bigint; scale: number } {
  const [, whole, fraction = '', exponent = '0'] = decimalPattern.exec(text) ?? [];
  if (whole === undefined) throw new DataError({ reason: `${quote(text)} is not a decimal number` });
  if (whole.length + fraction.length > limits.numberDigits + 1) throw limitError('numberDigits', limits);
  return { unscaled: BigInt(whole + fraction), scale: fraction.length - Number(exponent) };
}

/** For a record that `isDecimal`. */
export function decimalRecordWriter(limits: Limits): (output: AvroOutput, value: string) => void {
  return function writeDecimalRecord(output, value) {
    const { unscaled, scale } = scaledNumber(value, limits);
    output.int(scale);
    writeBigint(output, unscaled, undefined);
  };
}

export function bigDecimalWriter(limits: Limits): (output: AvroOutput, value: string) => void {
  const content = new AvroOutput();
  return function writeBigDecimal(output, value) {
    const { unscaled, scale } = scaledNumber(value, limits);
    content.begin();
    writeBigint(content, unscaled, undefined);
    content.int(scale);
    output.sized(content.finish());
  };
}

function unscaledNumber(text: string): number {
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - zero;
    if (digit >= 0) value = value * 10 + digit;
  }
  return text.charCodeAt(0) === minus ? -value : value;
}

/** Big-endian two's complement, as in the next function. */
function writeNumber(output: AvroOutput, value: number, fixedSize: number | undefined): void {
  let size = fixedSize ?? 1;
  if (fixedSize === undefined) {
    for (let room = 128; value >= room || value < -room; room *= 256) size++;
    output.int(size);
  }
  output.reserve(size);
  const { bytes, position } = output;
  for (let at = size - 1, rest = value; at >= 0; at--, rest = Math.floor(rest / 256)) bytes[position + at] = rest;
  output.position += size;
}

function writeBigint(output: AvroOutput, value: bigint, fixedSize: number | undefined): void {
  const size = fixedSize ?? ((value < 0n ? ~value : value).toString(2).length >> 3) + 1;
  if (fixedSize === undefined) output.int(size);
  output.raw(
    Buffer.from(
      BigInt.asUintN(size * 8, value)
        .toString(16)
        .padStart(size * 2, '0'),
      'hex',
    ),
  );
}
