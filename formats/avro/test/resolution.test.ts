import avsc from 'avsc';
import { beforeEach, describe, expect, test } from 'vitest';
import { dataError, decode, definitionError, deserializer, hex, logical, record, rowsOf, warnings } from './support.ts';

const written = (schema, value) => avsc.Type.forSchema(schema, { wrapUnions: 'auto' }).toBuffer(value);
const resolve = (columns, writer, reader, value) =>
  decode(columns, written(writer, value), { 'writer-schema': writer, ...(reader && { 'avro-schema': reader }) });
const withDefault = (type, value) => ({ field: { type, default: value } });
const enumOf = (symbols, more) => ({ type: 'enum', name: 'E', symbols, ...more });

beforeEach(() => void (warnings.length = 0));

describe('promotions', () => {
  test.each([
    ['int', 'long', 'BIGINT', 7, 7n],
    ['int', 'float', 'FLOAT', 16_777_217, 16_777_216],
    ['int', 'double', 'DOUBLE', -7, -7],
    ['long', 'float', 'FLOAT', 2 ** 40 + 1, 2 ** 40],
    ['long', 'double', 'DOUBLE', 2 ** 40 + 1, 2 ** 40 + 1],
    ['float', 'double', 'DOUBLE', 0.5, 0.5],
    ['string', 'bytes', 'BYTES', 'é', Uint8Array.of(0xc3, 0xa9)],
    ['bytes', 'string', 'STRING', Buffer.from('é'), 'é'],
    [enumOf(['A', 'B']), 'string', 'STRING', 'B', 'B'],
    ['int', ['null', 'string', 'long'], 'BIGINT', 7, 7n],
    [['null', 'int'], 'long', 'BIGINT', 7, 7n],
  ])('%j to %j', async (writer, reader, type, value, expected) => {
    for (const readerSchema of [record({ v: reader }), undefined]) {
      expect(await resolve(`v ${type}`, record({ v: writer }), readerSchema, { v: value })).toStrictEqual({
        v: expected,
      });
    }
  });

  test.each([
    ['long', 'INT', /long cannot be read as INT.*BIGINT/],
    ['double', 'FLOAT', /double cannot be read as FLOAT.*DOUBLE/],
    [['null', 'string'], 'INT', /string cannot be read as INT.*STRING/],
    ['long', 'TIMESTAMP(6)', /TIMESTAMP\(3\) if it counts milliseconds/],
    [logical('int', 'date'), 'TIMESTAMP(3)', /int \(date\) cannot be read as TIMESTAMP\(3\).*DATE/],
    [{ type: 'array', items: 'int' }, 'STRING', /array cannot be read as STRING/],
  ])('%j is not read as %s', async (writer, type, message) => {
    await expect(deserializer(`v ${type}`, { 'writer-schema': record({ v: writer }) })).rejects.toMatchObject(
      definitionError(message, 'v'),
    );
  });

  test("the reader's schema is held to them too", async () => {
    const options = { 'writer-schema': record({ v: 'long' }), 'avro-schema': record({ v: 'int' }) };
    await expect(deserializer('v BIGINT', options)).rejects.toMatchObject(
      definitionError(/writer's long .* reader's int/, 'v'),
    );
  });

  test("the writer's unit wins, and the reader's serves where it has none", async () => {
    const reader = record({ v: logical('long', 'timestamp-micros') });
    const read = (writer) => resolve('v TIMESTAMP(6)', record({ v: writer }), reader, { v: 1 });
    expect(await read(logical('long', 'timestamp-millis'))).toEqual({ v: '1970-01-01T00:00:00.001000' });
    expect(await read('long')).toEqual({ v: '1970-01-01T00:00:00.000001' });
  });
});

