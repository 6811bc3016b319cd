import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzParameters } from '../../../test/support/fuzz.js';
import csv from '../src/index.js';
import { layoutWithoutHeader } from '../src/read/layout.js';
import { Decoder } from '../src/read/decoder.js';
import { RecordReader } from '../src/read/record-reader.js';
import { dialectOf } from '../src/dialect.js';
import { contextFor, decodeWith, deserializerFor, readFile, serializerFor, writeFile } from './support.js';

const check = (runs, ...args) => fc.assert(fc.asyncProperty(...args), fuzzParameters(runs));

const word = fc.string({ unit: fc.constantFrom(...'ab ,;|"\'\\#=-\n\r\tNé¶þ😀\ufeff'), maxLength: 5 });
const values = {
  STRING: word,
  BOOLEAN: fc.boolean(),
  TINYINT: fc.integer({ min: -128, max: 127 }),
  INT: fc.integer(),
  BIGINT: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  FLOAT: fc.float(),
  DOUBLE: fc.oneof(
    fc.double(),
    fc.integer({ min: -9999, max: 9999 }).map((n) => n / 1000),
  ),
  'DECIMAL(7,3)': fc.integer({ min: -9_999_999, max: 9_999_999 }).map((n) => (n / 1000).toFixed(3)),
  BYTES: fc.uint8Array({ maxLength: 4 }),
  DATE: fc.nat(2e12).map((time) => new Date(time).toISOString().slice(0, 10)),
  'TIMESTAMP_LTZ(3)': fc.nat(2e12).map((time) => new Date(time).toISOString()),
  'ARRAY<STRING>': fc.array(fc.option(word), { maxLength: 3 }),
  'ARRAY<INT>': fc.array(fc.option(fc.integer()), { maxLength: 3 }),
  'ROW<x INT, y STRING>': fc.record({ x: fc.option(fc.integer()), y: fc.option(word) }, { noNullPrototype: true }),
};
const types = fc.array(fc.constantFrom(...Object.keys(values)), { minLength: 1, maxLength: 3 });
const columnsOf = (list) => list.map((type, index) => `c${index} ${type}`).join(', ');

const sometimes = (choices) =>
  fc
    .record(
      Object.fromEntries(
        Object.entries(choices).map(([key, list]) => [
          key,
          fc.oneof({ weight: 3, arbitrary: fc.constant() }, fc.constantFrom(...list)),
        ]),
      ),
    )
    .map((options) => Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)));
const twoWayChoices = {
  'field-delimiter': [';', '\t', ' ', '¶', '.', ';;', ', ', ' ;'],
  'escape-character': ['\\', 'þ'],
  'null-literal': ['', 'N', '\\N', '1'],
  'array-element-delimiter': ['||', ','],
  'decimal-separator': [','],
  'disable-quote-character': [true],
  'allow-comments': [true],
  'escape-formulas': [true],
};
const readOptions = sometimes({
  ...twoWayChoices,
  'trim-spaces': [true],
  'keep-empty-rows': [true],
  'empty-string-as-null': [true],
  'allow-trailing-comma': [false],
  'ignore-parse-errors': [true],
  'ignore-trailing-unmappable': [true],
  'fail-on-missing-columns': [false],
  'inferred-columns': [true],
});

const piece = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(',', ',', ',', ';', '\n', '\n', '\r\n', '\r', '"', '""', ' ', '\t') },
  {
    weight: 4,
    arbitrary: fc.constantFrom('1', '-12', '007', '1.5', '1,5', '1.234', '"1,234"', '1.234,5', 'true', 'a', 'N', '"x"'),
  },
  fc.constantFrom(
    'c0',
    'c0,c1\n',
    'c1, c0\n',
    'C2;c1;c0\n',
    'sep=;\n',
    '2020-06-11',
    '2020',
    '(1)',
    '1-',
    '1.',
    "'",
    ' 11:18:43.5Z',
    '\\',
    '#',
    "'=",
    'é',
    '¶',
    'þ',
    [0xe9],
  ),
);
const dirt = fc
  .array(piece, { maxLength: 40, size: 'max' })
  .map((pieces) => Buffer.concat(pieces.map((each) => Buffer.from(each))));
const chunkSizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1, maxLength: 4 });

/** What the work gives, or the message of the DataError that it throws. Any other error fails the test. */
async function outcome(work) {
  try {
    return await work();
  } catch (error) {
    if (error.name !== 'DataError') throw error;
    return { refused: error.message };
  }
}

