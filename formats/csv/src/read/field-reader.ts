import { elementPath, Failure, fieldPath, isFailure, nullFailure, textReader } from '@rowcast/codec';
import type { DataType, Field, RowType } from '@rowcast/core';
import { unescapeFormula } from '../formulas.js';
import type { CsvContext } from '../options.js';
import { hasEmptyValue, isInteger, isNumeric } from '../schema.js';
import type { NumberStyle } from './number-style.js';

/** Hears of a value that cannot be read. If it returns, the value is NULL. */
export type OnFailure = (failure: Failure, path: string, type: DataType) => void;

/** Turns a field's text into a column's value. The text is null for the null literal without quotes. */
export type FieldReader = (text: string | null, quoted: boolean, onFailure: OnFailure) => unknown;

type ValueReader = (text: string, onFailure: OnFailure) => unknown;

/** How databases, R, pandas and spreadsheets export a missing value. */
const usualNulls = /^(?:null|nil|none|#?n\/?a|nat|\\N|-)$/i;

export function fieldReader({ name, type }: Field, context: CsvContext, numbers: NumberStyle): FieldReader {
  const { options } = context;
  const read = valueReader(name, type, context, numbers);
  const emptyIsValue = hasEmptyValue(type) && !options['empty-string-as-null'];
  // Flink writes the empty string without quotes, which is safe once NULL has a spelling of its own.
  const bareEmptyIsValue = emptyIsValue && !!options['null-literal'];
  return (text, quoted, onFailure) => {
    const isNull = text === null || (text === '' && !(quoted ? emptyIsValue : bareEmptyIsValue));
    const value = isNull ? null : read(options['escape-formulas'] ? unescapeFormula(text) : text, onFailure);
    return isAcceptable(value, type) ? value : refuse(value, name, type, onFailure);
  };
}

function isAcceptable(value: unknown, type: DataType): boolean {
  return value === null ? type.nullable : !isFailure(value);
}

function refuse(value: unknown, path: string, type: DataType, onFailure: OnFailure): null {
  onFailure(isFailure(value) ? value : nullFailure, path, type);
  return null;
}

function valueReader(name: string, type: DataType, context: CsvContext, numbers: NumberStyle): ValueReader {
  if (type.kind === 'ARRAY') return arrayReader(name, type.element, context, numbers);
  return type.kind === 'ROW' ? rowReader(name, type, context, numbers) : scalarReader(type, context, numbers);
}

function scalarReader(type: DataType, context: CsvContext, numbers: NumberStyle): (text: string) => unknown {
  const read = textReader(type, context);
  if (hasEmptyValue(type)) return read;
  const nullLiteral = context.options['null-literal'];
  const numeric = isNumeric(type);
  const integer = isInteger(type);
  return (text) => {
    const trimmed = text.trim();
    if (trimmed === '' || trimmed === nullLiteral) return null;
    const plain = numeric ? numbers.plain(text, integer) : text;
    const value = isFailure(plain) ? plain : read(plain);
    if (!isFailure(value) || !usualNulls.test(trimmed)) return value;
    return new Failure(value.code, undefined, value.reason, `If it stands for NULL, set 'null-literal' to it.`);
  };
}

function elementReader(type: DataType, context: CsvContext, numbers: NumberStyle): (text: string) => unknown {
  const read = scalarReader(type, context, numbers);
  const { 'null-literal': nullLiteral, 'empty-string-as-null': emptyIsNull } = context.options;
  return (text) => (text === nullLiteral || (emptyIsNull && text === '') ? null : read(text));
}

function arrayReader(name: string, element: DataType, context: CsvContext, numbers: NumberStyle): ValueReader {
  const read = elementReader(element, context, numbers);
  const delimiter = context.options['array-element-delimiter'];
  return (text, onFailure) => {
    const elements: unknown[] = text === '' ? [] : text.split(delimiter);
    for (let index = 0; index < elements.length; index++) {
      const value = read(elements[index] as string);
      elements[index] = isAcceptable(value, element)
        ? value
        : refuse(value, elementPath(name, index), element, onFailure);
    }
    return elements;
  };
}

function rowReader(name: string, { fields }: RowType, context: CsvContext, numbers: NumberStyle): ValueReader {
  const readers = fields.map((field) => elementReader(field.type, context, numbers));
  const delimiter = context.options['array-element-delimiter'];
  return (text, onFailure) => {
    const texts = text.split(delimiter, fields.length + 1);
    if (texts.length > fields.length)
      return new Failure('invalid', text, `has more elements than the ROW's ${fields.length}`);
    const entries = fields.map((field, index) => {
      const value =
        index < texts.length ? readers[index](texts[index]) : new Failure('invalid', text, 'has too few elements');
      const path = fieldPath(name, field.name);
      return [field.name, isAcceptable(value, field.type) ? value : refuse(value, path, field.type, onFailure)];
    });
    return Object.fromEntries(entries);
  };
}
