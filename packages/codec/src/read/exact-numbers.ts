import type { DecimalType } from '@rowcast/core';
import { Failure, isFailure } from '../failure.js';
import type { NumberLimits } from '../options.js';
import { bigintFromNumber } from './number-bytes.js';
import { parseNumber, scaledDigits, wholeDigits } from './number-parts.js';

export type IntegerKind = 'TINYINT' | 'SMALLINT' | 'INT' | 'BIGINT';

/** The least and the greatest value of each integer type. */
export const integerRanges = {
  TINYINT: [-128, 127],
  SMALLINT: [-32_768, 32_767],
  INT: [-2_147_483_648, 2_147_483_647],
  BIGINT: [-(2n ** 63n), 2n ** 63n - 1n],
} as const;

const maxBigintDigits = 19;

export function integerReader(kind: IntegerKind, limits?: NumberLimits): (text: string) => number | bigint | Failure {
  const [min, max] = integerRanges[kind];
  const notOne = `is not ${kind === 'INT' ? 'an' : 'a'} ${kind}`;
  const tooLarge = `does not fit in ${kind}`;
  const widen = `Declare the column as ${kind === 'BIGINT' ? 'DECIMAL(38, 0) or STRING' : 'BIGINT'}.`;
  const plainLength = Math.min(15, limits?.numberDigits ?? Infinity);
  return function readInteger(text) {
    if (text.length <= plainLength && /^-?\d+$/.test(text)) {
      // Adding zero turns -0 into 0.
      const value = Number(text) + 0;
      if (value >= min && value <= max) return kind === 'BIGINT' ? bigintFromNumber(value) : value;
    }
    const parts = parseNumber(text, limits);
    if (parts === undefined) return new Failure('invalid', text, notOne);
    if (isFailure(parts)) return parts;
    if (parts.exponent < 0) {
      return new Failure('fraction', text, `${notOne}: it has a fraction`, 'Declare the column as DECIMAL or DOUBLE.');
    }
    if (wholeDigits(parts) > maxBigintDigits) return new Failure('range', text, tooLarge, widen);
    const digits = scaledDigits(parts, 0);
    const signed = parts.negative && digits !== '0' ? `-${digits}` : digits;
    const value = kind === 'BIGINT' ? BigInt(signed) : Number(signed);
    return value < min || value > max ? new Failure('range', text, tooLarge, widen) : value;
  };
}

export function decimalReader(
  { precision, scale }: DecimalType,
  limits?: NumberLimits,
): (text: string) => string | Failure {
  const tooLarge = `does not fit in DECIMAL(${precision}, ${scale})`;
  const widen = 'Declare the column with a higher precision.';
  return function readDecimal(text) {
    const parts = parseNumber(text, limits);
    if (parts === undefined) return new Failure('invalid', text, 'is not a DECIMAL');
    if (isFailure(parts)) return parts;
    if (wholeDigits(parts) > precision - scale) return new Failure('range', text, tooLarge, widen);
    let unscaled = scaledDigits(parts, scale);
    const firstDropped = parts.digits[wholeDigits(parts) + scale];
    if (firstDropped >= '5') unscaled = String(BigInt(unscaled) + 1n);
    if (unscaled.length > precision) return new Failure('range', text, tooLarge, widen);
    return (parts.negative && unscaled !== '0' ? '-' : '') + placePoint(unscaled, scale);
  };
}

function placePoint(digits: string, scale: number): string {
  if (scale === 0) return digits;
  const padded = digits.padStart(scale + 1, '0');
  return `${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
}

/** A DECIMAL as rows hold it, from its digits without the point: 150n at scale 2 is `1.50`. */
export function decimalFromUnscaled(unscaled: bigint | number, scale: number): string {
  const digits = String(unscaled);
  return unscaled < 0 ? `-${placePoint(digits.slice(1), scale)}` : placePoint(digits, scale);
}

/** The digits of a row's DECIMAL without the point: `1.50` is 150n. */
export function unscaledOf(decimal: string): bigint {
  return BigInt(decimal.replace('.', ''));
}
