// Arithmetic on the values in rows. A result is right, or it is a DataError.
import { decimalFromUnscaled, integerRanges, unscaledOf } from '@rowcast/codec';
import { DataError, type DataType, type DecimalType } from '@rowcast/core';
import type { ArithmeticOperator } from '../syntax/ast.js';
import { asDecimal, type IntegerKind, showType } from './types.js';

/** A value of an integer type, or a DECIMAL's text. */
export type Exact = number | bigint | string;
export type Operation = (a: never, b: never) => unknown;
export type Rounding = 'half-up' | 'floor' | 'ceiling';

/** The error for `a operator b`, which has no result in `type`. */
export function arithmeticError(a: Exact, operator: ArithmeticOperator, b: Exact, type: DataType): DataError {
  if ((operator === '/' || operator === '%') && Number(b) === 0) {
    return new DataError({
      reason: `${a} ${operator} ${b} is a division by zero`,
      fix: 'Divide by NULLIF(x, 0) to get NULL.',
    });
  }
  const fix = type.kind === 'DOUBLE' ? undefined : 'CAST an operand to a wider type.';
  return new DataError({ reason: `${a} ${operator} ${b} does not fit in ${showType(type)}`, fix });
}

const powersOfTen: bigint[] = [];
const tenTo = (exponent: number): bigint => (powersOfTen[exponent] ??= 10n ** BigInt(exponent));
const unscaled = (value: Exact): bigint => (typeof value === 'string' ? unscaledOf(value) : BigInt(value));

function divide(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const [size, unit] = [dividend < 0n ? -dividend : dividend, divisor < 0n ? -divisor : divisor];
  const negative = dividend < 0n !== divisor < 0n;
  const away = rounding === 'half-up' ? unit >> 1n : negative === (rounding === 'floor') ? unit - 1n : 0n;
  return negative ? -((size + away) / unit) : (size + away) / unit;
}

function rescale(value: bigint, from: number, to: number, rounding: Rounding = 'half-up'): bigint {
  if (from === to) return value;
  return to > from ? value * tenTo(to - from) : divide(value, tenTo(from - to), rounding);
}

/** Computes exactly, and rounds once, to the scale of the result. */
function unscaledOperation(
  operator: ArithmeticOperator,
  left: number,
  right: number,
  scale: number,
): (a: bigint, b: bigint) => bigint {
  const shared = Math.max(left, right);
  const [alignLeft, alignRight] = [tenTo(shared - left), tenTo(shared - right)];
  switch (operator) {
    case '+':
      return (a, b) => rescale(a * alignLeft + b * alignRight, shared, scale);
    case '-':
      return (a, b) => rescale(a * alignLeft - b * alignRight, shared, scale);
    case '*':
      return (a, b) => rescale(a * b, left + right, scale);
    case '/':
      return (a, b) => divide(a * tenTo(right + scale), b * tenTo(left), 'half-up');
    case '%':
      return (a, b) => rescale((a * alignLeft) % (b * alignRight), shared, scale);
  }
}

export function decimalOperation(
  operator: ArithmeticOperator,
  left: DataType,
  right: DataType,
  type: DecimalType,
): Operation {
  const operate = unscaledOperation(operator, asDecimal(left).scale, asDecimal(right).scale, type.scale);
  const bound = tenTo(type.precision);
  const divides = operator === '/' || operator === '%';
  return function decimalArithmetic(a: Exact, b: Exact) {
    const second = unscaled(b);
    const result = divides && second === 0n ? bound : operate(unscaled(a), second);
    if (result >= bound || result <= -bound) throw arithmeticError(a, operator, b, type);
    return decimalFromUnscaled(result, type.scale);
  };
}

export function compareExact(left: DataType, right: DataType): (a: Exact, b: Exact) => number {
  const [first, second] = [asDecimal(left).scale, asDecimal(right).scale];
  const subtract = unscaledOperation('-', first, second, Math.max(first, second));
  return function compareDecimals(a, b) {
    return Number(subtract(unscaled(a), unscaled(b)));
  };
}

export function negateDecimal(value: string): string {
  if (value.startsWith('-')) return value.slice(1);
  return /[1-9]/.test(value) ? `-${value}` : value;
}

export function integerNegation(kind: IntegerKind): (value: number | bigint) => number | bigint {
  const [min] = integerRanges[kind];
  return function negate(value) {
    if (value === min)
      throw new DataError({ reason: `${-value} does not fit in ${kind}`, fix: 'CAST it to a wider type.' });
    return value === 0 ? 0 : -value;
  };
}

export function roundDecimal(value: string, from: number, to: number, rounding: Rounding): string {
  return decimalFromUnscaled(rescale(unscaledOf(value), from, to, rounding), to);
}

/** Rounds the digits that the number prints as, so 1.005 becomes 1.01 although its binary value is a little less. */
export function roundDouble(value: number, digits: number): number {
  if (!Number.isFinite(value)) return value;
  const [mantissa, exponent] = value.toExponential().split('e');
  const scale = (mantissa.split('.')[1]?.length ?? 0) - Number(exponent);
  return scale <= digits ? value : Number(roundDecimal(mantissa, scale, digits, 'half-up'));
}
