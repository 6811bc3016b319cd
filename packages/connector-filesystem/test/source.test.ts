import { DataError, parseType } from '@rowcast/core';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import filesystem from '../src/index.ts';
import { bytes, read, recordTaker, tableContext, temporaryFolder, textFormat, writeFiles } from './support.ts';

const readFile = (content, options, more) => read(temporaryFolder({ in: content }), { path: 'in', ...options }, more);
const metadataColumn = (name, key, type) => ({ kind: 'metadata', name, key, type: parseType(type), virtual: true });
const numbers = Array.from({ length: 30_000 }, (_, index) => String(index));

describe('one record a line', () => {
  test.each([
    ['LF', 'a\nb\n', 0],
    ['CRLF', 'a\r\nb\r\n', 0],
    ['CR', 'a\rb\r', 0],
    ['no last line end', 'a\nb', 0],
    ['blank lines', '\na\r\n \t\r\n\rb\n ', 4],
  ])('with %s', async (_, content, empty) => {
    expect(await readFile(content)).toMatchObject({ values: ['a', 'b'], empty, bad: [] });
  });

  test('an empty file has no record', async () => {
    expect(await readFile('')).toMatchObject({ values: [], empty: 0 });
  });

  test('a format may ask for blank lines', async () => {
    const format = { ...textFormat, files: { keepBlankLines: true } };
    expect((await readFile('a\n\n \n', {}, { format })).values).toEqual(['a', '', ' ']);
  });

  test('among bytes, only LF ends a line, and nothing is taken for a byte-order mark', async () => {
    const format = { ...textFormat, files: { binary: ({ fields }) => fields[0].name === 'v' } };
    expect((await readFile('\ufeffa\rb\r\nc\n', {}, { format })).values).toEqual(['\ufeffa\rb', 'c']);
  });

  test('a bad record has its bytes and its place, counted with the byte-order mark', async () => {
    const { values, bad } = await readFile('\ufeffa\r\n\r\n!é\r\nb');
    expect(values).toEqual(['a', 'b']);
    expect(bad).toMatchObject([{ value: Buffer.from('!é'), source: { line: 3, byteOffset: 8, byteLength: 3 } }]);
  });

  test('a record past the limit costs only itself, and says where it lies', async () => {
    const content = `a\n${'x'.repeat(200_000)}\n${'y'.repeat(100_000)}\n${'z'.repeat(100_001)}`;
    const { values, bad } = await readFile(content, { 'limit.record-size': '100000' });
    expect(values).toEqual(['a', 'y'.repeat(100_000)]);
    expect(bad).toMatchObject([
      { value: null, valueOmitted: true, source: { line: 2, byteOffset: 2, byteLength: 200_000 } },
      { value: null, valueOmitted: true, source: { line: 4, byteOffset: 300_004, byteLength: 100_001 } },
    ]);
    expect(bad[0].error.message).toContain('limit.record-size');
  });

  test('a deserializer that waits keeps the order of rows and the place of failures', async () => {
    const waitOnOdd = (inner) => (line, out) =>
      line.length % 2 ? Promise.resolve().then(() => inner.deserialize(line, out)) : inner.deserialize(line, out);
    const format = {
      ...textFormat,
      createDeserializer: (context) => ({ deserialize: waitOnOdd(textFormat.createDeserializer(context)) }),
    };
    const { values, bad } = await readFile(`${numbers.join('\n')}\n!\n!!\nend`, {}, { format });
    expect(values).toEqual([...numbers, 'end']);
    expect(bad.map(({ source }) => source.line)).toEqual([30_001, 30_002]);
    expect((await readFile('1\n2\n3\n4\n', {}, { format, limit: 2 })).values).toEqual(['1', '2']);
  });

  test('a last line without its end does not run into the next file', async () => {
    expect((await read(temporaryFolder({ 1: 'a', 2: '\ufeffb' }), { path: '.' })).values).toEqual(['a', 'b']);
  });
});

describe('gzip', () => {
  const whole = gzipSync(numbers.join('\n'));

  test('is known by content, and may have several members', async () => {
    const content = Buffer.concat([whole, gzipSync('\nend')]);
    const { values, progress } = await readFile(content);
    expect(values).toEqual([...numbers, 'end']);
    expect(progress).toEqual({ bytesRead: content.length, bytesTotal: content.length });
  });

  test('is not assumed from the name', async () => {
    expect((await read(temporaryFolder({ 'a.gz': 'a' }), { path: 'a.gz' })).values).toEqual(['a']);
  });

  test.each([
    ['cut off', whole.subarray(0, 20_000), /in: the gzip data is cut off/],
    ['without its checksum', whole.subarray(0, -8), /cut off/],
    ['with a wrong checksum', Buffer.concat([whole.subarray(0, -8), Buffer.alloc(8, 1)]), /in: .* damaged/],
    ['followed by text', Buffer.concat([whole, bytes('more\n')]), /damaged/],
    ['with a hole between members', Buffer.concat([whole, Buffer.alloc(4), whole]), /other bytes follow/],
  ])('%s is an error', async (_, content, message) => {
    await expect(readFile(content)).rejects.toThrow(message);
  });
});

