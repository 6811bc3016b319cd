import { describe, expect, test } from 'vitest';
import { DataError, OutageError, parseSchema, parseType } from '../src/index.ts';
import { classifyError } from '../src/errors.ts';
import { physicalColumns, resolveTable } from '../src/internal.ts';
import { echoFormat, firstRow, registryOf } from './fixtures.ts';

const connector = {
  identifier: 'memory',
  version: 1,
  supportsKeys: true,
  options: { name: { type: 'string', doc: '' }, properties: { type: 'map', doc: '' } },
  metadata: { offset: { type: 'BIGINT NOT NULL', doc: '' } },
  createSource: () => ({}),
};

const withSchema = {
  options: { schema: { type: 'string', doc: '' } },
  schemaFromOptions: ({ options }) => options.schema && parseSchema(options.schema),
};

function resolve(options, definition = {}) {
  const columns = physicalColumns(parseSchema('a INT'));
  return resolveTable(registryOf(connector, echoFormat(withSchema)), { name: 't', columns, options, ...definition });
}

const base = { connector: 'memory', format: 'echo' };

describe('a table', () => {
  test('takes legacy keys in any case', async () => {
    const table = await resolve({
      'Connector.Type': 'memory',
      'connector.NAME': 'x',
      'connector.property-version': '1',
      'update-mode': 'append',
      'format.type': 'echo',
    });
    expect(table.context({}).options).toEqual({ name: 'x', properties: {} });
  });

  test('keeps key and value options apart', async () => {
    const context = (await resolve({ ...base, 'key.format': 'echo', 'key.echo.schema': 'k INT' })).context({});
    expect([context.keyFormat.options.schema, context.format.options.schema]).toEqual(['k INT', undefined]);
    expect(context.keyFormat.withOptions({ schema: undefined, other: 'x' }).options).toEqual({ schema: undefined });
  });

  test('derives its schema without metadata and computed columns, and with a NOT NULL key', async () => {
    const columns = [
      { kind: 'metadata', name: 'at', type: parseType('INT'), key: 'offset', virtual: true },
      ...physicalColumns(parseSchema('a INT')),
      { kind: 'computed', name: 'b', expression: 'a + 1' },
    ];
    const table = await resolve(base, { columns, primaryKey: ['a'] });
    expect(table.schema).toEqual(parseSchema('a INT NOT NULL'));
    expect(table.metadata).toEqual([
      { column: 'at', key: 'offset', type: parseType('BIGINT NOT NULL'), virtual: true },
    ]);
  });

  test('skips bad records when it keeps dead letters, unless told to fail', async () => {
    expect((await resolve(base)).policy.onError).toBe('fail');
    expect((await resolve({ ...base, 'dead-letter.path': 'd' })).policy.onError).toBe('skip');
    expect((await resolve({ ...base, 'dead-letter.path': 'd', 'on-error': 'fail' })).policy.onError).toBe('fail');
  });

  test('knows its secrets', async () => {
    const table = await resolve({ ...base, 'properties.sasl.jaas.config': 's3cret', 'properties.group.id': 'g' });
    expect(table.secrets).toEqual(['s3cret']);
  });

  test.each([
    [{ format: 'echo' }, {}, 'table "t": no connector is named'],
    [{ ...base, connector: 'memroy' }, {}, "Did you mean 'memory'?"],
    [{ ...base, 'on-eror': 'skip' }, {}, "Did you mean 'on-error'?"],
    [{ ...base, schema: 'a INT' }, {}, "Did you mean 'echo.schema'?"],
    [{ ...base, 'echo.on-error': 'skip' }, {}, "Write 'on-error', with no prefix."],
    [{ ...base, 'echo.schema': 'b INT' }, {}, 'no such field. It has: b.'],
    [{ ...base, 'update-mode': 'upsert' }, {}, 'must be append'],
    [{ ...base, 'dead-letter.topic': 'd' }, {}, "Use 'dead-letter.path'"],
    [base, { primaryKey: ['b'] }, 'PRIMARY KEY'],
    [base, { columns: [] }, 'no columns are declared'],
    [base, { columns: [{ kind: 'metadata', name: 'o', type: parseType('INT'), key: 'ofset' }] }, "'offset'?"],
  ])('is refused with %j and %j', async (options, definition, message) => {
    await expect(resolve(options, definition)).rejects.toThrow(message);
  });
});

describe("a format's schema", () => {
  const columnsWith = async (members, options, schema) =>
    (await firstRow(registryOf(echoFormat({ ...withSchema, ...members })), { format: 'echo', ...options }, schema))
      .columns;

  test('serves a table with no columns, and may hold more than the declared ones', async () => {
    expect(await columnsWith({}, { 'echo.schema': 'a INT, b INT' }, '')).toEqual(['a', 'b']);
    expect(await columnsWith({}, { 'echo.schema': 'a INT, b INT' }, 'b BIGINT')).toEqual(['b']);
  });

  test.each([
    [{}, { 'echo.schema': 'r ROW<a INT>' }, 'r ROW<b INT>', `column "r.b": the format's schema has no such field`],
    [{}, { 'echo.schema': 'a ARRAY<INT>' }, 'a ARRAY<DATE>', "declared as DATE, but the format's schema has INT"],
    [{}, { 'format.derive-schema': false }, 'a INT', "'format.derive-schema' is false"],
    [{ supportsSchemaDerivation: false }, {}, 'a INT', 'cannot derive'],
    [
      { supportsSchemaDerivation: false },
      { 'format.derive-schema': true, 'echo.schema': 'a INT' },
      'a INT',
      'cannot derive',
    ],
    [{ supportedTypes: ['ARRAY'] }, {}, 'a ARRAY<INT>', 'cannot carry INT'],
    [{}, { 'limit.nesting-depth': 2 }, 'a ARRAY<ARRAY<INT>>', "raise 'limit.nesting-depth'"],
    [{}, { 'limit.schema-size': 1 }, 'a INT, b INT', "raise 'limit.schema-size'"],
  ])('is refused with %j, %j and %s', async (members, options, schema, message) => {
    await expect(columnsWith(members, options, schema)).rejects.toThrow(message);
  });
});

test('a deserializer gives no row for a null message, and refuses one past the size limit', async () => {
  const deserializer = await registryOf(echoFormat()).createDeserializer('a INT', {
    format: 'echo',
    'limit.record-size': 2,
  });
  const rows = [];
  const out = { collect: (row) => rows.push(row) };
  deserializer.deserialize(null, out);
  expect(() => deserializer.deserialize(Buffer.from('abc'), out)).toThrow("raise 'limit.record-size'");
  expect(rows).toEqual([]);
});

test.each([
  [new DataError({ reason: 'x' }), 'data'],
  [new Error('x'), 'data'],
  [new SyntaxError('x'), 'data'],
  [Object.assign(new TypeError('x'), { code: 'ERR_ENCODING_INVALID_ENCODED_DATA' }), 'data'],
  [new TypeError('x'), 'bug'],
  ['text', 'bug'],
  [new OutageError({ reason: 'x' }), 'outage'],
  [Object.assign(new Error('x'), { syscall: 'write' }), 'outage'],
])('%o counts as %s', (error, kind) => {
  expect(classifyError(error)).toBe(kind);
});

test('an error names place, column, cause and fix, with control characters escaped', () => {
  const error = new DataError({
    place: { topic: 't', partition: 0, offset: '9' },
    column: 'a\u009b',
    reason: 'bad',
    fix: 'Mend.',
  });
  expect(error.message).toBe('topic t, partition 0, offset 9, column "a\\u009b": bad. Mend.');
});
