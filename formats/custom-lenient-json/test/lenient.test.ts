import { parseSchema } from '@rowcast/core';
import { describe, expect, test } from 'vitest';
import { driverFor } from '../../json/test/support.js';
import lenient from '../src/index.ts';

const { decoder, infer, readFile } = driverFor(lenient);
const latin1 = (text) => Buffer.from(text, 'latin1');

async function decode(columns, message, options) {
  const { rows, issues } = (await decoder(columns, options))(message);
  return { rows, issues: issues.map(({ outcome, code }) => `${outcome} ${code}`) };
}

const repairs = [
  ['single-quotes', 'STRING', `{'v': 'say "it\\'s" \\xe9\\U0001f600'}`, 'say "it\'s" é😀'],
  ['bare-key', 'INT', '{größe: 0, v: 1}', 1],
  ['comment', 'STRING', '/* a */ {"v" /* b */ : // c\n "//*"} // d', '//*'],
  ['trailing-comma', 'ARRAY<INT>', '{"v":[1,],},', [1]],
  ['python-literal', 'ARRAY<BOOLEAN>', '{"v":[True,False,None]}', [true, false, null]],
  ['non-finite-number', 'ARRAY<DOUBLE>', '{"v":[NaN,-Infinity,inf]}', [NaN, -Infinity, Infinity]],
  ['control-character', 'STRING', '{"v":"a\tb\n\x01"}', 'a\tb\n\x01'],
  ['stray-backslash', 'STRING', '{"v":"\\d+\\n\\u12"}', '\\d+\n\\u12'],
  ['stray-backslash', 'STRING', '{"v":"C:\\data\\new"}', 'C:\\data\\new'],
  ['nul-padding', 'INT', '\0\0\0\0\0{"v":1}\0\n\0', 1],
  ['nul-padding', 'INT', '\0\0{"":{"v":7},"v":1}', 1],
  ['confluent-prefix', 'INT', latin1('\0\0\x01\x86\xa1{"v":1}'), 1],
  ['confluent-prefix', 'INT', '\0\0\0\0{{"v":1}', 1],
  ['confluent-prefix', 'INT', '\0\0\0\0[{"v":1}', 1],
  ['log-prefix', 'INT', '[2024-03-09 16:00:00] {main} "GET /" \x1b[32mINFO\x1b[0m body: {"v":1}', 1],
  ['log-prefix', 'INT', '[12] got [{"v":1}]', 1],
  ['encoded-twice', 'INT', JSON.stringify(JSON.stringify('{"v":1}')), 1],
  ['encoded-twice', 'INT', JSON.stringify(['{"v":1}']), 1],
  ['encoded-twice', 'ROW<a STRING>', JSON.stringify({ v: '{"a":"\ud800"}' }), { a: '\ud800' }],
  ['encoded-twice', 'ARRAY<BIGINT>', '{"v":"[9007199254740993]"}', [9007199254740993n]],
  ['boolean-spelling', 'BOOLEAN', '{"v":1}', true],
  ['boolean-spelling', 'BOOLEAN', '{"v":"No"}', false],
  ['boolean-spelling', 'BOOLEAN', '{"v":"t"}', true],
  ['boolean-spelling', 'BOOLEAN', '{"v":"F"}', false],
  ['null-spelling', 'INT', '{"v":""}', null],
  ['null-spelling', 'ROW<a INT>', '{"v":"null"}', null],
  ['null-spelling', 'DOUBLE', '{"v":"N/A"}', null],
  ['null-spelling', 'TIMESTAMP(0)', '{"v":"0000-00-00 00:00:00"}', null],
  ['offset-to-utc', 'TIMESTAMP(3)', '{"v":"2024-03-09T01:00:00.5+02:00"}', '2024-03-08T23:00:00.500'],
  ['epoch-unit', 'TIMESTAMP(3)', '{"v":1710000000123}', '2024-03-09T16:00:00.123'],
  ['epoch-unit', 'TIMESTAMP_LTZ(9)', '{"v":"1710000000123456789"}', '2024-03-09T16:00:00.123456789Z'],
  ['key-case', 'INT', '{"V":1}', 1],
  ['jackson-date', 'DATE', '{"v":[2024, 3, 9]}', '2024-03-09'],
  ['extended-json', 'BIGINT', '{"v":{ "$numberLong": "9007199254740993" }}', 9007199254740993n],
  ['dotnet-date', 'TIMESTAMP(3)', '{"v":"\\/Date(1710000000250)\\/"}', '2024-03-09T16:00:00.250'],
];

describe.each(repairs)('%s (case %#)', (code, type, message, v) => {
  test('is made and counted', async () => {
    expect(await decode(`v ${type}`, message)).toEqual({ rows: [{ v }], issues: [`repaired ${code}`] });
  });

  test('can be switched off', async () => {
    const { rows, issues } = await decode(`v ${type}`, message, { 'disabled-repairs': code });
    expect(issues.join()).toMatch(/^(partial|rejected) /);
    expect(rows.every((row) => row.v === null)).toBe(true);
  });
});

test('the cases above cover every repair', () => {
  expect(new Set([...repairs.map(([code]) => code), 'several-objects'])).toEqual(
    new Set(lenient.options['disabled-repairs'].values),
  );
});

