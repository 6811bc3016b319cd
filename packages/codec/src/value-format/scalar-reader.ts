import { type DataType, quote } from '@rowcast/core';

import { Failure } from '../failure.js';
import type { ConversionContext } from '../options.js';
import { integerRanges } from '../read/exact-numbers.js';
import { floatFromDouble } from '../read/floating-point.js';
import { textReader } from '../read/text-reader.js';
import { timestampFromEpoch } from '../time/iso-text.js';
import { valueChecker } from '../write/value-checker.js';
import { isNonFiniteWord, roundedFailure, scalarText, significantDigits, stringOf, sureDigits } from './exact-text.js';
import { bytesOf, kindFailure, simplify } from './library-values.js';
import type { RecordBudget } from './record-budget.js';

/** Gives what a row holds for a library's value, which is not null, or a Failure. */
export type Convert = (value: unknown) => unknown;

/** The kinds that are not written as strings. A DECIMAL is, as few libraries have a number that holds it. */
const markedKinds = new Set(['BOOLEAN', 'TINYINT', 'SMALLINT', 'INT', 'BIGINT', 'FLOAT', 'DOUBLE']);

/** The value lies inside `depth` arrays and objects. */
export function scalarReader(type: DataType, depth: number, context: ConversionContext, budget: RecordBudget): Convert {
  if (type.kind === 'STRING')
    return (value) => stringOf(typeof value === 'string' ? value : simplify(value), depth, budget);
  if (type.kind === 'BYTES') return bytesReader(type, budget);
  const read = anySpellingReader(type, context);
  const isInferred = context.options?.['inferred-columns'];
  switch (type.kind) {
    case 'BOOLEAN':
      return (value) => (typeof value === 'boolean' ? value : read(value));
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT': {
      const [min, max] = integerRanges[type.kind];
      return (value) =>
        typeof value === 'number' && (value | 0) === value && value >= min && value <= max ? value | 0 : read(value);
    }
    case 'BIGINT':
      return function readBigint(value) {
        if (typeof value === 'bigint' && BigInt.asIntN(64, value) === value) return value;
        return Number.isSafeInteger(value) ? BigInt(value as number) : read(value);
      };
    case 'DOUBLE':
      return (value) => (typeof value === 'number' ? value : read(value));
    case 'FLOAT':
      return function readFloat(value) {
        const float = typeof value === 'number' && !isInferred ? floatFromDouble(value) : NaN;
        return Number.isNaN(float) ? read(value) : float;
      };
    default:
      return isInferred || type.kind === 'NULL' ? read : decimalOrTimeReader(type, context, read);
  }
}

/** Passes text that is already as a row holds it, and spares a Date the way through text. */
function decimalOrTimeReader(type: DataType, context: ConversionContext, otherwise: Convert): Convert {
  const check = valueChecker(type, context);
  const precision = type.kind === 'TIMESTAMP' || type.kind === 'TIMESTAMP_LTZ' ? type.precision : undefined;
  return function readDecimalOrTime(value) {
    if (typeof value === 'string') return check(value);
    if (precision === undefined || Object.getPrototypeOf(value) !== Date.prototype) return otherwise(value);
    const millis = (value as Date).getTime();
    return timestampFromEpoch(millis, 'ms', precision, type.kind === 'TIMESTAMP_LTZ') ?? otherwise(value);
  };
}

function bytesReader(type: DataType, budget: RecordBudget): Convert {
  const fromBase64 = textReader(type);
  return function readBytes(value) {
    if (typeof value === 'string') return fromBase64(value);
    // The text of a class, such as a URL, is not taken: it could pass for base64.
    const bytes = bytesOf(value);
    if (!bytes) return kindFailure(simplify(value), type.kind);
    budget.spendBytes(bytes.length);
    // A copy, as a library may give a view of its input, or of a buffer that it uses again.
    return new Uint8Array(bytes);
  };
}

function anySpellingReader(type: DataType, { options, limits }: ConversionContext): Convert {
  const fromString = textReader(type, { options, limits });
  const fromNumber = textReader(type, { options, limits, marksNumbers: true });
  const refusesStrings = options?.['inferred-columns'] && markedKinds.has(type.kind);
  return function readAnySpelling(given) {
    const value = simplify(given);
    if (typeof value === 'number' && mayBeRounded(value, type)) return roundedFailure(value);
    if (typeof value === 'string')
      return refusesStrings && !isNonFiniteWord(value) ? stringFailure(value, type) : fromString(value);
    const text = scalarText(value);
    return text === undefined ? kindFailure(value, type.kind) : fromNumber(text);
  };
}

/** Whether the type would keep digits of a double that the data need not have had. */
function mayBeRounded(value: number, type: DataType): boolean {
  if (Number.isSafeInteger(value) || !Number.isFinite(value)) return false;
  if (!['BIGINT', 'DECIMAL', 'TIMESTAMP', 'TIMESTAMP_LTZ'].includes(type.kind)) return false;
  if (Number.isInteger(value)) return true;
  if (type.kind !== 'DECIMAL') return false;
  const keptDigits = Math.floor(Math.log10(Math.abs(value))) + 1 + type.scale;
  return keptDigits > sureDigits && significantDigits(value) > sureDigits;
}

function stringFailure(text: string, { kind }: DataType): Failure {
  const reason = `${quote(text)} is a string, but ${kind} was inferred from the sample`;
  const fix = `Declare the column as STRING. To convert it all the same, set 'inferred-columns' to false.`;
  return new Failure('invalid', undefined, reason, fix);
}
