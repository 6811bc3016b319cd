import fs from 'node:fs';
import path from 'node:path';
import { parseSchema } from '@rowcast/core';
import avsc from 'avsc';
import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../../../test/support/folder.ts';
import avro, { deriveAvroSchema } from '../src/index.ts';
import {
  containerOf,
  contextOf,
  dataError,
  decode,
  definitionError,
  deserializer,
  encode,
  hex,
  infer,
  logical,
  printColumns,
  record,
  toHex,
} from './support.ts';

const derive = (columns, legacyTimestamps = true) =>
  deriveAvroSchema(parseSchema(columns), { legacyTimestamps, published: true }).text;
const inferColumns = async (schemas, options) =>
  printColumns(
    await infer(
      schemas.map((schema) => containerOf(schema, [])),
      options,
    ),
  );
const canonical = (columns) => printColumns(parseSchema(columns));

describe('a derived schema', () => {
  test("is Flink's, to the letter", () => {
    expect(derive('a INT, b ARRAY<ROW<c DECIMAL(5, 2) NOT NULL> NOT NULL> NOT NULL')).toBe(
      '{"type":"record","name":"record","namespace":"org.apache.flink.avro.generated","fields":[' +
        '{"name":"a","type":["null","int"],"default":null},{"name":"b","type":{"type":"array","items":' +
        '{"type":"record","name":"record_b","fields":[{"name":"c","type":' +
        '{"type":"bytes","logicalType":"decimal","precision":5,"scale":2}}]}}}]}',
    );
  });

  test.each([
    ['DATE', true, logical('int', 'date')],
    ['TIME(3)', true, logical('int', 'time-millis')],
    ['TIME(4)', true, logical('long', 'time-micros')],
    ['TIMESTAMP(0)', true, logical('long', 'timestamp-millis')],
    ['TIMESTAMP(3)', false, logical('long', 'local-timestamp-millis')],
    ['TIMESTAMP', true, logical('long', 'local-timestamp-micros')],
    ['TIMESTAMP(7)', false, logical('long', 'local-timestamp-nanos')],
    ['TIMESTAMP_LTZ(3)', false, logical('long', 'timestamp-millis')],
    ['TIMESTAMP_LTZ(6)', true, logical('long', 'timestamp-micros')],
    ['MULTISET<STRING>', true, { type: 'map', values: ['null', 'int'] }],
  ])('for %s, with the legacy mapping %s', (type, legacy, expected) => {
    expect(JSON.parse(derive(`v ${type} NOT NULL`, legacy)).fields[0].type).toEqual(expected);
  });

  test('gives each record a name of its own', () => {
    expect(avsc.Type.forSchema(JSON.parse(derive('a ROW<b ROW<x INT>>, a_b ROW<y INT>'))).fields).toHaveLength(2);
  });

  test('must have valid names only where others will read it', async () => {
    expect(derive('größe INT')).toContain('"größe"');
    const columns = 'r ROW<`first name` STRING>';
    await expect(avro.files.createWriter(contextOf(columns))).rejects.toMatchObject(
      definitionError(/Avro name/, 'r.first name'),
    );
    expect(toHex(await encode(columns, { r: null }))).toBe('00');
  });
});

