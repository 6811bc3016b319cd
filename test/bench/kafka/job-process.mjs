// Runs the jobs that its parent sends, and answers each with its count of rows.
import { FormatRegistry, TableEnvironment } from 'rowcast';

const registry = await FormatRegistry.discover();

async function countRows(sql) {
  const environment = new TableEnvironment(registry);
  if (sql.includes('INSERT INTO')) return (await environment.execute(sql))[0].rows;
  let count = 0;
  for await (const rows of environment.query(sql).batches()) count += rows.length;
  return count;
}

process.on('message', async (sql) => process.send(await countRows(sql)));
