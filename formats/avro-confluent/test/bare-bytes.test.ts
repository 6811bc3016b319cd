import { beforeEach, expect, test } from 'vitest';
import { drive, hex, logical, toHex } from '../../avro/test/support.ts';
import confluent from '../src/index.ts';
import { startStandIn } from './stand-in-registry.ts';
import { formatAt, frame } from './support.ts';

// Written by rowcast's first release (ac65cd1), under the schema "bytes" with id 1.
const stored = {
  message: hex('0000000001046869'),
  file: hex('00000000010468690000000001000000000001040a00'),
  values: ['6869', '', '0a00'],
};
const writing = { subject: 's', schema: '"bytes"' };

let registry, format;
beforeEach(async () => {
  registry = await startStandIn();
  registry.add('"bytes"', { subject: 's' });
  format = formatAt(registry.url);
});

test.each(['', '6869', 'ff', '61'.repeat(64), '61'.repeat(9000)])('a message has no length: case %#', async (value) => {
  expect(toHex((await format.decode('k BYTES', frame(1, value))).k)).toBe(value);
  expect((await format.serializer('k BYTES', writing)).serialize({ k: hex(value) })).toEqual(frame(1, value));
  expect(format.logs).toEqual([]);
});

test('nor has a decimal, but the branch of a union has', async () => {
  const decimal = registry.add(logical('bytes', 'decimal', { precision: 4, scale: 2 }));
  expect(await format.decode('k DECIMAL(4, 2)', frame(decimal, '04d2'))).toEqual({ k: '12.34' });
  expect(await format.decode('k STRING', frame(registry.add(['null', 'bytes']), '02 046869'))).toEqual({ k: 'hi' });
});

test("a message with a length is warned of, and read and written under 'bytes-length-prefix'", async () => {
  expect(toHex((await format.decode('k BYTES', stored.message)).k)).toBe('046869');
  expect(format.logs).toEqual([expect.stringContaining("set 'bytes-length-prefix' to true")]);
  const options = { ...writing, 'bytes-length-prefix': true };
  const row = await format.decode('k BYTES', stored.message, options);
  expect(toHex(row.k)).toBe('6869');
  expect(toHex((await format.serializer('k BYTES', options)).serialize(row))).toBe(toHex(stored.message));
});

test('a file keeps the lengths, with no option', async () => {
  const { rows } = await drive(await confluent.files.createReader(format.context('k BYTES')), stored.file, 3);
  expect(rows.map(({ k }) => toHex(k))).toEqual(stored.values);
  const writer = await confluent.files.createWriter(format.context('k BYTES', { options: writing }));
  await writer.open();
  expect(writer.frame(rows.map((row) => writer.serialize(row)))).toEqual(stored.file);
});

test('a bad frame of a file is replayed as the file had it', async () => {
  const { bad } = await drive(await confluent.files.createReader(format.context('k STRING')), frame(1, '02ff'));
  expect(toHex((await format.decode('k BYTES', bad[0].bytes, bad[0].formatOptions)).k)).toBe('ff');
});
