import { printType } from '@rowcast/core';
import { serialize } from 'node:v8';
import { expect, test } from 'vitest';
import { contextOf, formatOn, json, v8 } from './support.js';

async function infer(library, sample, settings) {
  const { schema } = await formatOn(library).inferSchema(sample, contextOf(undefined, settings));
  return schema.fields.map(({ name, type }) => `${name} ${printType(type)}`).join(', ');
}

const messages = (...values) => ({ kind: 'messages', messages: values.map((value) => serialize(value)) });

test.each([
  [[1, 2n ** 60n], 'BIGINT'],
  [[1, 1.5], 'DOUBLE'],
  [[1, -0], 'DOUBLE'],
  [[1, NaN], 'DOUBLE'],
  [[2n ** 70n], 'DECIMAL(38, 0)'],
  [['007', undefined], 'STRING'],
  [[new Date(0)], 'TIMESTAMP_LTZ(3)'],
  [[Buffer.of(1)], 'BYTES'],
  [[new Set([true])], 'ARRAY<BOOLEAN>'],
  [[new Map([['a', 1]]), { b: '2024-02-29' }], 'ROW<`a` BIGINT, `b` DATE>'],
  [[new Map([[1, 1]])], 'MAP<STRING, BIGINT>'],
])('%o is %s', async (values, type) => {
  expect(await infer(v8, messages(...values.map((v) => ({ v }))))).toBe(`v ${type}`);
});

test('a number that may have been rounded is a DOUBLE, with a warning', async () => {
  const warnings = [];
  expect(await infer(v8, messages({ id: 2 ** 60 }), { warnings })).toBe('id DOUBLE');
  expect(warnings).toEqual([expect.stringMatching(/rounded/)]);
});

test('records that hold themselves or too much are left out, with a warning', async () => {
  const cycle = {};
  cycle.again = cycle;
  const shared = { many: Array(50).fill(Array(50).fill(Array(50).fill(1))) };
  const settings = { warnings: [], limits: { recordValues: 20_000 } };
  expect(await infer(v8, messages(cycle, shared, { n: 1 }), settings)).toBe('n BIGINT');
  expect(settings.warnings).toEqual([expect.stringMatching(/nesting-depth/)]);
  await expect(infer(v8, messages(shared), settings)).rejects.toThrow(/record-values/);
});

test.each([
  [json, '{"a":1}\r\n\n{"b":true}\n{"cut":'],
  [{ ...json, binary: true }, '\x07{"a":1}\x0a{"b":true}\x09{"cut":'],
  [{ ...json, files: { framing: 'documents' } }, '{"a":1}\n---\n{"b":\ntrue}\n---\n{"cut":'],
])('a sample of a file ends before its cut', async (library, text) => {
  const warnings = [];
  const sample = { kind: 'files', files: [{ bytes: Buffer.from(text), complete: false }] };
  expect([await infer(library, sample, { warnings }), warnings]).toEqual(['a BIGINT, b BOOLEAN', []]);
});

test('a sample without a record gives no columns', async () => {
  expect(await infer(v8, messages([]))).toBe('');
});
