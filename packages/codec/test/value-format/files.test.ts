import { describe, expect, test } from 'vitest';
import { framedReader, framedWriter } from '../../src/index.js';
import { contextOf, formatOn, json, readFile, serializerOf } from './support.js';

const binary = { ...json, binary: true };
const pretty = { ...json, encode: (value) => JSON.stringify(value, null, 1) };
const semicolons = {
  binary: true,
  decode: (bytes) => JSON.parse(bytes.subarray(0, -1)),
  encode: (value) => `${JSON.stringify(value)};`,
  files: { framing: (bytes) => bytes.indexOf(';') + 1 || undefined },
};

async function write(library, rows) {
  const writer = await formatOn(library).files.createWriter(contextOf('v STRING'));
  return writer.frame(rows.map((row) => writer.serialize(row)));
}

async function read(library, content, { limits, ...settings } = {}) {
  return readFile(await formatOn(library).files.createReader(contextOf('v STRING', { limits })), content, settings);
}

const rowsOf = (...values) => values.map((v) => ({ v }));

test('the stored layouts', async () => {
  const long = 'x'.repeat(292);
  expect((await write(binary, rowsOf('a', long))).toString('latin1')).toBe(`\x09{"v":"a"}\xac\x02{"v":"${long}"}`);
  expect(String(await write(pretty, rowsOf('a', 'b')))).toBe('---\n{\n "v": "a"\n}\n---\n{\n "v": "b"\n}\n');
  expect(String(await write(semicolons, rowsOf('a', 'b')))).toBe('{"v":"a"};{"v":"b"};');
});

test('text of one line takes the default layout, less the line end of the library', async () => {
  const library = { ...json, encode: (value) => `${JSON.stringify(value)}\n` };
  expect(await formatOn(library).files.createReader(contextOf('v STRING'))).toBeUndefined();
  expect(String((await serializerOf(library, 'v STRING')).serialize({ v: 'a' }))).toBe('{"v":"a"}');
});

describe.each(Object.entries({ binary, pretty, semicolons }))('%s', (_, library) => {
  const rows = rowsOf('a', 'x'.repeat(300), '\n---\n', 'b');

  test.each([1, 2, 7, Infinity])('reads back in chunks of %d bytes', async (chunkSize) => {
    expect(await read(library, await write(library, rows), { chunkSize })).toMatchObject({ rows, bad: [] });
  });

  test('stops when a batch is full', async () => {
    const file = await read(library, await write(library, rows), { batchRows: 1 });
    expect(file.rows).toEqual(rows);
    expect(file.batches).toBeGreaterThanOrEqual(rows.length);
  });

  test('a cut-off end is a bad record', async () => {
    const file = await read(library, (await write(library, rows)).subarray(0, -3));
    expect(file.rows).toEqual(rows.slice(0, -1));
    expect(file.bad.map(({ bytes }) => String(bytes))).toEqual([expect.stringContaining('"v":')]);
  });
});

test.each([
  [binary, 1, { byteOffset: 12, byteLength: 308 }],
  [binary, Infinity, { byteOffset: 12, byteLength: 308 }],
  [pretty, 1, { byteOffset: 22, byteLength: 313, line: 6 }],
  [pretty, Infinity, { byteOffset: 22, byteLength: 313, line: 6 }],
])('a record past the size limit costs only itself', async (library, chunkSize, place) => {
  const file = await read(library, await write(library, rowsOf('a', 'x'.repeat(300), 'b')), {
    chunkSize,
    limits: { recordSize: 50 },
  });
  expect(file).toMatchObject({
    rows: rowsOf('a', 'b'),
    bad: [{ ...place, bytes: null, message: expect.stringMatching(/record-size/) }],
  });
});

test.each([
  [binary, Buffer.alloc(9, 0xff), /more than 5 bytes/],
  [binary, Buffer.of(0xff, 0x7f, 1, 2), /claims 16383 bytes/],
  [semicolons, 'x'.repeat(100), /record-size/],
  [{ ...binary, files: { framing: () => 0 } }, 'x', /length is given as 0/],
])('lost framing fails the file', async (library, content, message) => {
  const error = await read(library, content, { limits: { recordSize: 50 } }).catch((error) => error);
  expect([error.name, error.message]).toEqual(['DataError', expect.stringMatching(message)]);
  expect(error.message).toContain('The rest of the file cannot be read');
});

test('a file without lengths is told so', async () => {
  expect((await read(binary, '\x02{"v":"a"}')).bad[0].message).toMatch(/follows its length as a varint/);
});

test.each([
  ['no marker', '{\n"v": "a"}', ['a']],
  [
    'a head of comments, CRLF and an empty end',
    '# made by hand\r\n--- \r\n{"v":"a"}\r\n---\r\n{"v":"b"}\r\n---',
    ['a', 'b'],
  ],
])('documents with %s', async (_, text, values) => {
  for (const chunkSize of [1, Infinity]) {
    expect(await read(pretty, text, { chunkSize })).toMatchObject({ rows: rowsOf(...values), bad: [] });
  }
});

test('a format that only reads does not take the lines of a document for records', async () => {
  const decode = (bytes) =>
    Object.fromEntries(
      String(bytes)
        .trim()
        .split('\n')
        .map((line) => line.split(': ')),
    );
  expect((await read({ decode }, 'v: a\nw: b\n')).rows).toEqual(rowsOf('a'));
});

test('a record that its file would not give back is refused', async () => {
  const raw = { decode: (bytes) => ({ v: String(bytes) }), encode: ({ v }) => v, files: { framing: 'documents' } };
  await expect(write(raw, rowsOf('a\n---\nb\n'))).rejects.toThrow(/line of ---/);
  await expect(write(raw, rowsOf('# a\n'))).rejects.toThrow(/would not give it back/);
  await expect(write(raw, rowsOf('a'))).rejects.toThrow(/would be read back as "a\\n"/);
  await expect(write(semicolons, rowsOf('a;b'))).rejects.toThrow(/would not end it there/);
});

test('the helpers serve any format, with empty records, waits and change kinds', async () => {
  const writer = await framedWriter('length-prefix', { serialize: ({ v }, kind = '') => Buffer.from(kind + v) });
  const content = writer.frame([writer.serialize({ v: '' }), writer.serialize({ v: 'a' }, '-D')]);
  const deserializer = { deserialize: async (bytes, out) => out.collect({ v: await String(bytes) }) };
  const reader = await framedReader('length-prefix', deserializer, contextOf().limits);
  expect((await readFile(reader, content)).rows).toEqual(rowsOf('', '-Da'));
});