test('every chunking of a file gives the same records, and they cover it in order', async () => {
  const recordSize = fc.constantFrom(8, 20, 1000);
  await check(1200, types, readOptions, dirt, chunkSizes, recordSize, async (list, given, bytes, sizes, size) => {
    const options = { ...given, limits: { recordSize: size } };
    const whole = await outcome(() => readFile(columnsOf(list), bytes, options));
    expect(await outcome(() => readFile(columnsOf(list), bytes, options, sizes))).toEqual(whole);

    const records = whole.records ?? [];
    records.forEach(({ byteOffset, byteLength, line, bytes: own }, index) => {
      if (own) expect(own).toEqual(bytes.subarray(byteOffset, byteOffset + byteLength));
      expect(line).toBe(bytes.toString('latin1', 0, byteOffset).split(/\r\n?|\n/).length);
      const gap = bytes.toString('latin1', byteOffset + byteLength, records[index + 1]?.byteOffset);
      if (!/c0/i.test(gap)) expect(gap).toMatch(/^\r?\n?$/);
    });
  });
});

test("a file's record reads the same as a message, under the options that come with it", async () => {
  await check(500, types, readOptions, dirt, async (list, options, bytes) => {
    const { records = [] } = await outcome(() => readFile(columnsOf(list), bytes, options));
    for (const { rows, issues, error, formatOptions, bytes: record } of records) {
      // Empty rows are skipped only in files, and only a file can contradict its own earlier numbers.
      const onlyInFiles =
        /^[\s,;|¶."]*$/.test(String(record)) || /earlier numbers/.test(error ?? JSON.stringify(issues));
      if (onlyInFiles || (!error && rows.length + issues.length === 0)) continue;
      const deserializer = await deserializerFor(columnsOf(list), { ...formatOptions, ...options });
      const replayed = await outcome(() => decodeWith(deserializer, record));
      expect([replayed.rows ?? [], 'refused' in replayed]).toEqual([rows, error !== undefined]);
    }
  });
});

test('the compiled decoder gives up, or agrees with the record reader', async () => {
  await check(1500, types, readOptions, dirt, async (list, options, bytes) => {
    const context = contextFor(columnsOf(list), options);
    const reader = new RecordReader(context, dialectOf(context.options), layoutWithoutHeader(context), 'message');
    const decoder = new Decoder(reader);
    decoder.cursor.open(bytes, bytes.length);
    for (let start = 0; start < bytes.length; start++) {
      const row = decoder.tryRecord(bytes, start, bytes.length);
      if (!row) continue;
      const record = reader.scanner.scan(bytes, start, bytes.length, true);
      expect([reader.read(bytes, record), record.end]).toEqual([
        { values: Object.values(row), issues: [] },
        decoder.cursor.at,
      ]);
    }
  });
});

test('a row is refused on writing, or reads back the same', async () => {
  const table = types.chain((list) => {
    const row = fc.record(Object.fromEntries(list.map((type, index) => [`c${index}`, fc.option(values[type])])));
    return fc.tuple(fc.constant(columnsOf(list)), fc.array(row, { minLength: 1, maxLength: 4 }));
  });
  await check(
    700,
    table,
    sometimes(twoWayChoices),
    fc.constantFrom('auto', 'true'),
    async ([columns, rows], options, header) => {
      const [serializer, deserializer] = [
        await serializerFor(columns, options),
        await deserializerFor(columns, options),
      ];
      const written = [];
      for (const row of rows) {
        const message = await outcome(() => serializer.serialize(row));
        if (message.refused) continue;
        expect(decodeWith(deserializer, message).rows).toEqual([row]);
        written.push(row);
      }
      const file = await writeFile(columns, written, { ...options, header });
      // Without quotes, nothing keeps another delimiter in a value from being detected.
      const told = { ...(options['disable-quote-character'] && { 'field-delimiter': ',' }), ...options, header };
      if (file.logged.length === 0) expect((await readFile(columns, file.bytes, told)).rows).toEqual(written);
    },
  );
});

test('an inferred table refuses no value of its sample', async () => {
  const cell = fc.constantFrom(
    '',
    '1',
    '007',
    '1.5',
    '"1,5"',
    '1.234',
    '"1,234"',
    '"1.234,5"',
    '"1,234.5"',
    '1 234',
    '1.234.567',
    '1e-5',
    'a',
    'TRUE',
    '25/12/2020',
    '06/11/2020',
  );
  const grid = fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 3 });
  await check(800, grid, fc.constantFrom(',', ';', '|'), dirt, async (rows, delimiter, noise) => {
    const infer = (bytes) => csv.inferSchema({ kind: 'files', files: [{ bytes, complete: true }] }, contextFor(''));
    await outcome(() => infer(noise));
    const bytes = Buffer.from([['x', 'y'], ...rows].map((row) => row.join(delimiter)).join('\n'));
    const { schema, options } = await infer(bytes);
    expect((await readFile(schema, bytes, options)).failed).toEqual([]);
  });
});
