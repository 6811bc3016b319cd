import { describe, expect, test } from 'vitest';
import {
  dataError,
  decode,
  definitionError,
  deserializer,
  encode,
  hex,
  logical,
  long,
  record,
  rowsOf,
  serializer,
  toHex,
} from './support.ts';

const decimal = (precision, scale) => logical('bytes', 'decimal', { precision, scale });
const fixed = (size, more) => ({ type: 'fixed', name: 'F', size, ...more });
const fixedDecimal = (size, precision, scale) => fixed(size, { logicalType: 'decimal', precision, scale });
const suit = { type: 'enum', name: 'Suit', symbols: ['HEART', 'constructor', 'größe'] };
const uuid = '123e4567-e89b-12d3-a456-426614174000';
const withSchema = (schema) => (schema ? { 'avro-schema': record({ v: schema }) } : {});

describe.each([
  { type: 'BOOLEAN', value: true, bytes: '01' },
  { type: 'TINYINT', value: -128, bytes: 'ff01' },
  { type: 'SMALLINT', value: 64, bytes: '8001' },
  { type: 'INT', value: -2147483648, bytes: 'ffffffff0f' },
  { type: 'INT', value: 2147483647, bytes: 'feffffff0f' },
  { type: 'BIGINT', value: -1n, bytes: '01' },
  { type: 'BIGINT', value: 2n ** 31n, bytes: '8080808010' },
  { type: 'BIGINT', value: 2n ** 53n + 1n, bytes: '8280808080808020' },
  { type: 'BIGINT', value: 2n ** 63n - 1n, bytes: 'feffffffffffffffff01' },
  { type: 'BIGINT', value: -(2n ** 63n), bytes: 'ffffffffffffffffff01' },
  { type: 'FLOAT', value: Math.fround(0.1), bytes: 'cdcccc3d' },
  { type: 'FLOAT', value: NaN, bytes: '0000c07f' },
  { type: 'DOUBLE', value: -0, bytes: '0000000000000080' },
  { type: 'DOUBLE', value: NaN, bytes: '000000000000f87f' },
  { type: 'STRING', value: '\ufeffé\ufffd😀', bytes: '18 efbbbf c3a9 efbfbd f09f9880' },
  { type: 'STRING', value: 'é'.repeat(32), bytes: `8001${'c3a9'.repeat(32)}` },
  { type: 'STRING', value: '東'.repeat(8000), bytes: `80f702${'e69db1'.repeat(8000)}` },
  { type: 'BYTES', value: Uint8Array.of(0xff, 0), bytes: '04ff00' },
  { type: 'DECIMAL(5, 2)', value: '0.00', bytes: '0200' },
  { type: 'DECIMAL(5, 2)', value: '1.28', bytes: '040080' },
  { type: 'DECIMAL(5, 2)', value: '-1.28', bytes: '0280' },
  { type: 'DECIMAL(5, 2)', value: '-0.01', bytes: '02ff' },
  { type: 'DECIMAL(20, 0)', value: '-9223372036854775808', bytes: '10 8000000000000000' },
  { type: 'DECIMAL(38, 0)', value: '9'.repeat(38), bytes: '20 4b3b4ca85a86c47a098a223fffffffff' },
  { type: 'DATE', value: '1969-12-31', bytes: '01' },
  { type: 'DATE', value: '9999-12-31', bytes: toHex(long(2_932_896)) },
  { type: 'TIME(0)', value: '00:00:01', bytes: 'd00f' },
  { type: 'TIME(6)', value: '23:59:59.999999', bytes: toHex(long(86_399_999_999)) },
  { type: 'TIME(9)', value: '00:00:00.000000001', bytes: '02' },
  { type: 'TIMESTAMP(3)', value: '1969-12-31T23:59:59.999', bytes: '01' },
  { type: 'TIMESTAMP(6)', value: '1970-01-01T00:00:00.001001', bytes: 'd20f' },
  { type: 'TIMESTAMP(9)', value: '2262-04-11T23:47:16.854775807', bytes: 'feffffffffffffffff01' },
  { type: 'TIMESTAMP_LTZ(9)', value: '1677-09-21T00:12:43.145224192Z', bytes: 'ffffffffffffffffff01' },
  { type: 'ARRAY<INT>', value: [1, null], bytes: '04 0202 00 00' },
  { type: 'ARRAY<INT>', value: [], bytes: '00' },
  {
    type: 'MAP<STRING, INT NOT NULL>',
    value: new Map([
      ['2', 1],
      ['1', 2],
    ]),
    bytes: '04 023202 023104 00',
  },
  { type: 'MULTISET<STRING>', value: new Map([['a', 3]]), bytes: '02 0261 0206 00' },
  { type: 'ROW<a INT, b STRING NOT NULL>', value: { a: null, b: 'x' }, bytes: '00 0278' },
  { type: 'STRING', schema: suit, value: 'größe', bytes: '04' },
  { type: 'STRING', schema: logical('string', 'uuid'), value: uuid, bytes: `48${toHex(uuid)}` },
  { type: 'STRING', schema: fixed(16, { logicalType: 'uuid' }), value: uuid, bytes: uuid.replaceAll('-', '') },
  { type: 'BYTES', schema: fixed(2), value: Uint8Array.of(1, 2), bytes: '0102' },
  { type: 'DECIMAL(9, 2)', schema: fixedDecimal(4, 9, 2), value: '-0.02', bytes: 'fffffffe' },
  {
    type: 'DECIMAL(38, 1)',
    schema: fixedDecimal(16, 38, 1),
    value: '-1844674407370955161.6',
    bytes: `${'ff'.repeat(8)}${'00'.repeat(8)}`,
  },
  { type: 'DECIMAL(5, 1)', schema: decimal(9, 2), value: '1.5', bytes: '040096' },
  { type: 'DECIMAL(9, 3)', schema: decimal(5, 1), value: '1.500', bytes: '020f' },
  { type: 'STRING', schema: decimal(50, 40), value: `0.${'0'.repeat(39)}1`, bytes: '0201' },
  {
    type: 'TIMESTAMP(6)',
    schema: logical('long', 'timestamp-millis'),
    value: '1970-01-01T00:00:00.001000',
    bytes: '02',
  },
  {
    type: 'TIMESTAMP(3)',
    schema: logical('long', 'timestamp-micros'),
    value: '1970-01-01T00:00:00.001',
    bytes: 'd00f',
  },
  { type: 'TIMESTAMP(3)', schema: 'long', value: '1970-01-01T00:00:00.001', bytes: '02' },
  { type: 'BIGINT', schema: logical('long', 'timestamp-nanos'), value: 1n, bytes: '02' },
  { type: 'BYTES', schema: decimal(2, 3), value: Uint8Array.of(1), bytes: '0201' },
  { type: 'INT', schema: ['int', 'null'], value: 1, bytes: '0002' },
  { type: 'INT', schema: ['int'], value: 1, bytes: '0002' },
  { type: 'BIGINT', schema: ['int', 'long'], value: 1n, bytes: '0202' },
  { type: 'STRING', schema: [suit, 'string'], value: 'a', bytes: '020261' },
  {
    type: 'ROW<`int` INT, `string` STRING>',
    schema: ['null', 'int', 'string'],
    value: { int: null, string: 'a' },
    bytes: '040261',
  },
  {
    type: 'ROW<Cat ROW<lives INT>, Dog ROW<tricks INT>>',
    schema: [record({ lives: 'int' }, 'pets.Cat'), record({ tricks: 'int' }, 'pets.Dog')],
    value: { Cat: null, Dog: { tricks: 2 } },
    bytes: '0204',
  },
])('$type, case %#', ({ type, schema, value, bytes }) => {
  const columns = `v ${type} NOT NULL`;
  const options = withSchema(schema);

  test('is written', async () => expect(toHex(await encode(columns, { v: value }, options))).toBe(toHex(hex(bytes))));
  test('is read', async () =>
    expect(await decode(columns, new Uint8Array(hex(bytes)), options)).toStrictEqual({ v: value }));
  test("survives Avro's JSON", async () => {
    const json = { ...options, encoding: 'json' };
    expect(await decode(columns, await encode(columns, { v: value }, json), json)).toStrictEqual({ v: value });
  });
});

