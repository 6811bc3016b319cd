import { entryTypes } from '@rowcast/codec';
import { type DataType, printType, type RowType } from '@rowcast/core';
import { checkMapKeys } from '../map-keys.js';

type Node = { readonly type: string | readonly string[] } & Readonly<Record<string, unknown>>;

/** Names the SQL type where JSON Schema's own would be read as one that loses part of a value. */
export const exactTypeKeyword = 'x-sql-type';

/** A JSON Schema of the records that hold these columns. */
export function toJsonSchema(schema: RowType): string {
  checkMapKeys(schema);
  return JSON.stringify({ $schema: 'http://json-schema.org/draft-07/schema#', ...describeValues(schema) }, null, 2);
}

function describe(type: DataType): Node {
  const node = describeValues(type);
  return type.nullable && type.kind !== 'NULL' ? { ...node, type: [node.type as string, 'null'] } : node;
}

function describeValues(type: DataType): Node {
  switch (type.kind) {
    case 'NULL':
      return { type: 'null' };
    case 'BOOLEAN':
      return { type: 'boolean' };
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
    case 'BIGINT':
      return { type: 'integer' };
    case 'FLOAT':
    case 'DOUBLE':
      return { type: 'number' };
    case 'DECIMAL':
      return { type: 'number', [exactTypeKeyword]: exactType(type) };
    case 'STRING':
      return { type: 'string' };
    case 'BYTES':
      return { type: 'string', contentEncoding: 'base64' };
    case 'DATE':
      return { type: 'string', format: 'date' };
    case 'TIME':
      return { type: 'string', format: 'time', ...(type.precision > 0 && { [exactTypeKeyword]: exactType(type) }) };
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ': {
      const isImplied = type.kind === 'TIMESTAMP' && type.precision <= 6;
      return { type: 'string', format: 'date-time', ...(!isImplied && { [exactTypeKeyword]: exactType(type) }) };
    }
    case 'ARRAY':
      return { type: 'array', items: describe(type.element) };
    case 'MAP':
    case 'MULTISET':
      return { type: 'object', additionalProperties: describe(entryTypes(type).value) };
    case 'ROW':
      return {
        type: 'object',
        properties: Object.fromEntries(type.fields.map(({ name, type }) => [name, describe(type)])),
      };
  }
}

function exactType(type: DataType): string {
  return printType({ ...type, nullable: true });
}
