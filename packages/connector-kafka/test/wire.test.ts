import { compressSync } from 'snappy';
import { describe, expect, test } from 'vitest';
import { contentSize, soleRecordBatchSize } from '../src/wire/batch-builder.ts';
import { crc32c } from '../src/wire/crc32c.ts';
import { FIELD, HEADER_SIZE, viewOf } from '../src/wire/layout.ts';
import { batchAt, CODECS, readFetch, reseal } from './batches.ts';

test('the checksum of the standard test string is that of CRC-32C', () => {
  expect(crc32c(viewOf(Buffer.from('123456789')), 0, 9) >>> 0).toBe(0xe3069283);
});

test.each([0, 1, 57, 58, 63, 64, 8185, 8192, 100_000])(
  'the size of a lone record of %i bytes is known exactly',
  async (size) => {
    const record = { key: null, value: Buffer.alloc(size), headers: [{ key: 'é', value: null }], timestamp: 5 };
    expect(soleRecordBatchSize(contentSize(record))).toBe((await batchAt(0, [record])).length);
  },
);

test('a fetch starts inside a batch, and leaves a cut-off one for later', async () => {
  const bytes = Buffer.concat([await batchAt(10, ['a', 'b', 'c']), (await batchAt(13, ['d'])).subarray(0, -1)]);
  expect(await readFetch(bytes, { from: 11 })).toMatchObject({ values: ['b', 'c'], position: 13 });
});

test('offsets beyond 32 bits are exact, and those beyond 53 are refused', async () => {
  expect((await readFetch(await batchAt(2 ** 52 + 1, ['a']))).records[0].source.offset).toBe('4503599627370497');
  await expect(readFetch(await batchAt(2 ** 53, ['a']))).rejects.toThrow('outside 0 to 2^53');
});

test('an old message format is named', async () => {
  const batch = await batchAt(0, ['a']);
  batch[FIELD.magic] = 1;
  await expect(readFetch(batch)).rejects.toThrow('message format 1');
});

test("snappy reads a bare block, as librdkafka's are", async () => {
  const plain = await batchAt(0, ['a', 'b']);
  const batch = Buffer.concat([plain.subarray(0, HEADER_SIZE), compressSync(plain.subarray(HEADER_SIZE))]);
  batch[FIELD.attributes + 1] = 2;
  expect((await readFetch(reseal(batch))).values).toEqual(['a', 'b']);
});

describe.each(CODECS)('%s', (compression) => {
  test('refuses each record of a batch past the decompressed size, and reads on', async () => {
    const large = { value: Buffer.alloc(2 ** 20) };
    const bytes = Buffer.concat([
      await batchAt(0, [large, large], { compression }),
      await batchAt(2, ['a'.repeat(999)], { compression }),
    ]);
    const { records, position } = await readFetch(bytes, { limits: { decompressedSize: 2 ** 21 } });
    const refused = { valueOmitted: true, refusal: expect.stringContaining('limit.decompressed-size') };
    expect(records).toMatchObject([
      { offset: 0, ...refused },
      { offset: 1, ...refused },
      { offset: 2, refusal: undefined },
    ]);
    expect(position).toBe(3);
    const fitting = await readFetch(bytes, { limits: { decompressedSize: 2 ** 21 + 100 } });
    expect(fitting.records.map(({ value }) => value.length)).toEqual([2 ** 20, 2 ** 20, 999]);
  });
});
