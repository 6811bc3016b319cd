import type { Field } from '@rowcast/core';
import { unescapeFormula } from '../formulas.js';
import { hasEmptyValue } from '../schema.js';
import { arrayReader, rowReader, type ValueReader } from './nested-reader.js';
import { isAcceptable, refuse, scalarReader, type FieldRules, type OnFailure } from './scalar-reader.js';

/** Turns a field's text into a column's value. The text is null for the null literal without quotes. */
export type FieldReader = (text: string | null, quoted: boolean, onFailure: OnFailure) => unknown;

export function fieldReader(field: Field, rules: FieldRules): FieldReader {
  const { name, type } = field;
  const { options } = rules.context;
  const read = valueReader(field, rules);
  const emptyIsValue = hasEmptyValue(type) && !options['empty-string-as-null'];
  // Flink writes the empty string without quotes, which is safe once NULL has a spelling of its own.
  const bareEmptyIsValue = emptyIsValue && !!options['null-literal'];
  return (text, quoted, onFailure) => {
    const isNull = text === null || (text === '' && !(quoted ? emptyIsValue : bareEmptyIsValue));
    const value = isNull ? null : read(options['escape-formulas'] ? unescapeFormula(text) : text, onFailure);
    return isAcceptable(value, type) ? value : refuse(value, name, type, onFailure);
  };
}

function valueReader({ name, type }: Field, rules: FieldRules): ValueReader {
  if (type.kind === 'ARRAY') return arrayReader(name, type.element, rules);
  return type.kind === 'ROW' ? rowReader(name, type, rules) : scalarReader(type, rules);
}
