// CSV against uDSV's typed objects. uDSV gives numbers and Dates; we give bigints, exact decimals and checked ISO text.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { FormatRegistry, parseSchema } from 'rowcast';
import { inferSchema, initParser } from 'udsv';
import { seededRandom } from '../support/random.mjs';
import { compare } from './harness.mjs';

const registry = await FormatRegistry.discover();
const { integer, pick, next } = seededRandom(7);
const words = ['search', 'checkout', 'view', 'sign-in', 'recommendations', 'basket', 'help'];
const places = ['Lisbon', 'Kraków', 'New York', '東京', 'Oslo', 'São Paulo', 'Nairobi'];
const time = () => new Date(1.6e12 + next() * 1e11).toISOString();

const event = {
  'id BIGINT': () => integer(1, 2 ** 48),
  'uid STRING': () => `user-${integer(1, 1e6)}`,
  'action STRING': () => pick(words),
  'page STRING': () => `/${pick(words)}/${pick(words)}/${integer(1, 9999)}`,
  'quantity INT': () => integer(0, 500),
  'score DOUBLE': () => integer(0, 1e6) / 100,
  'mobile BOOLEAN': () => next() < 0.5,
  'seen TIMESTAMP_LTZ(3)': time,
};
const order = {
  'id INT': () => integer(1, 1e9),
  'city STRING': () => pick(places),
  'note STRING': () => pick(['', `"${pick(words)}, ${pick(words)}"`, `"the ""${pick(words)}"" page"`, pick(words)]),
  'price DECIMAL(10,2)': () => (integer(1, 1e6) / 100).toFixed(2),
  'discount DOUBLE': () => (next() < 0.3 ? '' : next()),
  'placed DATE': () => time().slice(0, 10),
};
const wide = Object.fromEntries(
  Array.from({ length: 1000 }, (_, index) => {
    const [column, value] = Object.entries(event)[index % 8];
    return [`c${index}_${column}`, value];
  }),
);

function generate(columns, count) {
  const lines = Array.from({ length: count }, () =>
    Object.values(columns)
      .map((value) => value())
      .join(),
  );
  const header = Object.keys(columns).map((column) => column.split(' ')[0]);
  return { columns: Object.keys(columns).join(), lines, file: Buffer.from(`${header}\n${lines.join('\n')}\n`) };
}

function check(ours, theirs) {
  const like = (value, peer) =>
    peer instanceof Date ? new Date(value) : typeof peer === 'number' ? Number(value) : value;
  assert.ok(ours.length > 0);
  assert.deepEqual(
    ours.map((row, index) => Object.entries(row).map(([key, value]) => [key, like(value, theirs[index][key])])),
    theirs.map(Object.entries),
  );
}

/** Both sides hand each row to a function, and keep it only to be checked. */
function collecting(work) {
  return async ({ checking }) => {
    const rows = [];
    await work((row) => void (rows[checking ? rows.length : 0] = row));
    return rows;
  };
}

async function compareMessages(name, target, { columns, lines, file }) {
  const messages = lines.map((line) => Buffer.from(line));
  const deserializer = await registry.createDeserializer(columns, { 'format.type': 'csv' });
  const parser = initParser({ ...inferSchema(String(file), {}, 100), skip: 0 });
  await compare({
    name: `CSV decode, a message each: ${name}`,
    peerName: 'uDSV',
    target,
    records: messages.length,
    check,
    ours: collecting((collect) => {
      const out = { collect };
      for (const message of messages) deserializer.deserialize(message, out);
    }),
    peer: collecting((collect) => {
      for (const message of messages) parser.typedObjs(message.toString(), collect);
    }),
  });
}

const format = await registry.loadFormat('csv');
const context = {
  options: Object.fromEntries(Object.entries(format.options).map(([key, spec]) => [key, spec.default])),
  limits: { recordSize: 2 ** 24, numberDigits: 1000, numberExponent: 10_000, schemaSize: 100_000 },
  logger: registry.logger,
};

/** Ours gets the 64 KiB chunks that the filesystem connector reads, and finds the header anew on each run. */
async function compareFile(name, target, { columns, lines, file }, peerTypes = {}) {
  const schema = parseSchema(columns);
  const peerSchema = inferSchema(String(file), {}, 100);
  for (const column of peerSchema.cols) column.type = peerTypes[column.name] ?? column.type;
  const parser = initParser(peerSchema);
  await compare({
    name: `CSV decode, a whole file: ${name}`,
    peerName: 'uDSV',
    target,
    records: lines.length,
    check,
    ours: collecting(async (collect) => {
      const out = { collect, endRecord: () => true, failRecord: assert.fail };
      const reader = await format.files.createReader({ ...context, schema });
      for (let at = 0; at < file.length; at += 65_536) reader.read(file.subarray(at, at + 65_536), out);
      reader.end(out);
    }),
    peer: collecting((collect) => parser.typedObjs(file.toString(), collect)),
  });
}

for (const [name, data] of [
  ['events', generate(event, 50_000)],
  ['quotes, non-ASCII', generate(order, 50_000)],
  ['1,000 columns', generate(wide, 400)],
]) {
  const hasTarget = !name.includes('1,000');
  await compareMessages(name, hasTarget ? 1.5 : undefined, data);
  await compareFile(name, hasTarget ? 1 : undefined, data);
}

const airports = new URL('../../../shared/data/airports.csv', import.meta.url);
if (fs.existsSync(airports)) {
  const [header, ...once] = fs.readFileSync(airports, 'utf8').trim().split('\n');
  const lines = Array(20).fill(once).flat();
  const columns = header.split(',').map((name) => `${name} ${name.endsWith('itude') ? 'DOUBLE' : 'STRING'}`);
  const file = Buffer.from(`${header}\n${lines.join('\n')}\n`);
  await compareFile('real airports', 1, { columns: columns.join(), lines, file }, { iata: 's' });
}
