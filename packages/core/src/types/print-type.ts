import type { DataType } from './data-type.js';

/** Writes a name so that SQL reads it as that name, whatever it holds. */
export function quoteIdentifier(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

/** Writes a type as `parseType` and Flink SQL read it. */
export function printType(type: DataType): string {
  return `${printBaseType(type)}${type.nullable ? '' : ' NOT NULL'}`;
}

function printBaseType(type: DataType): string {
  switch (type.kind) {
    case 'DECIMAL':
      return `DECIMAL(${type.precision}, ${type.scale})`;
    case 'STRING':
    case 'BYTES':
      if (type.length === undefined) return type.kind;
      return `${type.fixed ? '' : 'VAR'}${type.kind === 'STRING' ? 'CHAR' : 'BINARY'}(${type.length})`;
    case 'TIME':
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return `${type.kind}(${type.precision})`;
    case 'ARRAY':
    case 'MULTISET':
      return `${type.kind}<${printType(type.element)}>`;
    case 'MAP':
      return `MAP<${printType(type.key)}, ${printType(type.value)}>`;
    case 'ROW':
      return `ROW<${type.fields.map((field) => `${quoteIdentifier(field.name)} ${printType(field.type)}`).join(', ')}>`;
    default:
      return type.kind;
  }
}
