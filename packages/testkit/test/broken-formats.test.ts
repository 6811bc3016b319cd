import { parseSchema } from '@rowcast/core';
import { expect, test } from 'vitest';
import { printReport, testFormat } from '../src/index.ts';
import { expectCaught, expectSound, format, mapValues, orElse, read, withStatus, write } from './support.ts';

test('a sound format passes, and the report shows what it left out', async () => {
  const report = await testFormat(format());
  expect(withStatus(report, 'failed')).toEqual([]);
  expect(withStatus(report, 'passed')).toContain('BIGINT survives a round trip');
  expect(printReport(report)).toMatch(
    /Not tested:\n {2}Left out, as the type is not among its supportedTypes:\n {4}BOOLEAN survives/,
  );
});

let lastSchema;
const ownSchema = {
  supportsSchemaDerivation: false,
  supportedTypes: undefined,
  schemaFromOptions: () =>
    parseSchema('id BIGINT NOT NULL, tags MAP<STRING, ARRAY<DECIMAL(4, 2)>>, at TIMESTAMP_LTZ(3)'),
};

test.each([
  {
    fault: 'passes BIGINT through a double',
    read: (bytes) => mapValues(read(bytes), (value) => (typeof value === 'bigint' ? BigInt(Number(value)) : value)),
    check: 'BIGINT survives a round trip',
  },
  {
    fault: 'reads the empty string as NULL',
    read: (bytes) => mapValues(read(bytes), (value) => (value === '' ? null : value)),
    check: 'STRING survives a round trip',
  },
  {
    fault: 'loses a column named __proto__',
    read: (bytes) => Object.assign({}, read(bytes)),
    check: 'columns of any name survive',
  },
  {
    fault: 'crashes on an empty message',
    read: (bytes) => (bytes.length === 0 ? bytes[0].toString() : read(bytes)),
    check: 'null and empty messages give typed rows or a clear error',
  },
  {
    fault: 'reads past the end of a cut-off message',
    read: (bytes) => (Buffer.from(bytes).readUInt32LE(), read(bytes)),
    check: 'cut-off messages give typed rows or a clear error',
  },
  {
    fault: 'makes an untyped row of noise',
    read: orElse({ v: NaN }),
    check: 'random bytes give typed rows or a clear error',
  },
  {
    fault: 'reuses one row object',
    read: (bytes, state) => Object.assign((state.row ??= {}), read(bytes)),
    check: 'no state leaks between records',
  },
  {
    fault: 'keeps its schema in the module',
    createDeserializer({ schema }) {
      lastSchema = schema;
      return { deserialize: (bytes, out) => out.collect(schema === lastSchema ? read(bytes) : {}) };
    },
    check: 'no state leaks between instances',
  },
  {
    fault: 'scribbles on the message',
    read: (bytes) => [read(bytes), bytes.fill(0)][0],
    check: 'reading neither changes nor keeps the message',
  },
  {
    fault: 'reuses its output buffer',
    write: (row, state) => (state.buffer ??= Buffer.alloc(1 << 17)).subarray(0, write(row).copy(state.buffer)),
    check: 'writing changes neither the row nor earlier bytes',
  },
  {
    fault: 'changes the row',
    write: (row) => [write(row), (row.seen = true)][0],
    check: 'writing changes neither the row nor earlier bytes',
  },
  {
    fault: 'writes anything at all',
    write: (row) => write(mapValues(row, (value) => (typeof value === 'function' ? null : value))),
    check: 'a wrong value is refused on write',
  },
  {
    fault: 'reads an option that it does not declare',
    read: (bytes, { context }) => (context.options.strict ? {} : read(bytes)),
    check: 'it reads only the options that it declares',
  },
  {
    fault: 'has a default of the wrong type',
    options: { size: { type: 'integer', default: 'big', doc: 'A size.' } },
    check: 'the factory and its options are well declared',
  },
  {
    fault: 'crashes on a value of an option',
    options: { loud: { type: 'boolean', doc: 'Loud.' } },
    createSerializer: ({ options }) => (options.loud ? options.level.serializer : { serialize: write }),
    check: 'each value of an option works or is refused clearly',
  },
  {
    fault: 'heeds an option only in reading',
    options: { framed: { type: 'boolean', doc: 'A byte comes first.' } },
    read: (bytes, { context }) => read(context.options.framed ? bytes.subarray(1) : bytes),
    check: 'a row survives under each value of an option',
  },
  {
    fault: 'gives no row at all',
    read() {},
    check: 'at least one row is read',
  },
  {
    fault: 'cannot write, and gives no row',
    read() {},
    createSerializer: undefined,
    check: 'at least one row is read',
  },
  {
    fault: 'cannot write, and gives only NULLs',
    read: () => ({ v: null }),
    createSerializer: undefined,
    check: 'at least one row is read',
  },
  {
    fault: 'refuses to write any row',
    write: () => read(Buffer.alloc(0)),
    check: 'at least one row is read',
  },
  {
    fault: 'cannot read, and has no examples',
    createDeserializer: undefined,
    check: 'at least one row is read',
  },
  {
    fault: 'drops every bad message',
    read: orElse(undefined),
    check: 'bad bytes are not swallowed in silence',
  },
  {
    fault: 'drops only the shortest messages',
    read: (bytes) => (bytes.length < 5 ? undefined : read(bytes)),
    check: 'bad bytes are not swallowed in silence',
  },
  {
    fault: 'makes NULLs of bad messages',
    read: (bytes, { context }) =>
      orElse(Object.fromEntries(context.schema.fields.map(({ name }) => [name, null])))(bytes),
    check: 'bad bytes are not swallowed in silence',
  },
  {
    fault: 'reports a bad message without a reason',
    createDeserializer: () => ({
      deserialize(bytes, out) {
        const row = orElse(undefined)(bytes);
        return row ? out.collect(row) : out.report({ outcome: 'skipped' });
      },
    }),
    check: 'damaged messages give typed rows or a clear error',
  },
  {
    fault: 'makes NULL of text in a number column',
    read: (bytes, { context }) => {
      const row = read(bytes);
      return context.schema.fields[0].type.kind === 'BIGINT' && typeof row.v === 'string' ? { v: null } : row;
    },
    check: 'a value of another type is not dropped in silence',
  },
  {
    fault: 'mixes up its columns',
    read: (bytes) => mapValues(read(bytes), () => Object.values(read(bytes))[0]),
    check: 'several columns survive together',
  },
  {
    fault: 'promises exact rows, and hands on whatever was written',
    exactRows: true,
    check: 'its rows are as exact as exactRows promises',
  },
  {
    fault: 'loses the rows of its own schema',
    ...ownSchema,
    read: (bytes) => ({ ...read(bytes), id: 0n }),
    check: 'rows of its own schema survive',
  },
  {
    fault: 'needs an option that was not given',
    options: { key: { type: 'string', required: true, doc: 'A key.' } },
    check: 'it can be set up with the options that were given',
  },
  {
    fault: 'fails to close',
    createSerializer: () => ({ serialize: write, close: () => Promise.reject(new Error('stuck')) }),
    check: 'it closes without an error',
  },
])('catches a format that $fault', ({ check, ...members }) => expectCaught(format(members), check));

