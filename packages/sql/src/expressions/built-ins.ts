// The few functions that reshaping a record calls for. Anything more is a user's own function.
import { type Code, floatText, joinCode, js, timestampFromEpoch } from '@rowcast/codec';
import { DataError, type DataType, type SizedType } from '@rowcast/core';
import { errorAt } from '../syntax/span.js';
import { roundDecimal, roundDouble, type Rounding } from '../values/numbers.js';
import { characterCount, substring } from '../values/text.js';
import { decimalType, intType, isApproximate, stringType, withNullable } from '../values/types.js';
import { arithmetic, negation } from './arithmetic.js';
import { cast, expectInteger, expectNumber, expectString, expectType } from './cast.js';
import { comparison } from './comparison.js';
import { choice, coalesce } from './logic.js';
import { constant, type Frame, nullValue, type Value } from './value.js';

export interface BuiltIn {
  /** The fewest and the most arguments. */
  readonly arity: readonly [number, number];
  compile(frame: Frame, operands: Value[], name: string): Value;
}

const timestamp = (kind: 'TIMESTAMP' | 'TIMESTAMP_LTZ', precision: number): DataType => ({
  kind,
  nullable: false,
  precision,
});

export function concatenation(frame: Frame, operands: Value[], who: string): Value {
  const types = operands.map((operand) => expectString(operand, who).type as SizedType);
  const length = types.reduce((sum, type) => sum + (type.length ?? Infinity), 0);
  const size = length < 2 ** 31 - 1 && { length, ...(types.every((type) => type.fixed) && { fixed: true }) };
  return frame.strict({ kind: 'STRING', nullable: false, ...size }, operands, (...parts) => joinCode(parts, js` + `));
}

function onString(type: DataType, build: (text: Code) => Code): BuiltIn {
  return { arity: [1, 1], compile: (frame, [text], name) => frame.strict(type, [expectString(text, name)], build) };
}

function trimSpaces(text: string): string {
  let [start, end] = [0, text.length];
  while (text[start] === ' ') start++;
  while (end > start && text[end - 1] === ' ') end--;
  return text.slice(start, end);
}

function literalIn(value: Value, name: string, wanted: string, test: (given: number) => boolean): number {
  const given = value.constant?.value;
  if (value.type.kind === 'INT' && typeof given === 'number' && test(given)) return given;
  throw errorAt(value.at, { reason: `the second argument of ${name} must be ${wanted}` });
}

function rounded(rounding: Rounding): BuiltIn {
  return {
    arity: [1, rounding === 'half-up' ? 2 : 1],
    compile(frame, [number, places], name) {
      const digits = places ? literalIn(places, name, 'a whole number from 0', (given) => given >= 0) : 0;
      const { type } = expectNumber(number, name);
      if (type.kind === 'DECIMAL' && digits < type.scale) {
        const precision = rounding === 'half-up' ? type.precision - type.scale + digits + 1 : type.precision;
        const round = (value: string): string => roundDecimal(value, type.scale, digits, rounding);
        return frame.apply(decimalType(precision, digits), round, number);
      }
      if (!isApproximate(type)) return number;
      if (rounding !== 'half-up') return frame.apply(type, rounding === 'floor' ? Math.floor : Math.ceil, number);
      const round = (value: number): number =>
        type.kind === 'FLOAT' ? Math.fround(roundDouble(Number(floatText(value)), digits)) : roundDouble(value, digits);
      return frame.apply(type, round, number);
    },
  };
}

function fromEpoch(frame: Frame, count: Value, unit: 's' | 'ms', name: string): Value {
  const toTimestamp = (value: number | bigint): string => {
    const text = timestampFromEpoch(value, unit, 3, true);
    if (text === undefined)
      throw new DataError({ reason: `${value} ${unit} after 1970 is outside the years 0000 to 9999` });
    return text;
  };
  return frame.apply(timestamp('TIMESTAMP_LTZ', 3), toTimestamp, expectInteger(count, name));
}

const now: BuiltIn = {
  arity: [0, 0],
  compile: () => ({ type: timestamp('TIMESTAMP_LTZ', 3), code: js`new Date().toISOString()` }),
};
const castOrNull = (value: Value, type: DataType): Value => cast(value, withNullable(type, true), false);

const definitions: Record<string, BuiltIn> = {
  COALESCE: { arity: [1, Infinity], compile: (_, operands, name) => coalesce(name, operands) },
  IFNULL: { arity: [2, 2], compile: (_, operands, name) => coalesce(name, operands) },
  NULLIF: {
    arity: [2, 2],
    compile: (frame, [first, second], name) =>
      frame.using(first, (value) =>
        choice(frame, name, [{ when: comparison(frame, '=', value, second), then: nullValue }], value),
      ),
  },
  IF: {
    arity: [3, 3],
    compile: (frame, [when, then, otherwise], name) => choice(frame, name, [{ when, then }], otherwise),
  },
  CARDINALITY: {
    arity: [1, 1],
    compile(frame, [collection], name) {
      const { type } = expectType(
        collection,
        name,
        'an ARRAY or a MAP',
        ({ kind }) => kind === 'ARRAY' || kind === 'MAP',
      );
      return frame.strict(intType, [collection], (value) =>
        type.kind === 'MAP' ? js`${value}.size` : js`${value}.length`,
      );
    },
  },

  CONCAT: { arity: [1, Infinity], compile: concatenation },
  UPPER: onString(stringType, (text) => js`${text}.toUpperCase()`),
  LOWER: onString(stringType, (text) => js`${text}.toLowerCase()`),
  TRIM: onString(stringType, (text) => js`${trimSpaces}(${text})`),
  CHAR_LENGTH: onString(intType, (text) => js`${characterCount}(${text})`),
  SUBSTRING: {
    arity: [2, 3],
    compile(frame, [text, ...bounds], name) {
      const numbers = bounds.map((bound) => castOrNull(expectInteger(bound, name), intType));
      return frame.apply(stringType, substring, expectString(text, name), ...numbers);
    },
  },

  ABS: {
    arity: [1, 1],
    compile(frame, [number], name) {
      if (isApproximate(expectNumber(number, name).type)) return frame.apply(number.type, Math.abs, number);
      return frame.using(number, (value) => {
        const when = comparison(frame, '<', value, constant(intType, 0));
        return choice(frame, name, [{ when, then: negation(frame, value) }], value);
      });
    },
  },
  MOD: { arity: [2, 2], compile: (frame, [dividend, divisor]) => arithmetic(frame, '%', dividend, divisor) },
  ROUND: rounded('half-up'),
  FLOOR: rounded('floor'),
  CEIL: rounded('ceiling'),

  TO_TIMESTAMP: {
    arity: [1, 1],
    compile: (_, [text], name) => castOrNull(expectString(text, name), timestamp('TIMESTAMP', 3)),
  },
  TO_TIMESTAMP_LTZ: {
    arity: [2, 2],
    compile(frame, [count, precision], name) {
      const digits = literalIn(
        precision,
        name,
        '0 for seconds or 3 for milliseconds',
        (given) => given === 0 || given === 3,
      );
      return fromEpoch(frame, count, digits === 0 ? 's' : 'ms', name);
    },
  },
  FROM_UNIXTIME: {
    arity: [1, 1],
    compile: (frame, [seconds], name) =>
      castOrNull(castOrNull(fromEpoch(frame, seconds, 's', name), timestamp('TIMESTAMP', 0)), stringType),
  },
  PROCTIME: now,
  NOW: now,
};

export const builtIns: ReadonlyMap<string, BuiltIn> = new Map(Object.entries(definitions));
