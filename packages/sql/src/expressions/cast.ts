import { js } from '@rowcast/codec';
import { classifyError, type DataType, type DefinitionError } from '@rowcast/core';
import { errorAt, type Span } from '../syntax/span.js';
import type { Conversion } from '../values/containers.js';
import { conversion } from '../values/conversion.js';
import { unchanged } from '../values/scalar-conversion.js';
import { commonType, isInteger, isNumeric, isTemporal, showType, withNullable } from '../values/types.js';
import { beforeData, constant, type Value } from './value.js';

export function converted(value: Value, type: DataType, convert: Conversion): Value {
  if (convert === unchanged) return { ...value, type };
  const known = value.constant;
  // Bytes are left out, since rows must not share a value that can be changed.
  if (!known || type.kind === 'BYTES') return { type, code: js`${convert}(${value.code})`, at: value.at };
  return constant(
    type,
    beforeData(value.at, () => convert(known.value)),
    value.at,
  );
}

function orNull(convert: Conversion): Conversion {
  return function tryCast(value) {
    try {
      return convert(value);
    } catch (error) {
      if (classifyError(error) === 'data') return null;
      throw error;
    }
  };
}

export function cast(value: Value, declared: DataType, isTry: boolean, at?: Span): Value {
  const type = withNullable(declared, isTry || (declared.nullable && value.type.nullable));
  const convert = conversion(value.type, type, 'explicit');
  if (convert) return converted(value, type, isTry && convert !== unchanged ? orNull(convert) : convert);
  const fix =
    isNumeric(value.type) && isTemporal(type)
      ? 'Use TO_TIMESTAMP_LTZ(n, 0) for seconds, or (n, 3) for milliseconds.'
      : undefined;
  throw errorAt(at, { reason: `${showType(value.type)} cannot be cast to ${showType(type)}`, fix });
}

/** Converts a value where no CAST was written, or gives undefined if that takes one. */
export function coerce(value: Value, type: DataType): Value | undefined {
  // A literal is checked at once, so it may also stand for a date or a narrower integer.
  const isLiteralFor =
    value.constant && (value.type.kind === 'STRING' ? isTemporal(type) : isInteger(value.type) && isInteger(type));
  const convert = conversion(value.type, type, isLiteralFor ? 'explicit' : 'implicit');
  return convert && converted(value, type, convert);
}

/** Brings the values to the one type that takes them all. `what` names them in the error if there is none. */
export function unify(values: readonly Value[], what: string): { type: DataType; values: Value[] } {
  let { type } = values[0];
  for (const value of values) {
    const common = commonType(type, value.type);
    if (!common) {
      const reason = `${what} must have one type, but ${showType(value.type)} follows ${showType(type)}`;
      throw errorAt(value.at, { reason, fix: 'Use CAST.' });
    }
    type = common;
  }
  return { type, values: values.map((value) => coerce(value, withNullable(type, value.type.nullable))!) };
}

export function wrongType(value: Value, who: string, wanted: string): DefinitionError {
  return errorAt(value.at, { reason: `${who} needs ${wanted}, but this is ${showType(value.type)}`, fix: 'Use CAST.' });
}

/** Gives the value if it is a bare NULL or its type passes the test. */
export function expectType(value: Value, who: string, wanted: string, test: (type: DataType) => boolean): Value {
  if (value.type.kind === 'NULL' || test(value.type)) return value;
  throw wrongType(value, who, wanted);
}

export const expectString = (value: Value, who: string): Value =>
  expectType(value, who, 'a STRING', ({ kind }) => kind === 'STRING');
export const expectBoolean = (value: Value, who: string): Value =>
  expectType(value, who, 'a BOOLEAN', ({ kind }) => kind === 'BOOLEAN');
export const expectInteger = (value: Value, who: string): Value => expectType(value, who, 'an integer', isInteger);
export const expectNumber = (value: Value, who: string): Value => expectType(value, who, 'a number', isNumeric);
