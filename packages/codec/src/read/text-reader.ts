import type { DataType } from '@rowcast/core';
import { Failure } from '../failure.js';
import type { ConversionContext } from '../options.js';
import { dateReader, timeReader, timestampReader } from '../time/readers.js';
import { decimalReader, integerReader } from './exact-numbers.js';
import { floatingPointReader } from './floating-point.js';
import { inferredReader } from './inferred-reader.js';

/** A value of a type that holds no other types, as it is in a row. */
export type Scalar = boolean | number | bigint | string | Uint8Array;

/** Turns text into a value, or says why it is none. It never throws and keeps no state that a caller could see. */
export type TextReader = (text: string) => Scalar | Failure;

/**
 * The exact conversion from text for a scalar type. White space around the text is ignored, except in a STRING.
 * Under `inferred-columns` it also refuses text that inference would not take for the type, and rounds nothing.
 * Throws a DefinitionError for an unknown `time-zone`.
 */
export function textReader(type: DataType, context: ConversionContext = {}): TextReader {
  const read = declaredReader(type, context);
  return context.options?.['inferred-columns'] ? inferredReader(type, context, read) : read;
}

function declaredReader(type: DataType, context: ConversionContext): TextReader {
  switch (type.kind) {
    case 'STRING':
      return readString;
    case 'BOOLEAN':
      return readBoolean;
    case 'BYTES':
      return readBase64;
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
    case 'BIGINT':
      return integerReader(type.kind, context.limits);
    case 'FLOAT':
    case 'DOUBLE':
      return floatingPointReader(type.kind, context.limits);
    case 'DECIMAL':
      return decimalReader(type, context.limits);
    case 'DATE':
      return dateReader(context.options?.['date-order']);
    case 'TIME':
      return timeReader(type.precision, context);
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return timestampReader(type, context);
    case 'NULL':
      return (text) => new Failure('invalid', text, 'is not NULL');
    default:
      throw new TypeError(`${type.kind} is not a scalar type`);
  }
}

function readString(text: string): string {
  return text;
}

export function readBoolean(text: string): boolean | Failure {
  const word = text.trim().toLowerCase();
  if (word === 'true' || word === 'false') return word === 'true';
  return new Failure('invalid', text, 'is not a BOOLEAN', 'Write true or false, or declare the column as STRING.');
}

/** Takes the standard and the URL-safe alphabet, with white space between groups of four. */
function readBase64(text: string): Uint8Array | Failure {
  const compact = text.replace(/\s+/g, '');
  const bytes = Buffer.from(compact, 'base64');
  // Buffer skips what it does not understand, so the text must be what these bytes would be written as.
  const standard = bytes.toString('base64');
  const written = /[-_]/.test(compact) ? standard.replaceAll('+', '-').replaceAll('/', '_') : standard;
  // Without its padding, a short word such as N/A is too likely to be just that.
  const isWhole = compact === written || (compact.length > 4 && compact === written.replace(/==?$/, ''));
  const pieces = compact === text ? [] : text.trim().split(/\s+/).slice(0, -1);
  if (isWhole && pieces.every((piece) => piece.length % 4 === 0)) return new Uint8Array(bytes);
  return new Failure('invalid', text, 'is not base64', 'If it is text, declare the column as STRING.');
}
