import { describe, expect, test } from 'vitest';
import json from '../src/index.ts';
import { driverFor, errorOf } from './support.js';

const { decoder, encoder } = driverFor(json);

describe.each([200, 1100])('a row of over %d fields', (width) => {
  const names = Array.from({ length: width }, (_, index) => `c${index}`);
  const columns = `id INT NOT NULL, \`__proto__\` ARRAY<INT>, \`constructor\` INT, ${names.map((name) => `${name} INT`)}`;
  const message = '{"id":1,"__proto__":[2],"c7":3}';

  test('is read as a plain object with every field, and written back', async () => {
    const decode = await decoder(columns);
    const [row] = decode(message).rows;
    expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
    expect(Object.keys(row)).toEqual(['id', '__proto__', 'constructor', ...names]);
    expect(row.c8).toBeNull();
    expect(String((await encoder(columns, { 'encode.ignore-null-fields': true }))(row))).toBe(message);
  });

  test('reads each of its ROWs by its own keys', async () => {
    const decode = await decoder(`${names.map((name) => `${name} ROW<a INT>`)}, last ROW<b INT>`);
    const [row] = decode('{"c1":{"x":0,"a":1},"c2":{"a":2},"last":{"a":0,"b":3}}').rows;
    expect(row).toMatchObject({ c0: null, c1: { a: 1 }, c2: { a: 2 }, last: { b: 3 } });
  });

  test('names the field that is missing or wrong', async () => {
    const [decode, encode] = [await decoder(columns), await encoder(columns)];
    expect(errorOf(() => decode('{"c7":3}')).column).toBe('id');
    expect(errorOf(() => encode({ id: 1, c9: 'x' })).column).toBe('c9');
  });
});