describe('reading', () => {
  test.each([
    { type: 'TINYINT', bytes: '8002', message: /"128" does not fit in TINYINT/ },
    { type: 'INT', bytes: '8080808010', message: /2147483648 is too large for an int/ },
    { type: 'BIGINT', bytes: 'ffffffffffffffffff02', message: /more than 64 bits/ },
    { type: 'BIGINT', bytes: '80', message: /ends before the value/ },
    { type: 'DOUBLE', bytes: '00000000', message: /ends before the value/ },
    { type: 'BOOLEAN', bytes: '02', message: /2 is not a boolean/ },
    { type: 'STRING', bytes: '02ff', message: /not valid UTF-8.*BYTES/ },
    { type: 'STRING', bytes: '06eda080', message: /not valid UTF-8/ },
    { type: 'STRING', bytes: '01', message: /length is negative/ },
    {
      type: 'BYTES',
      bytes: 'feffffffffffffff7f',
      message: /length of 4611686018427387903 bytes is more than the data holds/,
    },
    { type: 'ARRAY<INT>', bytes: 'c0843d00', message: /count of 500000 items is more than the data holds/ },
    { type: 'ARRAY<NULL>', bytes: 'feffffffff0f00', message: /limit\.collection-size/ },
    { type: 'DECIMAL(2, 0)', bytes: '0264', message: /"100" does not fit in DECIMAL\(2, 0\)/ },
    { type: 'DECIMAL(2, 0)', bytes: '00', message: /no bytes/ },
    { type: 'DECIMAL(2, 0)', bytes: `d00f${'7f'.repeat(1000)}`, message: /limit\.number-digits/ },
    { type: 'DATE', bytes: 'feffffff0f', message: /date 2147483647 is not within the years/ },
    { type: 'TIME(3)', bytes: toHex(long(86_400_000)), message: /not within a day/ },
    { type: 'TIMESTAMP(3)', bytes: 'feffffffffffffffff01', message: /9223372036854775807 is not within the years/ },
    { type: 'STRING', schema: suit, bytes: '06', message: /enum of 3 has no symbol 3/ },
    { type: 'INT', schema: ['null', 'int'], bytes: '04', message: /union of 2 has no branch 2/ },
    { type: 'INT', schema: ['null', 'int'], bytes: '00', message: /NOT NULL/ },
    { type: 'INT', schema: ['int', 'string'], bytes: '0200', message: /string cannot be read as INT/ },
  ])('refuses $message', async ({ type, schema, bytes, message }) => {
    await expect(decode(`v ${type} NOT NULL`, hex(bytes), withSchema(schema))).rejects.toMatchObject(
      dataError(message, 'v'),
    );
  });

  test('names the path of a nested value', async () => {
    const columns = 'v ARRAY<MAP<STRING, ROW<n TINYINT NOT NULL> NOT NULL> NOT NULL> NOT NULL';
    await expect(decode(columns, hex('04 00 02 026b 8002 00 00'))).rejects.toMatchObject(
      dataError(/TINYINT/, "v[2]['k'].n"),
    );
  });

  test('takes arrays in several blocks, with and without their sizes', async () => {
    expect(await decode('v ARRAY<INT NOT NULL> NOT NULL', hex('03 04 0204 02 06 00'))).toEqual({ v: [1, 2, 3] });
  });

  test("rounds a decimal to the column's scale, and cuts a timestamp to its precision", async () => {
    const schema = record({ d: decimal(9, 3), t: logical('long', 'timestamp-micros') });
    const row = await decode('d DECIMAL(5, 2), t TIMESTAMP_LTZ(3)', hex('04fc13 01'), { 'avro-schema': schema });
    expect(row).toEqual({ d: '-1.01', t: '1969-12-31T23:59:59.999Z' });
  });

  test('gives no row for a null or an empty message', async () => {
    const reader = await deserializer('v INT');
    expect([rowsOf(reader, null), rowsOf(reader, new Uint8Array())]).toEqual([[], []]);
  });

  test('refuses bytes that are left over', async () => {
    await expect(decode('v INT', hex('020202'))).rejects.toMatchObject(dataError(/1 byte is left.*'writer-schema'/));
  });

  test.each([
    { bytes: hex('00 0000002a 0202'), message: /schema id 42.*'avro-confluent'/ },
    { bytes: Buffer.from('{"v":1}'), message: /format 'json'/ },
    { bytes: Buffer.from('Obj\x01'), message: /container file/ },
  ])('suggests $message', async ({ bytes, message }) => {
    await expect(decode('v INT', bytes)).rejects.toMatchObject(dataError(message));
  });

  test('copies bytes out of the message', async () => {
    const message = hex('0201');
    const row = await decode('v BYTES NOT NULL', message);
    message.fill(9);
    expect([...row.v]).toEqual([1]);
  });
});

