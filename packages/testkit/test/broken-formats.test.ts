import { deserialize, serialize } from 'node:v8';
import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../../../test/support/folder.ts';
import { printReport, testFormat, testFormatPackage } from '../src/index.ts';

const checksum = (bytes) => bytes.reduce((sum, byte) => (sum * 31 + byte) >>> 0, 7);

function write(row) {
  if (Object.values(row).some((value) => typeof value === 'function')) throw new Error('that is no value');
  const body = serialize(row);
  return Buffer.concat([Buffer.from(Uint32Array.of(checksum(body)).buffer), body]);
}

function read(bytes) {
  const body = Uint8Array.from(bytes.subarray(4));
  if (bytes.length < 5 || Buffer.from(bytes).readUInt32LE() !== checksum(body)) throw new Error('wrong checksum');
  return deserialize(body);
}

/** A sound format, unless `read` or `write` is replaced. Each replacement is given the instance's own state. */
function format({ read: reader = read, write: writer = write, ...members } = {}) {
  return {
    identifier: 'trial',
    version: 1,
    supportsSchemaDerivation: true,
    supportedTypes: ['STRING', 'BIGINT', 'BYTES'],
    createDeserializer: (context) => {
      const state = { context };
      return { deserialize: (bytes, out) => out.collect(reader(bytes, state)) };
    },
    createSerializer: () => {
      const state = {};
      return { serialize: (row) => writer(row, state) };
    },
    ...members,
  };
}

const withStatus = ({ checks }, status) => checks.filter((check) => check.status === status).map(({ name }) => name);
const mapValues = (row, change) =>
  Object.fromEntries(Object.entries(row).map(([name, value]) => [name, change(value)]));

test('a sound format passes, and the report shows what it left out', async () => {
  const report = await testFormat(format());
  expect(withStatus(report, 'failed')).toEqual([]);
  expect(withStatus(report, 'passed')).toContain('BIGINT survives a round trip');
  expect(printReport(report)).toMatch(/left out {2}DATE survives a round trip: DATE is not among its supportedTypes/);
});

let lastSchema;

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
    read(bytes) {
      try {
        return read(bytes);
      } catch {
        return { v: NaN };
      }
    },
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
    fault: 'takes each chunk of a file for a record',
    files: {
      createReader: () => ({ read: (chunk, out) => out.failRecord(new Error('cut off')), end() {} }),
    },
    check: 'files survive, wherever their chunks end',
  },
])('catches a format that $fault', async ({ check, ...members }) => {
  const report = await testFormat(format(members));
  expect(report.passed).toBe(false);
  expect(withStatus(report, 'failed')).toContain(check);
});

test('a format that only reads is tested on its examples', async () => {
  const examples = [{ schema: 'v STRING', message: write({ v: 'a' }), rows: [{ v: 'a' }] }];
  const report = await testFormat(format({ createSerializer: undefined }), { examples });
  expect(report.passed).toBe(true);
  expect(withStatus(report, 'passed')).toContain('no state leaks between records');
  examples[0].rows = [{ v: 'b' }];
  expect(withStatus(await testFormat(format(), { examples }), 'failed')).toEqual(['the examples read as given']);
});

describe('a package', () => {
  const source = `export default { identifier: 'a', version: 1, supportsSchemaDerivation: true,
    createDeserializer: () => ({ deserialize() {} }) };`;

  test.each([
    [{}, ['lib'], []],
    [{}, ['README.md'], ['the module is among the packed files']],
    [{ version: 2 }, ['lib'], ['the module loads and agrees with the manifest']],
    [{ version: 'one' }, ['lib'], ['the manifest is valid']],
  ])('with the entry %j and the files %j fails %j', async (entry, files, failed) => {
    const services = { FormatFactory: [{ identifier: 'a', version: 1, module: './lib/a.mjs', ...entry }] };
    const manifest = JSON.stringify({ name: 'a', version: '1.0.0', files, rowcast: { services } });
    const [report] = await testFormatPackage(temporaryFolder({ 'package.json': manifest, 'lib/a.mjs': source }));
    expect(withStatus(report, 'failed')).toEqual(failed);
  });
});
