import { Readable } from 'node:stream';
import zlib from 'node:zlib';
import { compress as zstd } from '@mongodb-js/zstd';
import avsc from 'avsc';
import { compressSync as snappy, uncompressSync } from 'snappy';
import { describe, expect, test } from 'vitest';
import avro from '../src/index.ts';
import {
  containerOf,
  contextOf,
  dataError,
  decode,
  hex,
  infer,
  long,
  printColumns,
  readContainer,
  record,
  sync,
  writeContainer,
} from './support.ts';

const codecs = ['null', 'deflate', 'snappy', 'zstandard'];
const columns = 'n INT NOT NULL, s STRING';
const rows = (from, count) =>
  Array.from({ length: count }, (_, index) => ({ n: from + index, s: `row ${from + index}` }));
const numbers = record({ n: 'int' });
const block = (...values) => [values.length, Buffer.concat(values.map(long))];
const summary = ({ rows, bad }) => ({ rows: rows.map((row) => row.n), bad: bad.map(({ message }) => message) });

/** Reads a file whole and in small chunks, which must make no difference. */
async function read(file, options, declared = 'n INT') {
  const { rows, bad } = await readContainer(declared, file, options);
  for (const chunkSize of [1, 7])
    expect(await readContainer(declared, file, { ...options, chunkSize })).toMatchObject({ rows, bad });
  return { rows, bad };
}

describe.each(codecs)('a file under the codec %s', (codec) => {
  test('reads back, and gives its columns', async () => {
    const file = await writeContainer(columns, [rows(0, 3), [], rows(3, 2)], { codec });
    expect(await read(file, {}, columns)).toEqual({ rows: rows(0, 5), bad: [] });
    expect(printColumns(await infer([file]))).toBe(columns);
  });

  test('is read by avsc', async () => {
    const file = await writeContainer(columns, [rows(0, 20_000)], { codec });
    const { decompress } = await import('@mongodb-js/zstd');
    const decoder = new avsc.streams.BlockDecoder({
      codecs: {
        ...avsc.streams.BlockDecoder.getDefaultCodecs(),
        snappy: (data, done) => done(null, uncompressSync(data.subarray(0, -4))),
        zstandard: (data, done) => decompress(data).then((plain) => done(null, plain), done),
      },
    });
    const theirs = [];
    for await (const row of Readable.from([file]).pipe(decoder)) theirs.push({ ...row });
    expect(theirs).toEqual(rows(0, 20_000));
  });
});

test('a file that avsc wrote is read', async () => {
  const encoder = new avsc.streams.BlockEncoder(record({ s: 'string', n: 'int' }), {
    codec: 'deflate',
    blockSize: 100,
  });
  const file = Buffer.concat(await Readable.from(rows(0, 50)).pipe(encoder).toArray());
  expect(await read(file, {}, columns)).toEqual({ rows: rows(0, 50), bad: [] });
});

test('a file with no rows, or no bytes, gives nothing', async () => {
  for (const file of [await writeContainer(columns, []), Buffer.alloc(0)])
    expect(await read(file)).toEqual({ rows: [], bad: [] });
});

test('files that follow each other are read, each with its schema', async () => {
  const file = Buffer.concat([containerOf(numbers, [block(1)]), await writeContainer(columns, [rows(2, 1)])]);
  expect(summary(await read(file))).toEqual({ rows: [1, 2], bad: [] });
});

test("the file's schema is resolved against 'avro-schema'", async () => {
  const reader = record({
    m: { field: { type: 'long', aliases: ['n'] } },
    s: { field: { type: 'string', default: 'x' } },
  });
  const { rows } = await read(containerOf(numbers, [block(1)]), { 'avro-schema': reader }, 'm BIGINT, s STRING');
  expect(rows).toEqual([{ m: 1n, s: 'x' }]);
});

test('it is recognised by its first bytes', () => {
  const recognize = (head) => avro.files.recognize({ extension: '', head });
  expect([containerOf(numbers, []), Buffer.from('Obj')].map(recognize)).toEqual(['certain', undefined]);
});

