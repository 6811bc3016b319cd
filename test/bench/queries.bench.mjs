// A compiled query against the same work written by hand, on JSON.parse and inexact numbers.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { FormatRegistry, TableEnvironment } from 'rowcast';
import { seededRandom } from '../support/random.mjs';
import { compare } from './harness.mjs';

const records = 40_000;
const random = seededRandom(5);
const item = () => ({
  sku: `${random.pick(['A', 'B', 'CC'])}-${random.integer(1, 99_999)}`,
  qty: random.integer(0, 20),
  price: random.integer(1, 99_999) / 100,
});
const message = () => ({
  db: random.pick(['shop', 'depot', 'outlet']),
  data: Array.from({ length: random.integer(0, 6) }, item),
});

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'rowcast-bench-'));
const file = path.join(folder, 'feed.jsonl');
fs.writeFileSync(file, Array.from({ length: records }, () => JSON.stringify(message())).join('\n'));

const environment = new TableEnvironment(await FormatRegistry.discover());
await environment.createTable({
  name: 'feed',
  columns: 'db STRING, data ARRAY<ROW<sku STRING, qty INT, price DECIMAL(8, 2)>>',
  options: { connector: 'filesystem', path: file, 'format.type': 'json' },
});

const cases = [
  {
    name: 'Query: UNNEST and a filter',
    sql: "SELECT db, sku, qty + 1 AS n FROM feed CROSS JOIN UNNEST(data) WHERE qty > 2 AND sku NOT LIKE 'B-%'",
    byHand: (db, { sku, qty }) => qty > 2 && !sku.startsWith('B-') && { db, sku, n: qty + 1 },
  },
  {
    name: 'Query: UNNEST and DECIMAL arithmetic',
    sql: 'SELECT db, price * qty AS total FROM feed CROSS JOIN UNNEST(data) WHERE price > 9.99',
    byHand: (db, { qty, price }) => price > 9.99 && { db, total: (price * qty).toFixed(2) },
  },
];

try {
  for (const { name, sql, byHand } of cases) {
    await compare({
      name,
      peerName: 'by hand',
      records,
      async ours({ checking }) {
        const kept = [];
        for await (const rows of environment.query(sql).batches()) if (checking) kept.push(...rows);
        return kept;
      },
      peer({ checking }) {
        const kept = [];
        for (const line of fs.readFileSync(file, 'utf8').split('\n')) {
          const { db, data } = JSON.parse(line);
          for (const element of data) {
            const row = byHand(db, element);
            if (row && checking) kept.push(row);
          }
        }
        return kept;
      },
      check: assert.deepEqual,
    });
  }
} finally {
  fs.rmSync(folder, { recursive: true });
}
