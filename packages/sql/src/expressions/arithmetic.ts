import { type Code, integerRanges, js } from '@rowcast/codec';
import type { DataType, DecimalType } from '@rowcast/core';
import type { ArithmeticOperator } from '../syntax/ast.js';
import { arithmeticError, decimalOperation, type Exact, integerNegation, negateDecimal } from '../values/numbers.js';
import {
  asDecimal,
  commonType,
  decimalType,
  isApproximate,
  isExact,
  isInteger,
  maxPrecision,
  withNullable,
} from '../values/types.js';
import { cast, coerce, expectNumber, expectType } from './cast.js';
import { constant, type Frame, type Value } from './value.js';

const symbols: Readonly<Record<ArithmeticOperator, Code>> = {
  '+': js`+`,
  '-': js`-`,
  '*': js`*`,
  '/': js`/`,
  '%': js`%`,
};
const minReducedScale = 6;

/** Flink's rules, under which a result that would pass 38 digits gives up some of its fraction. */
function decimalResult(operator: ArithmeticOperator, a: DecimalType, b: DecimalType): DecimalType {
  const [wholeA, wholeB] = [a.precision - a.scale, b.precision - b.scale];
  const sum = [Math.max(wholeA, wholeB) + 1, Math.max(a.scale, b.scale)];
  const [whole, scale] = {
    '+': sum,
    '-': sum,
    '*': [wholeA + wholeB + 1, a.scale + b.scale],
    '/': [wholeA + b.scale, Math.max(minReducedScale, a.scale + b.precision + 1)],
    '%': [Math.min(wholeA, wholeB), Math.max(a.scale, b.scale)],
  }[operator];
  if (whole + scale <= maxPrecision) return decimalType(whole + scale, scale);
  return decimalType(maxPrecision, Math.max(maxPrecision - whole, Math.min(scale, minReducedScale)));
}

/** Integers and floating point, where JavaScript's own operator does the work and a check follows. */
function machineArithmetic(frame: Frame, operator: ArithmeticOperator, operands: Value[], type: DataType): Value {
  const result = frame.variable('result');
  const fail = (a: Exact, b: Exact): never => {
    throw arithmeticError(a, operator, b, type);
  };
  const widened = operands.map((operand) => coerce(operand, withNullable(type, operand.type.nullable))!);
  return frame.strict(type, widened, (a, b) => {
    const raw = js`${a} ${symbols[operator]} ${b}`;
    const failure = js`${fail}(${a}, ${b})`;
    if (!isInteger(type)) {
      const rounded = type.kind === 'FLOAT' ? js`Math.fround(${raw})` : raw;
      // NaN and the infinities pass through, but none is made out of ordinary numbers.
      return js`Number.isFinite(${result} = ${rounded}) || !Number.isFinite(${a}) || !Number.isFinite(${b}) ? ${result} : ${failure}`;
    }
    const [min, max] = integerRanges[type.kind];
    if (type.kind === 'BIGINT') {
      const divisible = operator === '/' || operator === '%' ? js`${b} !== 0n && ` : js``;
      return js`${divisible}(${result} = ${raw}) >= ${min} && ${result} <= ${max} ? ${result} : ${failure}`;
    }
    // `| 0` cuts a quotient's fraction and turns -0 into 0. A division by zero fails the range check.
    return js`(${result} = ${raw}) >= ${min} && ${result} <= ${max} ? ${result} | 0 : ${failure}`;
  });
}

export function arithmetic(frame: Frame, operator: ArithmeticOperator, left: Value, right: Value): Value {
  for (const operand of [left, right]) {
    if (operator === '%') expectType(operand, operator, 'an integer or a DECIMAL', isExact);
    else expectNumber(operand, operator);
  }
  const common = commonType(left.type, right.type)!;
  if (left.type.kind === 'NULL' || right.type.kind === 'NULL') return constant(common, null);
  const decimal = (type: DecimalType): Value =>
    frame.apply(type, decimalOperation(operator, left.type, right.type, type), left, right);
  const result =
    common.kind === 'DECIMAL'
      ? decimal(decimalResult(operator, asDecimal(left.type), asDecimal(right.type)))
      : machineArithmetic(frame, operator, [left, right], common);
  if (operator !== '%' || asDecimal(common).scale > 0) return result;
  // A whole remainder is smaller than the divisor, and Flink gives it the divisor's type.
  return cast(result, withNullable(right.type, true), false, right.at);
}

export function negation(frame: Frame, operand: Value): Value {
  const { type } = expectNumber(operand, '-');
  if (isApproximate(type)) return frame.strict(type, [operand], (value) => js`-${value}`);
  return frame.apply(type, isInteger(type) ? integerNegation(type.kind) : negateDecimal, operand);
}
