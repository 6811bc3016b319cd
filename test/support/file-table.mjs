/** The `CREATE TABLE` for a table on files. */
export function fileTable(name, columns, path, format, options = {}) {
  const all = { connector: 'filesystem', path, 'format.type': format, ...options };
  const pairs = Object.entries(all).map(([key, value]) => `'${key}' = '${String(value).replaceAll("'", "''")}'`);
  return `CREATE TABLE ${name} ${columns && `(${columns})`} WITH (${pairs.join(', ')});`;
}
