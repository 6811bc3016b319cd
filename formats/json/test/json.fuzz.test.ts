import assert from 'node:assert/strict';
import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzParameters, fuzzRuns, fuzzSeed } from '../../../test/support/fuzz.js';
import { seededRandom } from '../../../test/support/random.mjs';
import json, { defineJsonFormat, jsonOptions } from '../src/index.ts';
import { mutate, sampleFile, table, text } from './arbitraries.js';
import { driverFor } from './support.js';

const { decoder, encoder, infer, readFile } = driverFor(json);
const random = seededRandom(fuzzSeed);

/** The rows, or undefined for a DataError. Any other error fails the test. */
function attempt(decode, message) {
  try {
    return decode(message).rows;
  } catch (error) {
    if (error.name !== 'DataError') throw error;
  }
}

function parsed(bytes) {
  try {
    return isUtf8(bytes) ? JSON.parse(bytes.toString()) : undefined;
  } catch {
    return undefined;
  }
}

test('json accepts what JSON.parse accepts, and reads the same values', async () => {
  const skip = await decoder('id INT');
  const keep = await decoder('v STRING');
  const documents = fc.oneof(fc.jsonValue({ stringUnit: 'binary' }), fc.jsonValue(), fc.array(text));
  const valid = fc.property(documents, fc.constantFrom(0, 1, '\t'), (value, indent) => {
    const original = Buffer.from(JSON.stringify(value, null, indent));
    for (let round = 0; round < 20; round++) {
      const document = round === 0 ? original : mutate(original, random);
      const message = Buffer.concat([Buffer.from('{"v":'), document, Buffer.from('}')]);
      const expected = parsed(message);
      assert.equal(attempt(skip, message) !== undefined, expected !== undefined, String(message));
      const v = attempt(keep, message)?.[0].v;
      assert.deepEqual(typeof expected?.v === 'string' || v == null ? v : JSON.parse(v), expected?.v, String(message));
    }
  });
  fc.assert(valid, fuzzParameters(600));
});

test('numbers are read as JSON.parse reads them', async () => {
  const decode = await decoder('v DOUBLE');
  const number = fc.stringMatching(/^-?(0|[1-9]\d{0,18})(\.\d{1,22})?([eE][+-]?\d{1,2})?$/);
  fc.assert(
    fc.property(number, (source) => Object.is(decode(`{"v":${source}}`).rows[0].v, JSON.parse(source))),
    fuzzParameters(3000),
  );
});

test('a number means the same as its text in a string, which takes no shortcut', async () => {
  const types = [
    'TINYINT',
    'INT',
    'BIGINT',
    'FLOAT',
    'DECIMAL(12, 3)',
    'DECIMAL(20, 0)',
    'TIMESTAMP(3)',
    'TIMESTAMP_LTZ(9)',
  ];
  const number = fc.oneof(
    fc.stringMatching(/^-?(0|[1-9]\d{0,19})(\.\d{1,5})?$/),
    fc.stringMatching(/^2020061[1-9](1[0-9]){0,3}$/),
  );
  for (const unit of ['s', 'ms', 'ns']) {
    const decoders = await Promise.all(types.map((type) => decoder(`v ${type}`, { 'epoch-unit': unit })));
    const agree = fc.property(number, fc.constantFrom(...decoders), (source, decode) => {
      assert.deepEqual(attempt(decode, `{"v":${source}}`), attempt(decode, `{"v":"${source}"}`));
    });
    fc.assert(agree, fuzzParameters(1500));
  }
});

const writingOptions = fc.record({
  'timestamp-format.standard': fc.constantFrom('SQL', 'ISO-8601', 'RFC-3339'),
  'encode.decimal-as-plain-number': fc.boolean(),
  'encode.ignore-null-fields': fc.boolean(),
  'encode.sort-keys': fc.boolean(),
});

