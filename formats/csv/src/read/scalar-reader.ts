import { booleanFromWord, Failure, isFailure, nullFailure, textReader } from '@rowcast/codec';
import { printType, type DataType } from '@rowcast/core';
import { isNullWord } from '../null-words.js';
import type { CsvContext } from '../options.js';
import { hasEmptyValue, isInteger, isNumeric } from '../schema.js';
import type { NumberStyle } from './number-style.js';
import type { ValueBudget } from './value-budget.js';

/** What the readers of one table's fields share. */
export interface FieldRules {
  readonly context: CsvContext;
  readonly numbers: NumberStyle;
  readonly budget: ValueBudget;
  /** By type, as a table may have many thousands of columns that are alike. */
  readonly scalarReaders: Map<string, ScalarReader>;
}

/** Hears of a value that cannot be read. If it returns, the value is NULL. */
export type OnFailure = (failure: Failure, path: string, type: DataType) => void;

/** Gives a value, null or a failure. */
export type ScalarReader = (text: string) => unknown;

export function isAcceptable(value: unknown, type: DataType): boolean {
  return value === null ? type.nullable : !isFailure(value);
}

export function refuse(value: unknown, path: string, type: DataType, onFailure: OnFailure): null {
  onFailure(isFailure(value) ? value : nullFailure, path, type);
  return null;
}

export function scalarReader(type: DataType, rules: FieldRules): ScalarReader {
  const key = printType(type);
  const read = rules.scalarReaders.get(key) ?? nullableReader(type, rules);
  rules.scalarReaders.set(key, read);
  return read;
}

function nullableReader(type: DataType, rules: FieldRules): ScalarReader {
  const read = spellingReader(type, rules);
  if (hasEmptyValue(type)) return read;
  const nullLiteral = rules.context.options['null-literal'];
  return (text) => {
    const trimmed = text.trim();
    if (trimmed === '' || trimmed === nullLiteral) return null;
    const value = read(text);
    if (!isFailure(value) || !isNullWord(trimmed)) return value;
    return new Failure(value.code, undefined, value.reason, `If it stands for NULL, set 'null-literal' to it.`);
  };
}

/** Adds the spellings of spreadsheets and databases to those that every text format reads. */
function spellingReader(type: DataType, { context, numbers }: FieldRules): ScalarReader {
  const read = textReader(type, context);
  if (type.kind === 'BOOLEAN' && !context.options['inferred-columns']) {
    const fix = 'Write true or false, t or f, yes or no, or 1 or 0; or declare the column as STRING.';
    return (text) => booleanFromWord(text) ?? new Failure('invalid', text, 'is not a BOOLEAN', fix);
  }
  if (!isNumeric(type)) return read;
  const integer = isInteger(type);
  return (text) => {
    const plain = numbers.plain(text, integer);
    return isFailure(plain) ? plain : read(plain);
  };
}
