import { expect, test } from 'vitest';
import json from '../src/index.ts';
import { driverFor, errorOf } from './support.js';

const { decoder, infer, readFile } = driverFor(json);
const byPosition = /name the columns f0, f1/;
const rows = [
  { f0: 1, f1: 'a{' },
  { f0: 2, f1: null },
];

test.each([
  ['one a line', '[1,"a{"]\n[2]\n'],
  ['in one array', '[[1,"a{"],[2]]'],
  ['in an array over several lines', '[\n  [1, "a{"],\n  [\n    2\n  ]\n]\n'],
])('records that are arrays, %s, are named, and the fix reads them', async (_, content) => {
  expect(readFile('id INT, name STRING', content).bad[0].reason).toMatch(/expected a JSON object, but found .*array/);
  await expect(infer(content)).rejects.toThrow(byPosition);
  for (const chunkSize of [1, 1000]) {
    expect(readFile('f0 INT, f1 STRING', content, { chunkSize })).toMatchObject({ rows, bad: [] });
  }
});

test('so is a message', async () => {
  const [byName, decode] = [await decoder('id INT'), await decoder('f0 INT, f1 STRING')];
  expect(errorOf(() => byName('[1,"a{"]')).fix).toMatch(byPosition);
  expect(decode('[1,"a{"]').rows).toEqual([rows[0]]);
  expect(decode('[{"f0":1,"f1":"a{"},{"f0":2}]').rows).toEqual(rows);
  expect(errorOf(() => decode('[1,"a",3]')).fix).toMatch(/up to f2/);
});

test.each(['[]', '[]\n', ' [\r\n]\r\n', '[]\n[]\n'])('%j holds no rows and no columns', async (content) => {
  for (const columns of ['id INT', 'f0 INT']) expect(readFile(columns, content)).toMatchObject({ rows: [], bad: [] });
  expect((await infer(content)).schema.fields).toEqual([]);
});

test('a count of days in a DATE column is named', async () => {
  const decode = await decoder('born DATE');
  expect(errorOf(() => decode('{"born":19791}')).message).toMatch(/\bdays\b/);
});
