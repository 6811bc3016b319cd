import { expect, test } from 'vitest';
import { dataError, decode, encode, hex, logical, readContainer, record, toHex, contextOf } from './support.ts';
import avro from '../src/index.ts';

const rest = [
  'null',
  { type: 'array', items: 'Order' },
  { type: 'map', values: { type: 'fixed', name: 'F', size: 2 } },
];
const schema = record(
  { id: logical('long', 'timestamp-millis'), size: { type: 'enum', name: 'Größe', symbols: ['S', 'L'] }, rest },
  'shop.Order',
  { doc: 'd' },
);
/** As Avro 1.12.0 for Java writes it. */
const message = hex('c301 c4035d1d27dae5d7 0e 02 00');
const columns = 'id BIGINT, size STRING';
const row = { id: 7n, size: 'L' };
const options = { 'avro-schema': schema, encoding: 'single-object' };
const fix = /single-object encoding.*'encoding' to 'single-object'/;

test('is read and written as Java does', async () => {
  expect(await decode(columns, message, options)).toEqual(row);
  expect(toHex(await encode(columns, row, options))).toBe(toHex(message));
});

test.each([
  [columns, { 'avro-schema': schema }],
  ['id BIGINT NOT NULL, size INT NOT NULL, rest INT', {}],
])('is named where bare records are expected, with its fix: %s', async (declared, given) => {
  await expect(decode(declared, message, given)).rejects.toMatchObject(dataError(fix));
  expect(await decode(declared, message, { ...given, encoding: 'single-object' })).toMatchObject({ id: 7n });
});

test('is refused even where its header could pass for fields', async () => {
  const given = { 'avro-schema': record({ n: 'int', f: { type: 'fixed', name: 'F', size: 8 } }) };
  const header = (await encode('', { n: 0, f: Buffer.alloc(8) }, { ...given, encoding: 'single-object' })).subarray(
    0,
    10,
  );
  await expect(decode('n INT', header, given)).rejects.toMatchObject(dataError(fix));
  expect(await decode('n INT', hex('c301 0000000000000000'), given)).toEqual({ n: -98 });
});

test.each([
  [hex('c301 0000000000000001 0e 02 00'), /fingerprint is 0000000000000001, not c4035d1d27dae5d7.*'writer-schema'/],
  [hex('0e 02 00'), /does not start with the header.*'binary'/],
  [message.subarray(0, 6), /does not start with the header/],
])('with a wrong header is a bad record: case %#', async (bytes, reason) => {
  await expect(decode(columns, bytes, options)).rejects.toMatchObject(dataError(reason));
});

test('lies in a file one after another', async () => {
  const writer = await avro.files.createWriter(contextOf(columns, options));
  const file = writer.frame([row, row].map((row) => writer.serialize(row)));
  expect(file).toEqual(Buffer.concat([message, message]));
  await expect(readContainer(columns, file, { 'avro-schema': schema, chunkSize: 1 })).rejects.toMatchObject(
    dataError(fix),
  );
  expect(await readContainer(columns, file, { ...options, chunkSize: 1 })).toMatchObject({ rows: [row, row], bad: [] });
});
