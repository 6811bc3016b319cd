import fs from 'node:fs';
import path from 'node:path';
import { constants, deflateRawSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { rowcast } from '../support/command.ts';
import { fileTable } from '../support/file-table.mjs';
import { temporaryFolder } from '../support/folder.ts';
import { usageFlags, usageIn } from '../support/usage.mjs';

const MiB = 2 ** 20;

/** Reads `content` under a heap cap of 256 MiB. Buffers lie outside the heap, so the whole process is held to it too. */
function readCapped(format, columns, content, options = {}) {
  const cwd = temporaryFolder({ in: content });
  const job = `${fileTable('t', columns, 'in', format, { 'dead-letter.path': 'dead', ...options })} SELECT * FROM t`;
  const result = rowcast(['run', '-e', job], { cwd, nodeFlags: ['--max-old-space-size=256', ...usageFlags] });
  expect(usageIn(result.stderr).peakMiB).toBeLessThan(256);
  const dead = fs.existsSync(path.join(cwd, 'dead')) ? fs.readFileSync(path.join(cwd, 'dead'), 'utf8') : '';
  return {
    ...result,
    letters: dead
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line)),
  };
}

const ids = ['{"id":1}', '{"id":2}'];

function expectOneRefused({ status, lines, letters }, limit, rows = ids) {
  expect({ status, lines }).toEqual({ status: 0, lines: rows });
  expect(letters).toMatchObject([{ reason: expect.stringContaining(`'limit.${limit}'`) }]);
}

describe('a record of 320 MiB', () => {
  // A gzip file may have many members, which keeps the input small on the disk.
  const huge = (before, after) =>
    Buffer.concat([gzipSync(before), ...Array(320).fill(gzipSync('a'.repeat(MiB))), gzipSync(after)]);

  test.each([
    ['in JSON lines', 'json', '{"id":1}\n', '{"x":"', '"}', '\n{"id":2}\n'],
    ['in a JSON array', 'json', '[{"id":1},\n', '{"x":"', '"}', ',\n{"id":2}]'],
    ['in lenient JSON', 'custom-lenient-json', '{"id":1}\n', "{x:'", "'}", '\n{"id":2}\n'],
    ['in CSV', 'csv', '1\n', '', '', '\n2\n'],
    ['in quotes in CSV', 'csv', '1\n', '"', '"', '\n2\n'],
  ])('%s costs only itself, and its dead letter says where it lies', (_, format, before, opening, closing, after) => {
    const result = readCapped(format, 'id INT', huge(before + opening, closing + after));
    expectOneRefused(result, 'record-size');
    const byteLength = opening.length + 320 * MiB + closing.length;
    expect(result.letters[0]).toMatchObject({
      value: null,
      source: { file: 'in', line: 2, byteOffset: before.length, byteLength },
    });
  });

  test('in raw lines costs only itself', () => {
    expectOneRefused(readCapped('raw', 'id STRING', huge('1\n', '\n2\n')), 'record-size', ['{"id":"1"}', '{"id":"2"}']);
  });
});

test.each([
  ['json', (text) => `{"id":1,"x":"${text}"}`],
  ['csv', (text) => `id,x\n1,"${text}"`],
])('a record just below the limit is read by %s, and a larger one once the limit is raised', (format, record) => {
  expect(readCapped(format, 'id INT', record('a'.repeat(16 * MiB - 20))).lines).toEqual([ids[0]]);
  expect(readCapped(format, 'id INT', record('a'.repeat(17 * MiB)), { 'limit.record-size': '20 MiB' }).lines).toEqual([
    ids[0],
  ]);
});

test('a large bad record below the limit is kept whole', () => {
  const record = Buffer.from(`{"id":"${'a'.repeat(8 * MiB)}"}`);
  const { letters } = readCapped('json', 'id INT', record);
  expect(Buffer.from(letters[0].value, 'base64').equals(record)).toBe(true);
});

describe.each(['json', 'custom-lenient-json'])('nesting in %s', (format) => {
  const nested = (depth) => `{"id":1}\n{"id":3,"x":${'['.repeat(depth)}${']'.repeat(depth)}}\n{"id":2}\n`;

  test('past the limit costs one record', () => {
    expectOneRefused(readCapped(format, 'id INT', nested(4_000_000)), 'nesting-depth');
  });

  test('is read once the limit is raised', () => {
    expect(readCapped(format, 'id INT', nested(1500), { 'limit.nesting-depth': 2000 }).lines).toHaveLength(3);
  });
});