describe('a file that is no text', () => {
  test.each([
    ['PK\x03\x04\x14\0\0\0[Content_Types].xml', /xlsx.*Save the sheet as CSV/],
    ['PK\x03\x04\x14\0\0\0a.csv', /zip archive/],
    ['\x28\xb5\x2f\xfd\x24', /zstd/],
    ['Obj\x01\x04\x16avro.schema', /Avro container.*'avro'/],
    ['PAR1\x15\x04', /Parquet/],
    [gzipSync(`${'a.csv'.padEnd(257, '\0')}ustar\x0000`).toString('latin1'), /tar archive/],
  ])('%# is named', async (content, message) => {
    await expect(readFile(bytes(content))).rejects.toThrow(message);
  });

  test.each(['PK,name', 'PAR1,PAR2', 'Object', 'BZh9'])('is not seen in %s', async (content) => {
    expect((await readFile(content)).values).toEqual([content]);
  });
});

describe("a format's own reader", () => {
  const withReader = (createReader) => ({ format: { ...textFormat, files: { binary: true, createReader } } });

  test('gets binary files untouched, and is asked again while it has a backlog', async () => {
    const calls = [];
    const reader = {
      read(chunk) {
        reader.hasBacklog = calls.push(Buffer.from(chunk).toString('hex')) < 3;
      },
      end() {
        reader.hasBacklog = calls.push('end') < 5;
      },
    };
    await readFile(
      bytes('\xff\xfe\x01'),
      {},
      withReader(() => reader),
    );
    expect(calls).toEqual(['fffe01', '', '', 'end', 'end']);
  });

  test('that throws fails the job with the name of the file, and is closed', async () => {
    let open = 0;
    const createReader = () => {
      open++;
      const read = () => Promise.reject(new DataError({ reason: 'lost', place: { line: 7 } }));
      return { read, close: () => void open-- };
    };
    await expect(readFile('a', {}, withReader(createReader))).rejects.toThrow(/in, line 7: lost/);
    expect(open).toBe(0);
  });
});

describe('metadata columns', () => {
  const metadata = [
    metadataColumn('path', 'file.path', 'STRING'),
    metadataColumn('__proto__', 'file.name', 'STRING'),
    metadataColumn('size', 'file.size', 'BIGINT'),
    metadataColumn('changed', 'file.modification-time', 'TIMESTAMP_LTZ(3)'),
  ];

  test('describe the file, also in a replay', async () => {
    const folder = temporaryFolder({ 'in.txt': 'a\n!b\n' });
    const file = path.join(folder, 'in.txt');
    fs.utimesSync(file, 0, new Date('2020-06-11T11:18:43.500Z'));
    const expected = { path: file, ['__proto__']: 'in.txt', size: 5n, changed: '2020-06-11T11:18:43.500Z' };
    const { rows, bad } = await read(folder, { path: '*.txt' }, { metadata });
    expect(rows.map(Object.entries)).toEqual([Object.entries({ v: 'a', ...expected })]);

    const decoder = await filesystem.createRecordDecoder(
      (await tableContext(folder, { path: '.' }, { metadata })).context,
    );
    const mended = { ...bad[0], value: bytes('b') };
    await decoder.decode(mended, { collect: (row) => rows.push(row) });
    expect(Object.entries(rows[1])).toEqual(Object.entries({ v: 'b', ...expected }));
    expect(() => decoder.decode({ ...mended, metadata: undefined }, {})).toThrow(/does not hold 'file.path'/);
  });

  test('that standard input lacks are refused up front', async () => {
    await expect(read('/', { path: '-' }, { metadata })).rejects.toThrow(/standard input has no 'file.size'/);
  });
});

test('a monitored folder gives each new file once, until an abort', async () => {
  const folder = temporaryFolder({ b: '1' });
  const { context } = await tableContext(folder, { path: '.', 'source.monitor-interval': '5 ms' });
  const source = await filesystem.createSource(context);
  expect(source.bounded).toBe(false);
  const { taken, collectorFor } = recordTaker();
  const controller = new AbortController();
  let batches = 0;
  for await (const batch of source.batches(controller.signal)) {
    await batch.decode(collectorFor(batch));
    if (++batches === 5) writeFiles(folder, { a: '2' });
    if (batches === 12) controller.abort();
  }
  expect(taken.rows).toEqual([{ v: '1' }, { v: '2' }]);
});

test('an abort does not turn the start of a line into a record', async () => {
  const { context } = await tableContext(temporaryFolder({ in: `a\n${'b'.repeat(200_000)}` }), { path: 'in' });
  const { taken, collectorFor } = recordTaker();
  const controller = new AbortController();
  for await (const batch of (await filesystem.createSource(context)).batches(controller.signal)) {
    await batch.decode(collectorFor(batch));
    controller.abort();
  }
  expect(taken).toEqual({ rows: [{ v: 'a' }], bad: [], empty: 0 });
});

test('a sample holds the first files as UTF-8, and says which is cut off', async () => {
  const folder = temporaryFolder({ 1: gzipSync(Buffer.from('\ufeffé\n', 'utf16le')), 2: 'abcdefghijk', 3: 'z' });
  const { context } = await tableContext(folder, { path: '.' });
  expect(await filesystem.sample(context, 10)).toEqual({
    kind: 'files',
    files: [
      { bytes: Buffer.from('é\n'), complete: true },
      { bytes: Buffer.from('abcdefg'), complete: false },
    ],
  });
});
