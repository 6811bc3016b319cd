import { printType } from '@rowcast/core';
import { type Column, quoteIdentifier, type TableDefinition } from '@rowcast/core/internal';

/** Control characters are written as escapes, so that printing a table cannot steer a terminal. */
function quoteString(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  if (!/\p{Cc}/u.test(text)) return quoted;
  return `U&${quoted.replace(/[\\\p{Cc}]/gu, (char) => `\\${char.charCodeAt(0).toString(16).padStart(4, '0')}`)}`;
}

function printColumn(column: Column): string {
  const name = quoteIdentifier(column.name);
  switch (column.kind) {
    case 'physical':
      return `${name} ${printType(column.type)}`;
    case 'metadata':
      return `${name} ${printType(column.type)} METADATA FROM ${quoteString(column.key)}${column.virtual ? ' VIRTUAL' : ''}`;
    case 'computed':
      return `${name} AS ${column.expression}`;
  }
}

const block = (lines: readonly string[]): string => `(\n${lines.map((line) => `  ${line}`).join(',\n')}\n)`;

/** Writes a definition as a statement that reads back as the same table. Option values are not masked. */
export function printCreateTable({ name, columns, primaryKey = [], options }: TableDefinition): string {
  const elements = columns.map(printColumn);
  if (primaryKey.length > 0) elements.push(`PRIMARY KEY (${primaryKey.map(quoteIdentifier).join(', ')}) NOT ENFORCED`);
  const pairs = Object.entries(options).map(([key, value]) => `${quoteString(key)} = ${quoteString(String(value))}`);
  return `CREATE TABLE ${quoteIdentifier(name)} ${elements.length > 0 ? `${block(elements)} ` : ''}WITH ${block(pairs)};\n`;
}