describe.each([
  ['json', (number) => `{"id":${number}}\n`],
  ['csv', (number) => `${number}\n`],
])('a number in %s', (format, record) => {
  const read = (number, options) =>
    readCapped(format, 'id DECIMAL(38,0)', [1, number, 2].map(record).join(''), options);

  test('with too many digits or too large an exponent costs one record', () => {
    expectOneRefused(read(`0.${'1'.repeat(8 * MiB)}`), 'number-digits');
    expectOneRefused(read('1e-999999999'), 'number-exponent');
  });

  test('is read once the limits are raised', () => {
    const raised = { 'limit.number-digits': 30_000, 'limit.number-exponent': 20_000 };
    expect(read(`7${'0'.repeat(20_000)}e-20000`, raised).lines).toEqual([ids[0], '{"id":7}', ids[1]]);
  });
});

function avroLong(value) {
  const bytes = [];
  let rest = BigInt(value) * 2n;
  for (; rest > 127n; rest >>= 7n) bytes.push(Number(rest & 127n) | 128);
  return Buffer.from([...bytes, Number(rest)]);
}

const avroBytes = (content) => Buffer.concat([avroLong(Buffer.byteLength(content)), Buffer.from(content)]);
const avroRecord = (name, fields) => ({
  type: 'record',
  name,
  fields: Object.entries(fields).map(([name, type]) => ({ name, type })),
});

/** A container with one record in each block. */
function avroContainer(fields, blocks, codec = 'null') {
  const sync = Buffer.alloc(16, 7);
  const metadata = ['avro.schema', JSON.stringify(avroRecord('r', fields)), 'avro.codec', codec].map(avroBytes);
  const framed = blocks.flatMap((block) => [avroLong(1), avroBytes(block), sync]);
  return Buffer.concat([Buffer.from('Obj\x01'), avroLong(2), ...metadata, avroLong(0), sync, ...framed]);
}

describe('in Avro', () => {
  test('a count past the limit costs one record, even of items that take no bytes', () => {
    const record = (id, count) => Buffer.concat([avroLong(id), avroLong(count), avroLong(0)]);
    const file = (count) =>
      avroContainer({ id: 'int', x: { type: 'array', items: 'null' } }, [record(1, 1), record(3, count), record(2, 1)]);
    expectOneRefused(readCapped('avro', 'id INT', file(2 ** 40)), 'collection-size');
    expect(readCapped('avro', 'id INT', file(5_000_000), { 'limit.collection-size': 6_000_000 }).lines).toHaveLength(3);
  });

  test('a block that decompresses to 1 GiB is refused', () => {
    const record = (id) => deflateRawSync(Buffer.concat([avroLong(id), avroBytes('')]));
    const zeros = deflateRawSync(Buffer.alloc(MiB), { finishFlush: constants.Z_FULL_FLUSH });
    const bomb = Buffer.concat([...Array(1024).fill(zeros), deflateRawSync('')]);
    const file = avroContainer({ id: 'int', x: 'bytes' }, [record(1), bomb, record(2)], 'deflate');
    expectOneRefused(readCapped('avro', 'id INT', file), 'decompressed-size');
  });
});

describe('a schema that doubles with each of 40 references is refused', () => {
  const levels = Array.from({ length: 40 }, (_, level) => level);
  const refusal = { stdout: '', stderr: expect.stringContaining("'limit.schema-size'") };

  test('in JSON Schema', () => {
    const ref = (level) => ({ $ref: `#/$defs/${level}` });
    const doubling = levels.map((level) => ({ type: 'object', properties: { a: ref(level + 1), b: ref(level + 1) } }));
    const schema = JSON.stringify({ ...ref(0), $defs: { ...doubling, 40: { type: 'integer' } } });
    expect(readCapped('json', '', '{}', { 'format.json-schema': schema })).toMatchObject({ status: 2, ...refusal });
  });

  test('in an Avro container', () => {
    const doubling = levels.reduce(
      (inner, level) => avroRecord(`r${level}`, { a: inner, b: inner.name }),
      avroRecord('leaf', { a: 'int' }),
    );
    expect(readCapped('avro', '', avroContainer({ x: doubling }, []))).toMatchObject(refusal);
  });
});