describe('the columns of a schema', () => {
  test.each([
    [['int', 'null'], 'INT'],
    [['long', 'int'], 'BIGINT NOT NULL'],
    [['null', 'float', 'double'], 'DOUBLE'],
    [['null', 'int', 'string', record({ a: 'int' }, 'x.Y')], 'ROW<`int` INT, `string` STRING, Y ROW<a INT NOT NULL>>'],
    [[record({}, 'a.Y'), record({}, 'b.Y')], 'ROW<`a.Y` ROW<>, `b.Y` ROW<>> NOT NULL'],
    ['null', 'NULL'],
    [{ type: 'enum', name: 'E', symbols: ['A'] }, 'STRING NOT NULL'],
    [{ type: 'fixed', name: 'F', size: 3 }, 'VARBINARY(3) NOT NULL'],
    [{ type: 'fixed', name: 'F', size: 16, logicalType: 'uuid' }, 'STRING NOT NULL'],
    [{ type: 'fixed', name: 'F', size: 1, logicalType: 'decimal', precision: 3 }, 'VARBINARY(1) NOT NULL'],
    [logical('bytes', 'decimal', { precision: 38, scale: 9 }), 'DECIMAL(38, 9) NOT NULL'],
    [logical('bytes', 'decimal', { precision: 77, scale: 38 }), 'STRING NOT NULL'],
    [logical('long', 'time-micros'), 'TIME(6) NOT NULL'],
    [logical('long', 'timestamp-millis'), 'TIMESTAMP(3) NOT NULL'],
    [logical('long', 'timestamp-nanos'), 'TIMESTAMP_LTZ(9) NOT NULL'],
    [logical('long', 'local-timestamp-micros'), 'TIMESTAMP(6) NOT NULL'],
    [logical('int', 'timestamp-millis'), 'INT NOT NULL'],
    [logical('string', 'unheard-of'), 'STRING NOT NULL'],
    [
      { type: 'map', values: { type: 'array', items: 'boolean' } },
      'MAP<STRING NOT NULL, ARRAY<BOOLEAN NOT NULL> NOT NULL> NOT NULL',
    ],
  ])('%j is %s', async (type, expected) => {
    expect(await inferColumns([record({ v: type })])).toBe(canonical(`v ${expected}`));
  });

  test('without the legacy mapping, timestamp-millis is an instant', async () => {
    const schema = record({ v: logical('long', 'timestamp-millis') });
    expect(await inferColumns([schema], { 'timestamp_mapping.legacy': false })).toBe('v TIMESTAMP_LTZ(3) NOT NULL');
  });

  test('a schema that is no record is one column', async () => {
    expect(await inferColumns(['"string"'])).toBe('value STRING NOT NULL');
    expect(await decode('id BIGINT', hex('02'), { 'avro-schema': '"long"' })).toEqual({ id: 1n });
    expect(toHex(await encode('id BIGINT', { id: 1n }, { 'avro-schema': '"long"' }))).toBe('02');
    await expect(deserializer('a INT, b INT', { 'avro-schema': '"int"' })).rejects.toMatchObject(
      definitionError(/one column/),
    );
  });

  test('the versions in several files are merged', async () => {
    const money = (precision, scale) => logical('bytes', 'decimal', { precision, scale });
    const versions = [
      record({ a: 'int', b: money(5, 0), old: 'string' }),
      record({ a: 'long', b: money(4, 2), added: 'int' }),
    ];
    expect(await inferColumns(versions)).toBe(
      canonical('a BIGINT NOT NULL, b DECIMAL(7, 2) NOT NULL, old STRING, added INT'),
    );
    await expect(inferColumns([record({ a: 'long' }), record({ a: 'double' })])).rejects.toMatchObject(
      dataError(/no type holds both/, 'a'),
    );
  });

  test('a timestamp that went from milliseconds to microseconds has the finer type', async () => {
    const versions = ['millis', 'micros'].map((unit) =>
      record({ a: { type: 'long', logicalType: `timestamp-${unit}` } }),
    );
    expect(await inferColumns(versions)).toEqual(canonical('a TIMESTAMP_LTZ(6) NOT NULL'));
  });

  test('a record that holds itself needs declared columns', async () => {
    const list = record({ n: 'int', next: ['null', 'R'] });
    await expect(inferColumns([list])).rejects.toMatchObject(dataError(/holds itself.*Declare the columns/, 'next'));
    const row = await decode('n INT, `next` ROW<n INT>', hex('0202 0402 0600'), { 'avro-schema': list });
    expect(row).toEqual({ n: 1, next: { n: 2 } });
  });

  test('references that double at each level meet the limit on size', async () => {
    let type = record({}, 'T0');
    for (let level = 1; level < 60; level++) type = record({ a: type, b: `T${level - 1}` }, `T${level}`);
    await expect(inferColumns([type])).rejects.toMatchObject(dataError(/limit\.schema-size/));
    expect(await decode('n INT', hex('02'), { 'avro-schema': record({ skipped: type, n: 'int' }) })).toEqual({ n: 1 });
  });

  test('bare messages have none to give', async () => {
    const sample = { kind: 'messages', messages: [hex('00 00000007 02')] };
    await expect(avro.inferSchema(sample, contextOf('a INT'))).rejects.toMatchObject(
      definitionError(/avro-schema.*avro-confluent/),
    );
  });
});

describe('a given schema', () => {
  const schema = JSON.stringify(record({ a: 'int', b: 'string' }));

  test('gives a table its columns', async () => {
    expect(await decode('', hex('020278'), { 'avro-schema': schema })).toEqual({ a: 1, b: 'x' });
  });

  test.each(['utf8', 'utf16le'])('is read from a file in %s with a byte-order mark', async (encoding) => {
    const folder = temporaryFolder();
    fs.writeFileSync(path.join(folder, 'r.avsc'), `\ufeff${schema}\r\n`, encoding);
    const context = { ...contextOf('a INT', { 'avro-schema': 'r.avsc' }), baseDirectory: folder };
    expect(printColumns(await avro.schemaFromOptions(context))).toBe('a INT NOT NULL, b STRING NOT NULL');
  });

  test('may have the names that Java takes', async () => {
    const id = { type: 'fixed', name: 'toString', namespace: null, size: 1 };
    const fields = { größe: 'int', ['__proto__']: [id, 'null'], 'a-b': { type: 'toString' } };
    const row = await decode('', hex('02 02 07'), { 'avro-schema': record(fields, 'my-server.db.Value') });
    expect(Object.entries(row)).toEqual([
      ['größe', 1],
      ['__proto__', null],
      ['a-b', Uint8Array.of(7)],
    ]);
  });

  test.each([
    ['missing.avsc', /"missing\.avsc" cannot be read \(ENOENT\)/],
    ['{"type": "record",', /not valid: the JSON is cut off/],
    ['{"type": record}', /broken at character 10/],
    [record({ a: 'integer' }), /undefined type name: integer/],
    [record({ a: ['int', 'int'] }), /duplicate union branch/],
    [record({ a: [['int']] }), /nested/],
    [{ type: 'record', fields: [] }, /missing name/],
    [{ type: 'record', name: 'R' }, /no list of .?fields/],
    [record({ a: { field: { type: 'int', default: 'x' } } }), /default of "R.a" is wrong/],
    [record({ a: { field: { type: 'R', default: {} } } }), /default of "R.a" is wrong/],
    [`${'{"type":"array","items":'.repeat(5000)}"int"${'}'.repeat(5000)}`, /limit\.nesting-depth/],
  ])('is refused, case %#', async (given, message) => {
    await expect(deserializer('a INT', { 'avro-schema': given })).rejects.toMatchObject(definitionError(message));
  });

  test('is held to the limit on size', async () => {
    const options = { 'avro-schema': record({ a: 'int', b: 'int', c: 'int', d: 'int' }), 'limit.schema-size': 3 };
    await expect(deserializer('a INT', options)).rejects.toMatchObject(definitionError(/limit\.schema-size/));
  });

  test('takes the place of a Java class', async () => {
    await expect(deserializer('a INT', { 'record-class': 'com.example.R' })).rejects.toMatchObject(
      definitionError(/'avro-schema'/),
    );
  });
});
