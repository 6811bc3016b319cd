import { DefinitionError, parseSchema, printType, quote, type DataType, type RowType } from '@rowcast/core';
import type { CsvOptions } from './options.js';

export function isNested({ kind }: DataType): boolean {
  return kind === 'ARRAY' || kind === 'ROW';
}

export function isInteger({ kind }: DataType): boolean {
  return kind === 'TINYINT' || kind === 'SMALLINT' || kind === 'INT' || kind === 'BIGINT';
}

export function isNumeric(type: DataType): boolean {
  return isInteger(type) || type.kind === 'FLOAT' || type.kind === 'DOUBLE' || type.kind === 'DECIMAL';
}

/** Whether `""` is a value of this type. In other types it is NULL. */
export function hasEmptyValue(type: DataType): boolean {
  return type.kind === 'ROW' ? type.fields.length === 1 : ['STRING', 'BYTES', 'ARRAY'].includes(type.kind);
}

/** The types of an ARRAY's or a ROW's elements. */
export function elementTypes(type: DataType): readonly DataType[] {
  if (type.kind === 'ROW') return type.fields.map((field) => field.type);
  return type.kind === 'ARRAY' ? [type.element] : [];
}

/** One delimiter separates the elements in a field, so there is room for one level. */
export function checkNesting(schema: RowType): void {
  const deep = schema.fields.find(({ type }) => elementTypes(type).some(isNested));
  if (!deep) return;
  throw new DefinitionError({
    reason: `csv cannot carry ${printType(deep.type)}: an ARRAY or ROW must hold simple types`,
    column: deep.name,
    fix: 'Flatten the column, or use json or avro.',
  });
}

export function schemaFromOptions({ schema, fields }: CsvOptions): RowType | undefined {
  if (schema !== undefined) return parseSchema(schema, { legacy: true });
  const unused = new Set(Object.keys(fields));
  if (unused.size === 0) return undefined;
  const take = (key: string): string | undefined => (unused.delete(key) ? fields[key] : undefined);
  const columns: string[] = [];
  for (let index = 0; unused.size > 0; index++) {
    const name = take(`${index}.name`);
    const type = take(`${index}.data-type`) ?? take(`${index}.type`);
    if (name === undefined || type === undefined) {
      throw new DefinitionError({
        reason: `expected 'fields.${index}.name' and 'fields.${index}.data-type', but found ${quote(Object.keys(fields).join(', '), 200)}`,
      });
    }
    columns.push(`\`${name.replaceAll('`', '``')}\` ${type}`);
  }
  return parseSchema(columns.join(', '), { legacy: true });
}