test('a value that is refused clearly is named as a limit, and is no failure', async () => {
  function writeSafe(row) {
    if (Object.hasOwn(row, '__proto__')) throw new Error('the key is not allowed');
    if (Object.values(row).some((value) => value instanceof Uint8Array)) throw new Error('there are no bytes');
    if (typeof row.v === 'bigint' && BigInt(Number(row.v)) !== row.v) throw new Error('it is past 2^53');
    return write(row);
  }
  const report = await expectSound(format({ write: writeSafe }), ['BIGINT survives a round trip']);
  const [, limits] = /Limits of the format([^]*)Not tested/.exec(printReport(report));
  expect(limits).toMatch(/edges of BIGINT: refused on write: 9007199254740993n \(it is past 2\^53\)/);
  expect(limits).toMatch(/BYTES survives a round trip: .*there are no bytes/);
  expect(limits).toMatch(/'__proto__' is refused on write/);
});

test('a format that derives no schema is tested on the one that it states', () =>
  expectSound(format(ownSchema), ['rows of its own schema survive', 'bad bytes are not swallowed in silence']));

test('a format that only writes is tested on its examples', async () => {
  const writer = format({ createDeserializer: undefined });
  const example = { schema: 'v STRING', message: write({ v: 'a' }), rows: [{ v: 'a' }] };
  await expectSound(writer, ['the examples are written as given'], { examples: [example] });
  await expectCaught(writer, 'the examples are written as given', { examples: [{ ...example, rows: [{ v: 'b' }] }] });
});

test('a format that only reads needs no example if it reads a usual spelling', () => {
  const readPair = (bytes) => {
    const [, v] = /^v=(\w+)$/.exec(Buffer.from(bytes).toString()) ?? [];
    if (!v) throw new Error('it is no pair');
    return { v };
  };
  const pairs = format({ read: readPair, createSerializer: undefined, supportedTypes: ['STRING'] });
  return expectSound(pairs, ['at least one row is read', 'no state leaks between records']);
});

test('a format that only reads is tested on its examples', async () => {
  const examples = [{ schema: 'v STRING', message: write({ v: 'a' }), rows: [{ v: 'a' }] }];
  const report = await testFormat(format({ createSerializer: undefined }), { examples });
  expect(report.passed).toBe(true);
  expect(withStatus(report, 'passed')).toContain('no state leaks between records');
  examples[0].rows = [{ v: 'b' }];
  expect(withStatus(await testFormat(format(), { examples }), 'failed')).toEqual(['the examples read as given']);
});
