import { integerRanges, isFailure, js, reference, textReader } from '@rowcast/codec';
import type { DataType } from '@rowcast/core';
import type { ExpressionOf } from '../syntax/ast.js';
import { errorAt, type Span } from '../syntax/span.js';
import { characterCount } from '../values/text.js';
import { bigintType, booleanType, decimalType, doubleType, intType, maxPrecision, nullType } from '../values/types.js';
import { constant, type Value } from './value.js';

function numberType(text: string, at: Span): DataType {
  if (/e/i.test(text)) return doubleType;
  const [whole, fraction = ''] = text.replace(/^-?0*(?=\d)|^-/, '').split('.');
  const precision = whole.length + fraction.length - (whole === '0' && fraction.length === maxPrecision ? 1 : 0);
  if (precision > maxPrecision) {
    throw errorAt(at, {
      reason: `the number has more than ${maxPrecision} digits`,
      fix: 'End it with E0 to make it a DOUBLE.',
    });
  }
  if (fraction !== '') return decimalType(precision, fraction.length);
  const value = BigInt(text.replace('.', ''));
  const fits = ([min, max]: readonly (number | bigint)[]): boolean => value >= min && value <= max;
  return fits(integerRanges.INT) ? intType : fits(integerRanges.BIGINT) ? bigintType : decimalType(precision, 0);
}

function readAs(type: DataType, text: string, at: Span): Value {
  const value = textReader(type)(text);
  if (isFailure(value)) throw errorAt(at, { reason: value.reason });
  return constant(type, value, at);
}

export function literal({ type, text, at }: ExpressionOf<'literal'>): Value {
  switch (type) {
    case 'null':
      return constant(nullType, null, at);
    case 'boolean':
      return constant(booleanType, text === 'TRUE', at);
    case 'number':
      return readAs(numberType(text, at), text, at);
    case 'string':
      return constant({ kind: 'STRING', nullable: false, length: characterCount(text), fixed: true }, text, at);
    case 'bytes': {
      if (text.length % 2 === 1 || /[^\da-f]/i.test(text))
        throw errorAt(at, { reason: "X'…' takes pairs of hexadecimal digits" });
      const bytes = new Uint8Array(Buffer.from(text, 'hex'));
      // Each row gets a copy, since its owner may change it.
      return {
        type: { kind: 'BYTES', nullable: false, length: bytes.length, fixed: true },
        code: js`${reference(bytes, 'bytes')}.slice()`,
      };
    }
    case 'DATE':
      return readAs({ kind: type, nullable: false }, text, at);
    case 'TIME':
    case 'TIMESTAMP': {
      const precision = Math.min(9, /:\d\d[.,](\d+)/.exec(text)?.[1].length ?? 0);
      return readAs({ kind: type, nullable: false, precision }, text, at);
    }
  }
}
