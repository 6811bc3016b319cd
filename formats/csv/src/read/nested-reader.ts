// An ARRAY or a ROW lies in one field, with `array-element-delimiter` between its elements.
import { elementPath, Failure, fieldPath, isFailure, valueCost } from '@rowcast/codec';
import { quote, type DataType, type RowType } from '@rowcast/core';
import { isInteger, isNumeric } from '../schema.js';
import {
  isAcceptable,
  refuse,
  scalarReader,
  type FieldRules,
  type OnFailure,
  type ScalarReader,
} from './scalar-reader.js';

export type ValueReader = (text: string, onFailure: OnFailure) => unknown;

/** What people put between the elements of a list. */
const listMarks = [',', ';', '|', ' '];
/** A list that fails is split by other marks this far, to see whether one of them would serve. */
const probedElements = 16;

export function arrayReader(name: string, element: DataType, rules: FieldRules): ValueReader {
  const { context, budget } = rules;
  const read = elementReader(element, rules);
  const readAlone = loneElementReader(element, read, rules);
  const delimiter = context.options['array-element-delimiter'];
  const cost = valueCost(element);
  return (text, onFailure) => {
    if (text === '') return [];
    const count = countElements(text, delimiter);
    if (!budget.spend(count * cost)) return budget.failure;
    const elements = new Array<unknown>(count);
    for (let index = 0, from = 0; index < count; index++) {
      const to = index === count - 1 ? text.length : text.indexOf(delimiter, from);
      const value = count === 1 ? readAlone(text) : read(text.slice(from, to));
      if (value instanceof OtherDelimiter) return value;
      elements[index] = isAcceptable(value, element)
        ? value
        : refuse(value, elementPath(name, index), element, onFailure);
      from = to + delimiter.length;
    }
    return elements;
  };
}

function countElements(text: string, delimiter: string): number {
  let count = 1;
  for (let at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + delimiter.length)) count++;
  return count;
}

export function rowReader(name: string, { fields }: RowType, rules: FieldRules): ValueReader {
  const readers = fields.map((field) => elementReader(field.type, rules));
  const readAlone = fields.length > 0 ? loneElementReader(fields[0].type, readers[0], rules) : undefined;
  const delimiter = rules.context.options['array-element-delimiter'];
  const tooFewFix = `Check 'array-element-delimiter', which is ${quote(delimiter)}.`;
  return (text, onFailure) => {
    const texts = text.split(delimiter, fields.length + 1);
    if (texts.length > fields.length)
      return new Failure('invalid', text, `has more elements than the ROW's ${fields.length}`);
    const values = texts.length === 1 ? [readAlone?.(text)] : texts.map((piece, index) => readers[index](piece));
    if (values[0] instanceof OtherDelimiter) return values[0];
    const entries = fields.map((field, index) => {
      const value =
        index < values.length ? values[index] : new Failure('invalid', text, 'has too few elements', tooFewFix);
      const path = fieldPath(name, field.name);
      return [field.name, isAcceptable(value, field.type) ? value : refuse(value, path, field.type, onFailure)];
    });
    return Object.fromEntries(entries);
  };
}

function elementReader(type: DataType, rules: FieldRules): ScalarReader {
  const read = scalarReader(type, rules);
  const { 'null-literal': nullLiteral, 'empty-string-as-null': emptyIsNull } = rules.context.options;
  return (text) => (text === nullLiteral || (emptyIsNull && text === '') ? null : read(text));
}

/** The fault of a whole field, and not of its first element. */
class OtherDelimiter extends Failure {
  constructor(text: string, mark: string, otherwise = '') {
    const fix = `If it is, set 'array-element-delimiter' to ${quote(mark)}. ${otherwise}`.trim();
    super('invalid', text, `could be a list with ${quote(mark)} between its elements`, fix);
  }
}

/**
 * Reads a field in which the delimiter does not occur. It may be a list with another one, so a comma or a space cannot
 * be taken for part of a number here: `101,102,103` is far likelier three numbers than one.
 */
function loneElementReader(type: DataType, read: ScalarReader, { numbers }: FieldRules): ScalarReader {
  const numeric = isNumeric(type);
  const takesFraction = numeric && !isInteger(type);
  return (text) => {
    const value = read(text);
    if (value === null || (!isFailure(value) && !(numeric && /[, ]/.test(text)))) return value;
    const trimmed = text.trim();
    const mayBeFraction = takesFraction && /^[^, ]*,\d[^, ]*$/.test(trimmed);
    if (mayBeFraction && numbers.separator === ',') return value;
    const mark = listMarks.find((candidate) => {
      const pieces = trimmed.split(candidate, probedElements);
      return pieces.length > 1 && !pieces.some((piece) => isFailure(read(piece)));
    });
    if (mark === undefined) return value;
    if (mayBeFraction) return new OtherDelimiter(text, mark, `For a decimal comma, set 'decimal-separator' to ",".`);
    return new OtherDelimiter(text, mark, isFailure(value) ? '' : 'If it is one number, write it without that mark.');
  };
}
