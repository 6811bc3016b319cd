import { Failure, isFailure } from '../failure.js';
import type { NumberLimits } from '../options.js';
import { parseNumber, type NumberParts, withAsciiMinus } from './number-parts.js';

const nonFinite = /^([+-]?)(?:(nan)|inf(?:inity)?)$/i;
/** Where the next FLOAT after the greatest would lie. */
const floatCeiling = 2 ** 128;

export function floatingPointReader(
  kind: 'FLOAT' | 'DOUBLE',
  limits?: NumberLimits,
): (text: string) => number | Failure {
  const notOne = `is not a ${kind}`;
  const tooLarge = `does not fit in ${kind}`;
  const widen = `Declare the column as ${kind === 'FLOAT' ? 'DOUBLE' : 'STRING'}.`;
  // A plain number this short can neither overflow a DOUBLE nor pass a limit.
  const plainLength = limits && limits.numberExponent < 99 ? 0 : Math.min(100, limits?.numberDigits ?? Infinity);
  return function readFloatingPoint(text) {
    if (text.length <= plainLength && /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d\d?)?$/.test(text)) {
      const value = kind === 'FLOAT' ? floatFromDouble(Number(text)) : Number(text);
      if (!Number.isNaN(value)) return value;
    }
    const parts = parseNumber(text, limits);
    if (parts === undefined) {
      const word = nonFinite.exec(withAsciiMinus(text.trim()));
      if (!word) return new Failure('invalid', text, notOne);
      return word[2] ? NaN : word[1] === '-' ? -Infinity : Infinity;
    }
    if (isFailure(parts)) return parts;
    const double = Number(withAsciiMinus(text));
    const value = kind === 'FLOAT' ? nearestFloat(double, parts) : double;
    return Number.isFinite(value) ? value : new Failure('range', text, tooLarge, widen);
  };
}

/**
 * Rounds a DOUBLE that was read from text to a FLOAT. Gives NaN if it overflows or lies just between two FLOATs,
 * where only the text can tell which is nearer: then ask `textReader`.
 */
export function floatFromDouble(double: number): number {
  const float = Math.fround(double);
  if (float === double) return float;
  const mirrored = 2 * double - float;
  return Math.fround(mirrored) === mirrored ? NaN : float;
}

function nearestFloat(double: number, exact: NumberParts): number {
  const size = Math.abs(double);
  if (size >= floatCeiling) return Infinity;
  const rounded = Math.min(Math.fround(size), floatCeiling);
  const mirrored = 2 * size - rounded;
  if (rounded === size || Math.fround(mirrored) !== mirrored) return Math.fround(double);

  // Rounding to a DOUBLE has landed on a tie, so the digits that it dropped decide.
  const side = compareExactly(exact, size);
  const nearest = side === 0 ? rounded : side > 0 ? Math.max(rounded, mirrored) : Math.min(rounded, mirrored);
  return Math.fround(exact.negative ? -nearest : nearest);
}

/** Compares a number's size with a point midway between two FLOATs, all of which are multiples of 2^-150. */
function compareExactly({ digits, exponent }: NumberParts, midpoint: number): number {
  const power = 10n ** BigInt(Math.abs(exponent));
  const left = (BigInt(digits) << 150n) * (exponent > 0 ? power : 1n);
  const right = BigInt(midpoint * 2 ** 150) * (exponent < 0 ? power : 1n);
  return left === right ? 0 : left > right ? 1 : -1;
}
