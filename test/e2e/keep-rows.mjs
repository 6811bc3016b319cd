// Reads a file, keeps one row in 200, and prints how many bytes those rows hold on to. Run it with --expose-gc.
import { setTimeout as sleep } from 'node:timers/promises';
import { FormatRegistry, TableEnvironment } from 'rowcast';

async function memoryInUse() {
  // Buffers are freed a moment after a collection.
  for (let round = 0; round < 3; round++) await sleep(20, globalThis.gc());
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const table = await new TableEnvironment(await FormatRegistry.discover()).createTable(JSON.parse(process.argv[2]));
const kept = [];
let count = 0;
for await (const row of table.rows()) if (count++ % 200 === 0) kept.push(row);
const withRows = await memoryInUse();
const rows = kept.length;
kept.length = 0;
console.log(JSON.stringify({ rows, bytes: withRows - (await memoryInUse()) }));