test('rows of random schemas survive a round trip, as messages and as a file', async () => {
  const survives = fc.asyncProperty(table, writingOptions, async ({ columns, rows }, options) => {
    const messages = rows.map(await encoder(columns, options));
    const decode = await decoder(columns);
    assert.deepEqual(
      messages.flatMap((message) => decode(message).rows),
      rows,
    );
    assert.deepEqual(readFile(columns, messages.join('\n'), { chunkSize: 7 }).rows, rows);
    for (const message of messages) JSON.parse(message.toString());
  });
  await fc.assert(survives, fuzzParameters(300));
});

/** Has each row read by the careful route: the compiled reader gives up on the string in which the row is hidden. */
const unwrapping = defineJsonFormat({
  identifier: 'unwrapping',
  version: 1,
  options: jsonOptions,
  createMender: () => ({
    mendRecord() {},
    mendValue: ({ type, text }) =>
      type.kind === 'ROW' && text.startsWith('row:')
        ? { json: Buffer.from(text.slice(4)), code: 'row', reason: '' }
        : undefined,
  }),
});

test('the compiled and the careful route give the same answer', async () => {
  const agree = fc.asyncProperty(table, async ({ columns, rows }) => {
    const [compiled, careful] = [await decoder(columns), await driverFor(unwrapping).decoder(columns)];
    for (const original of rows.map(await encoder(columns))) {
      for (let round = 0; round < 30; round++) {
        const message = mutate(original, random, round % 3);
        const rows = attempt(compiled, message);
        if (!isUtf8(message) || message[0] !== '{'.charCodeAt(0)) continue;
        assert.deepEqual(rows ?? [], careful(JSON.stringify([`row:${message}`])).rows, String(message));
      }
    }
  });
  await fc.assert(agree, fuzzParameters(200));
});

test('a damaged file gives the same records in chunks of any size, and says where each bad one lies', () => {
  for (let run = 0; run < fuzzRuns(2500); run++) {
    const content = mutate(sampleFile(random), random);
    const limits = random.pick([{}, { recordSize: random.integer(8, 80) }, { nestingDepth: 2 }]);
    const file = readFile('id INT', content, { limits });
    const context = `${JSON.stringify(content.toString('latin1'))} under ${JSON.stringify(limits)}`;
    for (const chunkSize of [1, random.integer(2, 30)]) {
      expect(readFile('id INT', content, { limits, chunkSize }), context).toEqual(file);
    }
    for (const { text, line, byteOffset, byteLength } of file.bad) {
      if (text !== null) assert.equal(text, content.toString('utf8', byteOffset, byteOffset + byteLength), context);
      assert.equal(line, content.toString('latin1', 0, byteOffset).split(/\r\n|\r|\n/).length, context);
    }
  }
});

test('a damaged line never costs the lines around it', () => {
  for (let run = 0; run < fuzzRuns(2500); run++) {
    const damage = mutate(Buffer.from('{"a":[{"b":"x"},1],"c":{"d":null}}'), random)
      .toString()
      .replace(/[\r\n]/g, '');
    const { rows } = readFile('n INT', `{"n":1}\n${damage}\n{"n":2}\n{"n":3}\n`);
    assert.deepEqual(
      rows.flatMap(({ n }) => n ?? []),
      [1, 2, 3],
      damage,
    );
  }
});

test('an inferred schema reads all of its sample', async () => {
  const key = fc.constantFrom('a', 'b', 'c');
  const dates = fc.constantFrom(
    '2020-06-11',
    '13/01/2020',
    '01/13/2020',
    '2020-06-11 10:00:00.1234',
    '2020-06-11T10:00:00+02:00',
  );
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), dates, fc.dictionary(key, fc.oneof(dates, fc.integer())));
  const readsAll = fc.asyncProperty(
    fc.array(fc.dictionary(key, value, { minKeys: 1 }), { minLength: 1, maxLength: 3 }),
    async (records) => {
      const sample = records.map((record) => JSON.stringify(record)).join('\n');
      const { schema, options } = await infer(sample);
      expect(readFile(undefined, sample, { schema, options })).toMatchObject({ bad: [], records: records.length });
    },
  );
  await fc.assert(readsAll, fuzzParameters(300));
});