test.each([
  [Buffer.from('n\n1\n2\n'), /not an Avro container file/],
  [hex('00 00000001 02'), /not an Avro container file.*avro-confluent/],
  [containerOf(numbers, []).subarray(0, 40), /cut off inside its header/],
  [containerOf(numbers, [], 'bzip2'), /"bzip2".*deflate, snappy, zstandard/],
  [containerOf(numbers, [], 'constructor'), /"constructor"/],
  [containerOf('{"type":"nothing"}', []), /schema is not valid/],
  [Buffer.concat([Buffer.from('Obj\x01\0'), sync]), /no schema/],
])('a bad header ends the file, case %#', async (file, message) => {
  for (const chunkSize of [1, 100])
    await expect(readContainer('n INT', file, { chunkSize })).rejects.toMatchObject(dataError(message));
});

describe('a bad record', () => {
  test('costs only itself, and can be replayed as a message', async () => {
    const file = containerOf(numbers, [block(1, 300, 3)]);
    const { rows, bad } = await read(file, {}, 'n TINYINT');
    expect(rows).toEqual([{ n: 1 }, { n: 3 }]);
    const [{ message, bytes, byteOffset, byteLength, formatOptions }] = bad;
    expect(message).toMatch(/column "n".*300/);
    expect(file.subarray(byteOffset, byteOffset + byteLength)).toEqual(bytes);
    expect(await decode('n INT', bytes, formatOptions)).toEqual({ n: 300 });
  });

  test('is each record of a file whose schema does not fit', async () => {
    const { bad } = await read(containerOf(numbers, [block(1, 2)]), {}, 'n STRING');
    expect(bad.map(({ bytes }) => bytes)).toEqual([long(1), long(2)]);
  });

  test('costs its block if the records no longer line up', async () => {
    const damaged = [3, hex('02 02 78  04 7e 78  06 02 78')];
    const file = containerOf(record({ n: 'int', s: 'string' }), [damaged, [1, hex('0800')]]);
    const result = await read(file);
    expect(summary(result)).toEqual({
      rows: [4],
      bad: [expect.stringMatching(/block of 3 records is damaged: a length of 63/)],
    });
    expect(result.bad[0].bytes).toEqual(damaged[1]);
  });

  test('that is refused ends the reading', async () => {
    const reader = await avro.files.createReader(contextOf('n TINYINT'));
    const seen = [];
    const out = { collect: ({ n }) => seen.push(n), endRecord: () => true, failRecord: () => false };
    await reader.read(containerOf(numbers, [block(1, 300, 3), block(4)]), out);
    expect([seen, reader.hasBacklog]).toEqual([[1], false]);
  });
});