describe('writing', () => {
  test.each([
    { type: 'INT', value: '1', message: /cannot be written as INT/ },
    { type: 'INT NOT NULL', value: null, message: /NOT NULL/ },
    { type: 'INT', schema: 'int', value: null, message: /NULL, which the Avro int cannot hold/ },
    { type: 'BIGINT', schema: 'int', value: 2n ** 31n, message: /does not fit in INT/ },
    { type: 'BIGINT', value: 2n ** 63n, message: /does not fit in BIGINT/ },
    { type: 'STRING', value: '\ud800', message: /surrogate/ },
    { type: 'STRING', schema: suit, value: 'toString', message: /no symbol "toString"/ },
    { type: 'STRING', schema: logical('string', 'uuid'), value: 'x', message: /not a UUID/ },
    { type: 'BYTES', schema: fixed(2), value: Uint8Array.of(1), message: /has 1 bytes.*takes 2/ },
    {
      type: 'DECIMAL(9, 3)',
      schema: decimal(9, 2),
      value: '1.005',
      message: /does not fit in the Avro decimal\(9, 2\)/,
    },
    {
      type: 'DECIMAL(9, 2)',
      schema: fixedDecimal(1, 2, 2),
      value: '1.00',
      message: /does not fit in the Avro decimal\(2, 2\)/,
    },
    {
      type: 'TIMESTAMP(6)',
      schema: logical('long', 'timestamp-millis'),
      value: '2020-01-01T00:00:00.000001',
      message: /more than the 3 digits/,
    },
    { type: 'TIMESTAMP(9)', value: '2262-04-11T23:47:16.854775808', message: /1677 to 2262/ },
    {
      type: 'ROW<`int` INT, `string` STRING>',
      schema: ['int', 'string'],
      value: { int: 1, string: 'a' },
      message: /2 fields/,
    },
    { type: 'ARRAY<ROW<n INT>>', value: [{ n: 1 }, { n: 0.5 }], message: /fraction/, column: 'v[2].n' },
    { type: 'MAP<STRING, INT>', value: new Map([[1, 1]]), message: /keys.*strings/, column: 'v[1]' },
  ])('refuses $message', async ({ type, schema, value, message, column = 'v' }) => {
    await expect(encode(`v ${type}`, { v: value }, withSchema(schema))).rejects.toMatchObject(
      dataError(message, column),
    );
  });

  test.each([
    { columns: 'v MAP<INT, INT>', message: /keys of an Avro map are strings/, column: 'v' },
    {
      columns: 'v DOUBLE',
      schema: record({ v: 'float' }),
      message: /DOUBLE cannot be written as the Avro float/,
      column: 'v',
    },
    {
      columns: 'v TIMESTAMP(6)',
      schema: record({ v: 'long' }),
      message: /cannot be written as the Avro long/,
      column: 'v',
    },
    { columns: 'v INT, w INT', schema: record({ v: 'int' }), message: /no such field.*"v"/, column: 'w' },
    { columns: 'v INT', schema: record({ v: 'int', w: 'int' }), message: /no default/, column: 'w' },
  ])('is refused up front: $message', async ({ columns, schema, message, column }) => {
    await expect(serializer(columns, schema && { 'avro-schema': schema })).rejects.toMatchObject(
      definitionError(message, column),
    );
  });

  test('takes what a caller has at hand', async () => {
    const row = { n: 5, t: new Date(1), m: { a: 1 } };
    expect(toHex(await encode('n BIGINT, t TIMESTAMP(3), m MAP<STRING, INT>, gone INT', row))).toBe(
      '020a0202020202610202' + '0000',
    );
  });

  test('fills the fields that are no columns from their defaults', async () => {
    const schema = record({ a: { field: { type: 'string', default: 'x' } }, v: 'int', b: ['int', 'null'] });
    expect(toHex(await encode('v INT', { v: 1 }, { 'avro-schema': schema }))).toBe('02780202');
  });

  test('leaves earlier messages alone, and nothing of a refused row', async () => {
    const writer = await serializer('a STRING, b INT');
    const first = writer.serialize({ a: 'x', b: 1 });
    expect(() => writer.serialize({ a: 'yyy', b: 'bad' })).toThrow();
    expect([first, writer.serialize({ a: 'z', b: null })].map(toHex)).toEqual(['0202780202', '02027a00']);
  });
});

test.each([3, 1000])('%i columns with any names survive', async (count) => {
  const names = [
    '__proto__',
    'constructor',
    'a"\n${b}',
    ...Array.from({ length: count - 3 }, (_, index) => `c${index}`),
  ];
  const columns = names.map((name) => `\`${name}\` INT`).join(', ');
  const row = Object.fromEntries(names.map((name, index) => [name, index]));
  const read = await decode(columns, await encode(columns, row));
  expect(Object.entries(read)).toEqual(Object.entries(row));
  expect(Object.getPrototypeOf(read)).toBe(Object.prototype);
  await expect(encode(columns, { ...row, [names.at(-1)]: 'x' })).rejects.toMatchObject({ column: names.at(-1) });
});
