import { beforeEach, expect, test } from 'vitest';
import { dataError, drive, long, record, toHex } from '../../avro/test/support.ts';
import confluent from '../src/index.ts';
import { startStandIn } from './stand-in-registry.ts';
import { formatAt, frame } from './support.ts';

let format;
beforeEach(async () => {
  const registry = await startStandIn();
  registry.add(record({ n: 'int' }));
  registry.add(record({ s: 'string', n: 'int' }));
  format = formatAt(registry.url);
});

const readIn = async (chunkSize, file, limits) =>
  drive(await confluent.files.createReader(format.context('n TINYINT, s STRING', { limits })), file, chunkSize);

async function read(...parts) {
  const { rows, bad } = await readIn(Infinity, Buffer.concat(parts));
  for (const chunkSize of [1, 4]) expect(await readIn(chunkSize, Buffer.concat(parts))).toMatchObject({ rows, bad });
  return { rows: rows.map((row) => row.n), bad };
}

test('frames are written one after another', async () => {
  const writer = await confluent.files.createWriter(format.context('n INT', { options: { subject: 's' } }));
  await writer.open();
  const file = writer.frame([1, 2].map((n) => writer.serialize({ n })));
  expect(file).toEqual(Buffer.concat([frame(3, '0202'), frame(3, '0204')]));
  expect(await read(file)).toEqual({ rows: [1, 2], bad: [] });
});

test('each frame has its own schema, and may end in a line feed', async () => {
  const lineFeed = Buffer.from('\n');
  expect(await read(frame(1, '0a'), lineFeed, frame(2, '020a 04'), frame(1, '06'), lineFeed)).toEqual({
    rows: [5, 2, 3],
    bad: [],
  });
});

test('a bad value costs one frame, and so does a cut at the end', async () => {
  expect(await read(frame(1, '02'), frame(1, 'd804'), frame(1, '06'), frame(2, '0878'))).toEqual({
    rows: [1, 3],
    bad: [
      { message: expect.stringContaining('300'), bytes: frame(1, 'd804'), byteOffset: 6, byteLength: 7 },
      { message: expect.stringContaining('cut off'), bytes: frame(2, '0878'), byteOffset: 19, byteLength: 7 },
    ],
  });
});

test.each([
  [Buffer.of(7), /byte 6.*magic byte/],
  [frame(99, '02'), /byte 6.*no schema with id 99, so the frames after this one cannot be found/],
  [frame(2, `c801${'78'.repeat(100)}02`), /byte 6.*limit\.record-size/],
])('a frame whose end cannot be found ends the file: case %#', async (bad, reason) => {
  const file = Buffer.concat([frame(1, '02'), bad, frame(1, '02')]);
  for (const chunkSize of [1, 1000])
    await expect(readIn(chunkSize, file, { recordSize: 50 })).rejects.toMatchObject(dataError(reason));
});

test('a frame may span many chunks', async () => {
  const text = 'x'.repeat(300_000);
  const file = Buffer.concat([frame(2, toHex(long(text.length))), Buffer.from(text), long(1), frame(1, '04')]);
  expect((await readIn(1000, file)).rows).toEqual([
    { n: 1, s: text },
    { n: 2, s: null },
  ]);
});

test.each([Infinity, 20])('a full batch is handed on, in chunks of %d', async (chunkSize) => {
  const numbers = [1, 2, 3, 4, 5, 6, 7];
  const file = Buffer.concat(numbers.map((n) => frame(1, toHex(long(n)))));
  const reader = await confluent.files.createReader(format.context('n INT'));
  expect(await drive(reader, file, chunkSize, 2)).toMatchObject({ rows: numbers.map((n) => ({ n })), largestBatch: 2 });
});
