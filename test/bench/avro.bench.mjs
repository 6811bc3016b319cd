// Avro against avsc. avsc takes and gives plain numbers for longs and timestamps, and bytes for decimals; we take and
// give bigints, ISO text and decimal text, and check each value.
import assert from 'node:assert/strict';
import avsc from 'avsc';
import { FormatRegistry, parseSchema } from 'rowcast';
import { deriveAvroSchema } from 'rowcast/avro';
import { seededRandom } from '../support/random.mjs';
import { compare, report } from './harness.mjs';

const registry = await FormatRegistry.discover();
const { integer, pick, next } = seededRandom(11);
const words = ['search', 'checkout', 'view', 'sign-in', 'recommendations', 'basket', 'help'];
const places = ['Lisbon', 'Kraków', 'New York', '東京', 'Oslo', 'São Paulo', 'Nairobi'];
const some = (most, make) => Array.from({ length: integer(0, most) }, make);

// Values as avsc has them.
const event = {
  'id BIGINT': () => integer(1, 2 ** 48),
  'uid STRING': () => `user-${integer(1, 1e6)}`,
  'action STRING': () => pick(words),
  'page STRING': () => `/${pick(words)}/${pick(words)}/${integer(1, 9999)}`,
  'quantity INT': () => integer(0, 500),
  'score DOUBLE': () => (next() < 0.1 ? null : integer(0, 1e6) / 100),
  'mobile BOOLEAN': () => next() < 0.5,
  'seen TIMESTAMP(3)': () => 1.6e12 + integer(0, 1e11),
};
const order = {
  'id BIGINT NOT NULL': () => integer(1, 2 ** 40),
  'customer ROW<name STRING, city STRING>': () => ({ name: `customer ${integer(1, 1e5)}`, city: pick(places) }),
  'items ARRAY<ROW<sku STRING, quantity INT, weight DOUBLE>>': () =>
    some(5, () => ({ sku: `sku-${integer(1, 1e5)}`, quantity: integer(1, 9), weight: next() })),
  'labels MAP<STRING, STRING>': () => Object.fromEntries(some(2, () => [pick(words), pick(words)])),
  'total DECIMAL(10, 2)': () => Buffer.of(integer(1, 127), integer(0, 255)),
  'placed DATE': () => integer(18_000, 20_000),
  'note STRING': () => (next() < 0.5 ? null : some(12, () => pick(words)).join(' ')),
};
const repeated = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => {
      const [column, value] = Object.entries(event)[index % 8];
      return [`c${index}_${column}`, value];
    }),
  );

function generate(shape, count) {
  const columns = Object.keys(shape).join();
  const schema = deriveAvroSchema(parseSchema(columns), { legacyTimestamps: true, published: true }).text;
  const type = avsc.Type.forSchema(JSON.parse(schema));
  const entries = () => Object.entries(shape).map(([column, value]) => [column.split(' ')[0], value()]);
  const messages = Array.from({ length: count }, () => type.toBuffer(Object.fromEntries(entries())));
  return { columns, schema, type, messages };
}

/** Our value as avsc would have it. */
function likePeer(value, peer) {
  if (typeof value === 'bigint') return Number(value);
  if (typeof value === 'string' && Buffer.isBuffer(peer))
    return Buffer.from((+value.replace('.', '')).toString(16).padStart(4, '0'), 'hex');
  if (typeof value === 'string' && typeof peer === 'number')
    return value.length === 10 ? Date.parse(value) / 864e5 : Date.parse(`${value}Z`);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item, index) => likePeer(item, peer[index]));
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(entries.map(([key, item]) => [key, likePeer(item, peer[key])]));
}

/** Both sides hand each result to a function, and keep it only to be checked. */
function each(inputs, work) {
  return ({ checking }) => {
    const results = [];
    const out = { collect: checking ? (result) => results.push(result) : (result) => (results[0] = result) };
    for (const input of inputs) work(input, out);
    return results;
  };
}

async function compareDecoding(name, target, { columns, schema, type, messages }, wanted = columns) {
  const options = { format: 'avro', ...(wanted !== columns && { 'avro.writer-schema': schema }) };
  const deserializer = await registry.createDeserializer(wanted, options);
  const reader = avsc.Type.forSchema(
    JSON.parse(deriveAvroSchema(parseSchema(wanted), { legacyTimestamps: true, published: true }).text),
  );
  const resolver = wanted === columns ? undefined : reader.createResolver(type);
  const ours = each(messages, (bytes, out) => deserializer.deserialize(bytes, out));
  const peer = each(messages, (bytes, out) => out.collect(reader.fromBuffer(bytes, resolver)));
  const check = (rows, theirs) => {
    assert.equal(rows.length, messages.length);
    assert.equal(JSON.stringify(likePeer(rows, theirs)), JSON.stringify(theirs));
  };
  await compare({
    name: `Avro decode, ${name}`,
    peerName: 'avsc',
    target,
    records: messages.length,
    ours,
    peer,
    check,
  });
}

async function compareEncoding(name, target, { columns, type, messages }) {
  const deserializer = await registry.createDeserializer(columns, { format: 'avro' });
  const serializer = await registry.createSerializer(columns, { format: 'avro' });
  const rows = each(messages, (bytes, out) => deserializer.deserialize(bytes, out))({ checking: true });
  const values = messages.map((bytes) => type.fromBuffer(bytes));
  await compare({
    name: `Avro encode, ${name}`,
    peerName: 'avsc',
    target,
    records: rows.length,
    ours: each(rows, (row, out) => out.collect(serializer.serialize(row))),
    peer: each(values, (value, out) => out.collect(type.toBuffer(value))),
    check: (ours, theirs) => assert.deepEqual(ours, theirs),
  });
}

const events = generate(event, 50_000);
await compareDecoding('a flat event of 8 columns', 1.5, events);
await compareEncoding('a flat event of 8 columns', 1, events);

// Without unions avsc has less to do, while a bigint and a timestamp's text cost us what they did.
const required = Object.entries(event).map(([column, value]) => [`${column} NOT NULL`, () => value() ?? 0]);
await compareDecoding('the same with NOT NULL columns', 1.5, generate(Object.fromEntries(required), 50_000));

const orders = generate(order, 20_000);
await compareDecoding('nested', 1.5, orders);
await compareEncoding('nested', 1, orders);

const forty = repeated(40);
const eight = Object.keys(forty).filter((_, index) => index % 5 === 0);
await compareDecoding('8 columns out of 40', 1.5, generate(forty, 20_000), eight.join());

const wide = generate(repeated(1000), 500);
const start = performance.now();
const [reader, writer] = await Promise.all([
  registry.createDeserializer(wide.columns, { format: 'avro' }),
  registry.createSerializer(wide.columns, { format: 'avro' }),
]);
reader.deserialize(wide.messages[0], { collect: (row) => writer.serialize(row) });
report('Avro, 1,000 columns: compiling both ways, and a first row', `${Math.round(performance.now() - start)} ms`);
await compareDecoding('1,000 columns', 1.5, wide);
await compareEncoding('1,000 columns', 1, wide);
