import assert from 'node:assert/strict';
import fs from 'node:fs';
import { jsonrepair } from 'jsonrepair';
import { FormatRegistry } from 'rowcast';
import { compare, report } from './harness.mjs';
import * as data from './json-data.mjs';

const count = 40_000;
const registry = await FormatRegistry.discover();
const toMessages = (texts) => texts.map((text) => Buffer.from(text));
const jsonMessages = (records) => toMessages(records.map((record) => JSON.stringify(record)));

async function rowcastDecoder(columns, messages, format = 'json') {
  const deserializer = await registry.createDeserializer(columns, { 'format.type': format });
  return ({ checking }) => {
    const rows = [];
    const out = { collect: (row) => (rows[checking ? rows.length : 0] = row), report() {} };
    for (const message of messages) deserializer.deserialize(message, out);
    return rows;
  };
}

function each(items, convert) {
  return ({ checking }) => {
    const results = [];
    for (const item of items) results[checking ? results.length : 0] = convert(item);
    return results;
  };
}

/** Our value is the peer's, once it has been given its type. */
function assertSame(typed, plain) {
  if (typeof typed === 'bigint') assert.equal(typed, BigInt(plain));
  else if (typeof typed === 'string') assert.equal(typed.replace(/(?<=^\d{4}-\d\d-\d\d)T/, ' '), plain);
  else if (typed === null || typeof typed !== 'object') assert.equal(typed, plain);
  else {
    if (Array.isArray(typed)) assert.equal(typed.length, plain.length);
    for (const [key, value] of Object.entries(typed)) assertSame(value, plain[key]);
  }
}

async function compareDecoding(name, target, columns, messages) {
  await compare({
    name: `JSON decode, ${name}`,
    peerName: 'JSON.parse',
    target,
    records: messages.length,
    ours: await rowcastDecoder(columns, messages),
    peer: each(messages, (bytes) => JSON.parse(bytes.toString())),
    check: assertSame,
  });
}

const events = data.times(count, data.event);
const eventMessages = jsonMessages(events);
const { eventColumns } = data;

await compareDecoding('a flat event of 8 columns', 2, eventColumns, eventMessages);
await compareDecoding('8 columns out of 40', 2.5, eventColumns, jsonMessages(data.times(count / 4, data.wideEvent)));
await compareDecoding('nested', 1.5, data.orderColumns, jsonMessages(data.times(count / 2, data.order)));

const quakesFile = new URL('../../../shared/data/earthquakes.json', import.meta.url);
if (fs.existsSync(quakesFile)) {
  const { features } = JSON.parse(fs.readFileSync(quakesFile));
  const columns = `type STRING, properties ROW<mag DOUBLE, place STRING, \`time\` BIGINT, updated BIGINT, tz INT,
    url STRING, detail STRING, felt INT, cdi DOUBLE, mmi DOUBLE, alert STRING, status STRING, tsunami INT, sig INT,
    net STRING, code STRING, ids STRING, sources STRING, types STRING, nst INT, dmin DOUBLE, rms DOUBLE, gap DOUBLE,
    magType STRING, type STRING, title STRING>, geometry ROW<type STRING, coordinates ARRAY<DOUBLE>>, id STRING`;
  await compareDecoding(
    'USGS earthquakes, every field',
    1.5,
    columns,
    jsonMessages(data.times(6, () => features).flat()),
  );
}

await compareDecoding('shuffled keys', 1, eventColumns, jsonMessages(events.map(data.shuffled)));
await compareDecoding('with spaces', 1, eventColumns, toMessages(events.map(data.spaced)));
await compareDecoding('much non-ASCII text', 1, eventColumns, jsonMessages(data.times(count / 2, data.foreignEvent)));

const started = performance.now();
await registry.createDeserializer(data.thousandColumns, { 'format.type': 'json' });
report('JSON decoder for 1,000 columns, time to compile', `${(performance.now() - started).toFixed(0)} ms`);
await compareDecoding(
  '1,000 columns',
  undefined,
  data.thousandColumns,
  jsonMessages(data.times(300, data.thousandFields)),
);

await compare({
  name: 'Lenient, clean input',
  peerName: 'json',
  target: 0.9,
  records: count,
  ours: await rowcastDecoder(eventColumns, eventMessages, 'custom-lenient-json'),
  peer: await rowcastDecoder(eventColumns, eventMessages),
  check: assert.deepEqual,
});

const mixed = toMessages(eventMessages.map((bytes, index) => (index % 10 ? String(bytes) : data.dirty(String(bytes)))));
await compare({
  name: 'Lenient, one record in ten dirty',
  peerName: 'JSON.parse and jsonrepair',
  target: 3,
  records: count,
  ours: await rowcastDecoder(eventColumns, mixed, 'custom-lenient-json'),
  peer: each(mixed, (bytes) => {
    const text = bytes.toString();
    try {
      return JSON.parse(text);
    } catch {
      return JSON.parse(jsonrepair(text));
    }
  }),
  check: assertSame,
});

async function compareEncoding(name, target, columns, records) {
  const decode = async (messages) => (await rowcastDecoder(columns, messages))({ checking: true });
  const rows = await decode(jsonMessages(records));
  const serializer = await registry.createSerializer(columns, { 'format.type': 'json' });
  await compare({
    name: `JSON encode, ${name}`,
    peerName: 'JSON.stringify',
    target,
    records: records.length,
    ours: each(rows, (row) => serializer.serialize(row)),
    peer: each(records, (record) => Buffer.from(JSON.stringify(record))),
    check: async (ours, theirs) => assert.deepEqual(await decode(ours), await decode(theirs)),
  });
}

await compareEncoding('a flat event of 8 columns', 1.2, eventColumns, events);
await compareEncoding('nested', 1.2, data.orderColumns, data.times(count / 2, data.order));
