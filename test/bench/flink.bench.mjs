// Decoding against Flink's own deserializers, each on one warm thread. Flink writes the messages.
import assert from 'node:assert/strict';
import { FormatRegistry } from 'rowcast';
import { startFlink } from '../jvm/flink.mjs';
import { missingTools } from '../jvm/maven.mjs';
import { seededRandom } from '../support/random.mjs';
import { compare, report } from './harness.mjs';

// Flink works in another process, which this one's CPU clock cannot see. Asking it costs well under a millisecond.
process.env.BENCH_CLOCK = 'wall';

const RECORDS = 100_000;
const DISTINCT = 5000;
const random = seededRandom(7);
const word = () => random.pick(['cart', 'checkout', 'search', 'home', 'account', 'offers', 'help', 'orders']);
const times = (count, make) => Array.from({ length: count }, make);
const price = () => (random.integer(1, 99_999) / 100).toFixed(2);
const id = () => BigInt(random.integer(1, 2 ** 31)) * BigInt(random.integer(1, 2 ** 31));
const timestamp = () => new Date(1.6e12 + random.integer(0, 2 ** 31) * 50).toISOString().slice(0, -1);

const flat = {
  title: 'flat event',
  columns: 'id BIGINT, uid STRING, page STRING, action STRING, n INT, score DOUBLE, ok BOOLEAN, ts TIMESTAMP(3)',
  row: () => ({
    id: id(),
    uid: `user-${random.integer(1, 1e6)}`,
    page: `/${word()}/${word()}/${random.integer(1, 9999)}`,
    action: word(),
    n: random.integer(0, 5000),
    score: random.integer(0, 1e6) / 1000,
    ok: random.next() < 0.5,
    ts: timestamp(),
  }),
};

const nested = {
  title: 'nested order',
  columns: `id BIGINT, ts TIMESTAMP(3), buyer ROW<name STRING, vip BOOLEAN>, tags ARRAY<STRING>,
    items ARRAY<ROW<sku STRING, qty INT, price DECIMAL(10, 2)>>`,
  row: () => ({
    id: id(),
    ts: timestamp(),
    buyer: { name: `${word()} ${word()}`, vip: random.next() < 0.1 },
    tags: times(random.integer(0, 3), word),
    items: times(random.integer(1, 4), () => ({
      sku: `${word()}-${random.integer(1, 999)}`,
      qty: random.integer(1, 9),
      price: price(),
    })),
  }),
};

async function compareDecoding(flink, registry, format, { title, columns, row }) {
  const table = { columns, format };
  const distinct = await flink.encode(table, times(DISTINCT, row));
  const messages = times(RECORDS, (_, i) => Buffer.from(distinct[i % DISTINCT]));
  const deserializer = await registry.createDeserializer(columns, { format });
  const decodeInFlink = await flink.loadDecodeWork(table, messages);

  await compare({
    name: `${format} decode, ${title}`,
    peerName: 'Flink',
    records: RECORDS,
    // The JVM needs longer than Node to finish compiling.
    warmUps: 20,
    ours({ checking }) {
      const rows = [];
      let count = 0;
      const out = { collect: (decoded) => void (rows[checking ? count++ : 0] = decoded) };
      for (const message of messages) deserializer.deserialize(message, out);
      return rows;
    },
    peer: decodeInFlink,
    async check(rows, flinkCount) {
      assert.equal(rows.length, flinkCount);
      assert.deepEqual(rows.slice(0, DISTINCT), (await flink.decode(table, distinct)).flat());
    },
  });
}

const missing = missingTools();
if (missing) {
  report('decoding against Flink', `skipped for lack of ${missing}`);
} else {
  const registry = await FormatRegistry.discover();
  for (const [format, shape] of [
    ['json', flat],
    ['json', nested],
    ['csv', flat],
    ['avro', flat],
    ['avro', nested],
  ]) {
    // Each case gets a JVM with the optimising compiler on, and with no other case's profile in it.
    const flink = await startFlink({ flags: ['-Xms1g'] });
    try {
      await compareDecoding(flink, registry, format, shape);
    } finally {
      await flink.stop();
    }
  }
}