describe('a damaged block', () => {
  const between = (bytes) =>
    Buffer.concat([containerOf(numbers, [block(1)]), bytes, sync, long(1), long(1), long(3), sync]);

  test.each([
    ['a negative count', '01 02 04', /negative/],
    ['too small a size', '02 00 04', /sync marker/],
    ['too large a size', '02 d00f 04', /cut off/],
    ['a size past the limit', '02 feffffff0f 04', /limit\.decompressed-size/],
    ['too many records', '06 02 04', /block of 3 records is damaged/],
    ['a count past the limit', 'feffffff0f 02 04', /limit\.collection-size/],
    ['too few records', '00 02 04', /1 byte is left after the last record/],
  ])('with %s costs only itself', async (_, bytes, message) => {
    expect(summary(await read(between(hex(bytes))))).toEqual({ rows: [1, 3], bad: [expect.stringMatching(message)] });
  });

  test.each(codecs.slice(1))('under %s costs only itself', async (codec) => {
    const first = await writeContainer(columns, [rows(0, 1), rows(1, 1)], { codec });
    const marker = first.subarray(-16);
    const blockStart = first.indexOf(marker) + 16;
    first.fill(0xff, blockStart + 2, blockStart + 4);
    const result = await read(first);
    expect(summary(result)).toEqual({
      rows: [1],
      bad: [expect.stringMatching(/cannot be decompressed|decompresses to more/)],
    });
    expect(result.bad[0].bytes).toEqual(first.subarray(blockStart, first.indexOf(marker, blockStart) + 16));
  });

  test('is found by a size that its snappy data cannot hold', async () => {
    const file = containerOf(numbers, [[1, hex('80808020 0002 00000000')]], 'snappy');
    expect(summary(await read(file))).toEqual({ rows: [], bad: [expect.stringMatching(/cannot hold the 67108864/)] });
  });

  test("is found by snappy's checksum", async () => {
    const file = containerOf(numbers, [[1, Buffer.concat([snappy(long(1)), Buffer.alloc(4)])]], 'snappy');
    expect(summary(await read(file))).toEqual({ rows: [], bad: [expect.stringMatching(/checksum/)] });
  });

  test('is what a file that was cut off ends in, wherever the cut', async () => {
    const file = containerOf(numbers, [block(1), block(2, 3)]);
    for (let cut = 1; cut < 20; cut++) {
      expect(summary(await read(file.subarray(0, -cut)))).toEqual({
        rows: [1],
        bad: [expect.stringMatching(/cut off/)],
      });
    }
  });
});

describe('limits', () => {
  const zeros = Buffer.alloc(4 << 20);

  test.each([
    ['deflate', () => zlib.deflateRawSync(zeros)],
    ['snappy', () => Buffer.concat([snappy(zeros), Buffer.alloc(4)])],
    ['zstandard', () => zstd(zeros)],
  ])('a %s block may not grow past the decompressed size', async (codec, compressed) => {
    const file = containerOf(numbers, [[1, await compressed()]], codec);
    const result = await readContainer('n INT', file, { limits: { decompressedSize: 1 << 20 } });
    expect(summary(result)).toEqual({ rows: [], bad: [expect.stringMatching(/limit\.decompressed-size/)] });
  });

  test('a record past the record size is refused by its place', async () => {
    const file = await writeContainer(
      columns,
      [
        [
          { n: 1, s: '' },
          { n: 2, s: 'x'.repeat(600) },
          { n: 3, s: '' },
        ],
      ],
      { codec: 'null' },
    );
    const result = await read(file, { limits: { recordSize: 500 } }, columns);
    expect(summary(result)).toEqual({ rows: [1, 3], bad: [expect.stringMatching(/limit\.record-size/)] });
    expect(result.bad[0]).toMatchObject({ bytes: null, byteLength: 604, byteOffset: file.indexOf('xxx') - 4 });
  });

  test('items are counted for each record', async () => {
    const lists = [3, 4, 3].map((length, n) => ({ n, list: Array(length).fill(1) }));
    const file = await writeContainer('n INT, list ARRAY<INT>', [lists]);
    const result = await read(file, { limits: { collectionSize: 3 } }, 'n INT, list ARRAY<INT>');
    expect(summary(result)).toEqual({ rows: [0, 2], bad: [expect.stringMatching(/limit\.collection-size/)] });
  });

  test('a list that is linked too deep costs only itself', async () => {
    const list = (length) => hex(`${'0202'.repeat(length - 1)}0200`);
    const file = containerOf(record({ n: 'int', next: ['null', 'R'] }), [[2, Buffer.concat([list(257), list(256)])]]);
    expect(summary(await read(file))).toEqual({ rows: [1], bad: [expect.stringMatching(/limit\.nesting-depth/)] });
  });

  test('a block of many rows is handed over in small batches', async () => {
    const result = await readContainer(
      'n INT',
      containerOf(numbers, [[200_000, zlib.deflateRawSync(Buffer.alloc(200_000))]], 'deflate'),
    );
    expect(result.records).toBe(200_000);
    expect(result.largestBatch).toBeLessThan(10_000);
  });
});
