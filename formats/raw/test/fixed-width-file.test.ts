import { parseSchema } from '@rowcast/core';
import { expect, test } from 'vitest';
import raw from '../src/index.ts';

const context = { schema: parseSchema('v SMALLINT'), options: { charset: 'UTF-8', endianness: 'big-endian' } };

async function read(hex, chunkSize = Infinity) {
  const reader = await raw.files.createReader(context);
  const results = [];
  const out = {
    collect: ({ v }) => results.push(v),
    endRecord: () => true,
    failRecord: ({ reason }) => results.push({ reason, ...reader.currentRecord() }) > 0,
  };
  const bytes = Buffer.from(hex, 'hex');
  for (let start = 0; start < bytes.length; start += chunkSize)
    reader.read(bytes.subarray(start, start + chunkSize), out);
  reader.end(out);
  return results;
}

test.each([1, 2, 4, 100])('numbers that look like line ends or marks survive, in chunks of %i', async (chunkSize) => {
  const values = [-2, 0x0a0a, 0x0d0a, 0x0d];
  const writer = await raw.files.createWriter(context);
  const hex = writer.frame(values.map((v) => writer.serialize({ v }))).toString('hex');
  expect(hex).toBe('fffe0a0a0a0a0d0a0a000d0a');
  expect(await read(hex, chunkSize)).toEqual(values);
});

test('the last line feed may be missing', async () => {
  expect(await read('00010a0002')).toEqual([1, 2]);
});

test('a number that is cut off is a bad record, with its bytes and place', async () => {
  const reason = 'a raw SMALLINT has 2 bytes, but this has 1';
  expect(await read('00010a07')).toEqual([1, { reason, bytes: Uint8Array.of(7), byteOffset: 3, byteLength: 1 }]);
});

test('a file of another width is refused where the line feed is missing', async () => {
  await expect(read('00010a000000020a')).rejects.toThrow('byte 3: no line feed follows this 2-byte value');
});

test('NULL cannot be written', async () => {
  const writer = await raw.files.createWriter(context);
  expect(() => writer.serialize({ v: null })).toThrow('column "v": a raw file cannot hold NULL');
});

test('only a STRING column makes the file text', () => {
  const isBinary = (type) => raw.files.binary(parseSchema(`v ${type}`));
  expect(['STRING', 'BYTES', 'INT'].map(isBinary)).toEqual([false, true, true]);
});

test('a full batch is handed on, and the next goes on after it', async () => {
  const reader = await raw.files.createReader(context);
  const batches = [];
  for (
    let chunk = Buffer.from('00010a00020a00030a', 'hex');
    batches.length === 0 || reader.hasBacklog;
    chunk = Buffer.of()
  ) {
    const rows = [];
    reader.read(chunk, {
      collect: ({ v }) => rows.push(v),
      endRecord: () => true,
      get isFull() {
        return rows.length >= 2;
      },
    });
    batches.push(rows);
  }
  expect(batches).toEqual([[1, 2], [3]]);
});
