import { parseType, printType } from '@rowcast/core';
import { compileQuery, parseColumns, parseScript } from '../src/index.js';

/** A table as the runtime resolves it. `metadata` gives the connector's own type for each key. */
export function table(name, columnText, metadata = {}) {
  const { columns } = parseColumns(columnText);
  const bindings = columns
    .filter(({ kind }) => kind === 'metadata')
    .map(({ name, key, virtual }) => ({ column: name, key, virtual, type: parseType(metadata[key]) }));
  return { name, columns, metadata: bindings };
}

/** Compiles `sql` over a table `t`. `more` is the rest of the request. */
export function compileOver(columns, sql, more = {}) {
  const [query] = sql ? parseScript(sql) : [];
  return compileQuery({ query, source: table('t', columns), ...more });
}

export function run({ transform }, rows) {
  if (!transform) return rows;
  const output = [];
  for (const row of rows) transform(row, (result) => output.push(result));
  return output;
}

export const query = (columns, sql, rows, more = {}) => run(compileOver(columns, sql, more), rows);

/** The value and the type of one expression over one row. */
export function evaluate(columns, expression, row) {
  const compiled = compileOver(columns, `SELECT ${expression} AS v FROM t`);
  return [run(compiled, [row])[0].v, printType({ ...compiled.type.fields[0].type, nullable: true })];
}

/** What `work` throws. */
export function errorOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}
