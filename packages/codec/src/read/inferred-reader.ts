import { type DataType, printType, type TimeType } from '@rowcast/core';
import { Failure, isFailure } from '../failure.js';
import type { ConversionContext } from '../options.js';
import { timestampReader } from '../time/readers.js';
import { floatText } from '../write/value-text.js';
import { inferableMoment, inferableTime, isInferableNumber, isSameNumber } from './inferable.js';
import { parseNumber, withAsciiMinus } from './number-parts.js';
import type { Scalar, TextReader } from './text-reader.js';

/** What reading has done to the text: taken it for something that it may not be, or dropped digits. */
type Change = 'spelling' | 'digits' | undefined;
type ChangeFinder = (text: string, value: Scalar) => Change;

const sampleMore = 'Raise --sample-size until the sample holds this value';

/**
 * Holds a reader to `inferred-columns`. Nobody chose the column's type, so a value that the type would change is
 * refused, where a declared type would convert it.
 */
export function inferredReader(type: DataType, context: ConversionContext, read: TextReader): TextReader {
  const findChange = changeFinder(type, context);
  if (!findChange) return read;
  const inferred = `${printType({ ...type, nullable: true })}, the type that was inferred from the sample`;
  const fix = `${sampleMore}, or declare the column as STRING. To convert it all the same, set 'inferred-columns' to false.`;
  return function readInferred(text) {
    const value = read(text);
    if (isFailure(value)) {
      return value.fix
        ? value
        : new Failure(value.code, undefined, value.reason, `${sampleMore}, or declare the column as STRING.`);
    }
    const change = findChange(text.trim(), value);
    if (change === 'digits') return new Failure('fraction', text, `would lose digits as ${inferred}`, fix);
    return change ? new Failure('invalid', text, `would not stay as it is written as ${inferred}`, fix) : value;
  };
}

function changeFinder(type: DataType, context: ConversionContext): ChangeFinder | undefined {
  switch (type.kind) {
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
    case 'BIGINT':
    case 'DOUBLE':
    case 'DECIMAL':
      return numberChange(String, context);
    case 'FLOAT':
      return numberChange((value) => floatText(value as number), context);
    case 'DATE':
      return (text) => {
        const moment = inferableMoment(text);
        return moment && moment.time?.offset === undefined ? undefined : 'spelling';
      };
    case 'TIME':
      return (text) => {
        const time = inferableTime(text);
        return time ? cutDigits(time.fraction, type.precision) : 'spelling';
      };
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return timestampChange(type, context);
    default:
      return undefined;
  }
}

function numberChange(print: (value: Scalar) => string, { marksNumbers }: ConversionContext): ChangeFinder {
  return (text, value) => {
    const printed = print(value);
    if (printed === text) return undefined;
    if (!marksNumbers && !isInferableNumber(withAsciiMinus(text))) return 'spelling';
    const exact = parseNumber(text);
    return !exact || isFailure(exact) || isSameNumber(exact, printed) ? undefined : 'digits';
  };
}

function timestampChange(type: TimeType, context: ConversionContext): ChangeFinder {
  const zoned = type.kind === 'TIMESTAMP_LTZ';
  const readNanos = timestampReader({ ...type, precision: 9 }, context);
  return (text) => {
    const moment = inferableMoment(text);
    if (moment) {
      if (zoned !== (moment.time?.offset !== undefined)) return 'spelling';
      return cutDigits(moment.time?.fraction ?? '', type.precision);
    }
    // Inference never sets `epoch-unit`, so whoever did has said what a number means.
    const counted = context.options?.['epoch-unit'] && parseNumber(text) ? readNanos(text) : undefined;
    return typeof counted === 'string' ? cutDigits(counted.slice(20), type.precision) : 'spelling';
  };
}

function cutDigits(fraction: string, precision: number): Change {
  return /[1-9]/.test(fraction.slice(precision)) ? 'digits' : undefined;
}