describe('fields', () => {
  test('are matched by name, and those of any type are dropped', async () => {
    const dropped = {
      list: { type: 'array', items: record({ m: { type: 'map', values: ['null', 'float', 'bytes'] } }, 'Item') },
      suit: enumOf(['A']),
      hash: { type: 'fixed', name: 'F', size: 2 },
      flag: ['boolean', 'null'],
    };
    const value = {
      b: 'x',
      list: [{ m: { k: 1, l: Buffer.of(1) } }],
      suit: 'A',
      hash: Buffer.of(1, 2),
      flag: true,
      a: 1,
    };
    const row = await resolve(
      'a INT, b STRING, added INT',
      record({ b: 'string', ...dropped, a: 'int' }),
      undefined,
      value,
    );
    expect(Object.entries(row)).toEqual([
      ['a', 1],
      ['b', 'x'],
      ['added', null],
    ]);
  });

  test('are matched by alias, after names', async () => {
    const reader = record({ now: { field: { type: 'int', aliases: ['kept', 'was'] } }, kept: 'int' });
    expect(await resolve('', record({ was: 'int', kept: 'int' }), reader, { was: 1, kept: 2 })).toEqual({
      now: 1,
      kept: 2,
    });
  });

  test('take their defaults, exactly', async () => {
    const reader = JSON.stringify(
      record({
        big: withDefault('long', 'BIG'),
        price: withDefault(logical('bytes', 'decimal', { precision: 4, scale: 2 }), '\u00ff'),
        day: withDefault(logical('int', 'date'), 1),
        first: withDefault(['string', 'null'], 'x'),
        second: withDefault(['null', 'double'], 1.5),
        inner: withDefault(record({ a: 'int', b: withDefault({ type: 'array', items: 'int' }, [2]) }, 'Inner'), {
          a: 1,
        }),
      }),
    ).replace('"BIG"', '9007199254740993');
    const decoder = await deserializer('', { 'writer-schema': record({ gone: 'int' }), 'avro-schema': reader });
    const [first, second] = [0, 1].map(() => rowsOf(decoder, hex('02'))[0]);
    expect(first).toEqual({
      big: 9007199254740993n,
      price: '-0.01',
      day: '1970-01-02',
      first: 'x',
      second: 1.5,
      inner: { a: 1, b: [2] },
    });
    expect(first.inner.b).not.toBe(second.inner.b);
  });

  test.each([
    ['a INT, b INT NOT NULL', undefined, /no such field/],
    ['a INT, b INT', record({ a: 'int', b: 'int' }), /no default/],
    ['a INT, b INT', record({ a: 'int' }), /no such field/],
  ])('that nothing fills are refused: %s', async (columns, reader, message) => {
    await expect(resolve(columns, record({ a: 'int' }), reader, { a: 1 })).rejects.toMatchObject(
      definitionError(message, 'b'),
    );
  });

  test('that differ in case are NULL, with a warning', async () => {
    expect(await resolve('userid INT', record({ userId: 'int' }), undefined, { userId: 1 })).toEqual({ userid: null });
    expect(warnings).toEqual([
      expect.stringMatching(/"userid".*"userId"/),
      expect.stringMatching(/none of the columns/),
    ]);
  });
});

describe('enums', () => {
  const read = (reader, symbol) =>
    resolve('', record({ v: enumOf(['A', 'B', 'C']) }), record({ v: reader }), { v: symbol });

  test('are matched by symbol, and fall back on their default', async () => {
    const reader = enumOf(['OTHER', 'C', 'A'], { default: 'OTHER' });
    expect([await read(reader, 'A'), await read(reader, 'B')]).toEqual([{ v: 'A' }, { v: 'OTHER' }]);
  });

  test('without one, only the record with the unknown symbol is bad', async () => {
    expect(await read(enumOf(['A']), 'A')).toEqual({ v: 'A' });
    await expect(read(enumOf(['A']), 'B')).rejects.toMatchObject(dataError(/no symbol "B"/, 'v'));
  });
});

describe('names', () => {
  const [cat, dog] = ['Cat', 'Dog'].map((name) => record({ age: 'int' }, name));

  test('that differ, where there is no choice, give a warning', async () => {
    expect(await resolve('', cat, record({ age: 'int' }, 'Pet', { aliases: ['Cat'] }), { age: 1 })).toEqual({ age: 1 });
    expect(warnings).toEqual([]);
    expect(await resolve('', cat, dog, { age: 1 })).toEqual({ age: 1 });
    expect(warnings).toEqual([expect.stringMatching(/"Cat" is read as record "Dog"/)]);
  });

  test('decide among the branches of a union', async () => {
    const decoder = await deserializer('', {
      'writer-schema': record({ v: [cat, dog] }),
      'avro-schema': record({ v: ['null', dog] }),
    });
    expect(rowsOf(decoder, hex('0204'))).toEqual([{ v: { age: 2 } }]);
    expect(() => rowsOf(decoder, hex('0004'))).toThrow(/writer's record "Cat" cannot be read/);
  });

  test('a union of records at the top gives a column for each, or the fields that they share', async () => {
    const options = { 'avro-schema': ['null', cat, dog] };
    expect(await decode('', hex('0402'), options)).toEqual({ Cat: null, Dog: { age: 1 } });
    expect(await decode('age INT', hex('0402'), options)).toEqual({ age: 1 });
    expect(await decode('age INT', hex('00'), options)).toBeUndefined();
  });

  test('a type that has since become a branch of a union is still read', async () => {
    expect(await resolve('v ROW<`int` INT, `string` STRING>', record({ v: 'int' }), undefined, { v: 1 })).toEqual({
      v: { int: 1, string: null },
    });
  });
});