test.each([
  ['{"v":1} {"v":2},{"v":3}', [1, 2, 3], ['repaired several-objects']],
  ['{"v":1} took 3 ms', [1], ['partial other-text']],
  ['{"v":1} and {"v":2}', [1, 2], ['repaired several-objects', 'partial other-text']],
  ['{"v":1}{"v":2', [1], ['partial other-text']],
  ['{"v":"many"}', [null], ['partial bad-value']],
  ['{"v":1.9}', [null], ['partial bad-value']],
  ['{"v":"1,5"}', [null], ['partial bad-value']],
  ['[{"v":1},7]', [1], ['rejected not-an-object']],
  ['{"V":1,"v":2}', [2], []],
  ['// {"v":1}', [], ['repaired comment']],
])('%s gives %j', async (message, values, issues) => {
  expect(await decode('v INT', message)).toEqual({ rows: values.map((v) => ({ v })), issues });
});

test.each([
  '<html>502</html>',
  'error: expected {} here',
  '{"v":12',
  '{"a":{"v":7}',
  '[{"v":7},{"v":8}',
  '"a":{"v":7}}',
  'a":{"v":7}',
  '{"v":7},"b":1}',
  '{"v":7},{"v":8}]}',
  '{"v":7}},"b":{"v":8}',
  '3,{"v":7}]',
  '//example.org/","v":7}',
  '{broken {"v":7}',
  '{"a" {"v":7}}',
  '{"v":1 2}',
  '{"v":007}',
  '{"v":seven}',
  '{"v":}',
  '{“v”:1}',
  '{"v":1e999999}',
  '['.repeat(100_000),
  `{v:${'['.repeat(100_000)}`,
])('nothing is invented from %.40s', async (message) => {
  expect(await decode('v INT', message)).toEqual({ rows: [], issues: [expect.stringMatching(/^rejected/)] });
});

test.each([
  ['{"a":1,"b":12', [{ a: 1, b: null }]],
  ['{"a":1,"b":12\n', [{ a: 1, b: null }]],
  ['{"a":1,"b":12,', [{ a: 1, b: '12' }]],
  ['{"a":1,"b":"x"', [{ a: 1, b: 'x' }]],
  ['{"a":1,"b":"x', [{ a: 1, b: null }]],
  ['{"a":1,"b":[1,{"c":2}', [{ a: 1, b: null }]],
  ['{"a":1,"b":tr', [{ a: 1, b: null }]],
  [
    '[{"a":1},{"a":2,"b',
    [
      { a: 1, b: null },
      { a: 2, b: null },
    ],
  ],
  ['{"a":12', []],
])('salvage keeps only the finished fields of %j', async (message, rows) => {
  const issues = [`${rows.length > 0 ? 'partial' : 'rejected'} truncated`];
  expect(await decode('a INT, b STRING', message, { truncated: 'salvage' })).toEqual({ rows, issues });
});

test('a STRING keeps the words that elsewhere mean NULL', async () => {
  expect(await decode('v STRING', '{"v":"N/A"}')).toEqual({ rows: [{ v: 'N/A' }], issues: [] });
});

test.each([31_536_000_000, 0, 20_240_309, -1_710_000_000])('the epoch %d is not guessed', async (v) => {
  expect(await decode('v TIMESTAMP(3)', JSON.stringify({ v }))).toEqual({
    rows: [{ v: null }],
    issues: ['partial bad-value'],
  });
});

test('invalid bytes become U+FFFD, in UTF-8 and in a declared charset', async () => {
  const expected = { rows: [{ v: '5\ufffdm' }], issues: ['partial invalid-bytes'] };
  expect(await decode('v STRING', latin1('{"v":"5\xb5m"}'))).toEqual(expected);
  expect(await decode('v STRING', latin1('{"v":"5\x81m"}'), { charset: 'windows-1252' })).toEqual(expected);
});

test.each([
  ['v INT NOT NULL', '{"v":"N/A"}', {}],
  ['v INT NOT NULL', '{}', {}],
  ['v INT', '{"v":"x"}', { 'on-bad-value': 'reject' }],
  ['v INT', '{}', { 'fail-on-missing-field': true }],
  ['v INT', `{"v":1${' '.repeat(100)}}`, { 'limit.record-size': 50 }],
])('%s rejects %s under %j', async (columns, message, options) => {
  expect(await decode(columns, message, options)).toEqual({ rows: [], issues: [expect.stringMatching(/^rejected/)] });
});

describe('files', () => {
  test('an indented file with comments and trailing commas is mended', () => {
    const text = `// export\n[\n  // first, of two\n  {\n    id: 1, // it's {\n    'x': [\n      {id: 7},\n    ],\n  },\n  {"id": 2}, // last\n]\n`;
    const file = readFile('id INT', text);
    expect([file.rows, file.bad]).toEqual([[{ id: 1 }, { id: 2 }], []]);
  });

  test("Python's pprint is read", () => {
    expect(readFile('id INT', "[{'a': None,\n  'id': 1},\n {'id': 2}]\n").rows).toEqual([{ id: 1 }, { id: 2 }]);
  });

  test('a cut-off line takes nothing from the next', () => {
    const file = readFile('id INT', '{"id":1,"x":\n{"id":2}\n[INFO] {"id":3}\n');
    expect([file.rows, file.bad.map(({ text }) => text)]).toEqual([[{ id: 2 }, { id: 3 }], ['{"id":1,"x":']]);
  });
});

test('inference sees mended records, and merges keys in other cases', async () => {
  const { schema } = await infer('INFO {\'id\': 1, ok: True}\n{"ID": 2, "e": 1, "E": NaN}\n');
  expect(schema).toEqual(parseSchema('id BIGINT, ok BOOLEAN, e BIGINT, E STRING'));
});
