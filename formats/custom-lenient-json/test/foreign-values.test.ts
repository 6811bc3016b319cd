import { describe, expect, test } from 'vitest';
import json from '../../json/src/index.ts';
import { driverFor, errorOf } from '../../json/test/support.js';
import lenient from '../src/index.ts';

const { decoder } = driverFor(lenient);
const strict = driverFor(json);
const bytes = (hex) => new Uint8Array(Buffer.from(hex, 'hex'));
const oid = '65ec8780a1b2c3d4e5f60718';
const uuid = '00112233-4455-6677-8899-aabbccddeeff';

async function read(type, text, options) {
  const { rows, issues } = (await decoder(`v ${type}`, options))(`{"v":${text}}`);
  return { value: rows[0].v, issues: issues.map(({ outcome, code }) => `${outcome} ${code}`) };
}

const spellings = {
  'jackson-date': [
    ['DATE', '[2024,3,9]', '2024-03-09'],
    ['TIME(0)', '[7,5]', '07:05:00'],
    ['TIME(9)', '[16,0,5,1000]', '16:00:05.000001000'],
    ['TIMESTAMP(3)', '[2024,3,9,16,0]', '2024-03-09T16:00:00.000'],
    ['TIMESTAMP(3)', '[2024,3,9,16,0,5,0]', '2024-03-09T16:00:05.000'],
    ['TIMESTAMP(3)', '[2024,3,9,16,0,5,25000000]', '2024-03-09T16:00:05.025'],
    ['TIMESTAMP_LTZ(0)', '[2024,3,9,16,0,5]', '2024-03-09T16:00:05Z'],
    ['ARRAY<DATE>', '[[2024,3,9]]', ['2024-03-09']],
  ],
  'extended-json': [
    ['INT', '{"$numberInt":"-7"}', -7],
    ['BIGINT', '{"$numberLong":"-9223372036854775808"}', -(2n ** 63n)],
    ['DOUBLE', '{"$numberDouble":"-0.0"}', -0],
    ['DOUBLE', '{"$numberDouble":"-Infinity"}', -Infinity],
    ['DECIMAL(30,2)', '{"$numberDecimal":"1.2345678901234567891E+17"}', '123456789012345678.91'],
    ['TIMESTAMP_LTZ(3)', '{"$date":"2024-03-09T16:00:00.250Z"}', '2024-03-09T16:00:00.250Z'],
    ['TIMESTAMP(3)', '{"$date":"2024-03-09T17:00:00.250+0100"}', '2024-03-09T16:00:00.250'],
    ['TIMESTAMP(3)', '{"$date":{"$numberLong":"-1"}}', '1969-12-31T23:59:59.999'],
    ['TIMESTAMP(3)', '{"$date":1710000000250}', '2024-03-09T16:00:00.250'],
    ['DATE', '{"$date":"2024-03-09T00:00:00Z"}', '2024-03-09'],
    ['TIMESTAMP_LTZ(0)', '{"$timestamp":{"t":1710000000,"i":3}}', '2024-03-09T16:00:00Z'],
    ['BIGINT', '{"$timestamp":{"i":3,"t":1}}', 2n ** 32n + 3n],
    ['BYTES', '{"$binary":{"base64":"AQI=","subType":"00"}}', bytes('0102')],
    ['BYTES', '{"$type":"00","$binary":"AQI="}', bytes('0102')],
    ['BYTES', `{"$oid":"${oid}"}`, bytes(oid)],
    ['BYTES', `{"$uuid":"${uuid}"}`, bytes(uuid.replaceAll('-', ''))],
    ['INT', '{"$undefined":true}', null],
    ['MAP<STRING, INT>', '{"a":{"$numberInt":"1"}}', new Map([['a', 1]])],
  ],
  'dotnet-date': [
    ['TIMESTAMP_LTZ(3)', '"\\/Date(1710000000250)\\/"', '2024-03-09T16:00:00.250Z'],
    ['TIMESTAMP_LTZ(3)', '"/Date(1710000000250-0500)/"', '2024-03-09T16:00:00.250Z'],
    ['TIMESTAMP(0)', '"/Date(-62135596800000)/"', '0001-01-01T00:00:00'],
    ['DATE', '"/Date(1709938800000+0100)/"', '2024-03-09'],
  ],
};

describe.each(Object.entries(spellings))('%s', (code, cases) => {
  test.each(cases)('reads as %s %s, to which the strict format points', async (type, text, value) => {
    expect(await read(type, text)).toEqual({ value, issues: [`repaired ${code}`] });
    const decodeStrictly = await strict.decoder(`v ${type}`);
    expect(errorOf(() => decodeStrictly(`{"v":${text}}`)).fix).toMatch(/custom-lenient-json/);
  });
});

test.each([
  ['DATE', '[10,11,12]'],
  ['DATE', '[2024,2,30]'],
  ['DATE', '[2024,3,9,16,0]'],
  ['TIME', '[2024,3,9]'],
  ['TIME', '[24,0]'],
  ['TIMESTAMP', '[2024,3,9,16]'],
  ['TIMESTAMP', '[2024,3,9,16,0,5,1000000000]'],
  ['INT', '[2024,3,9]'],
  ['INT', '{"$numberLong":"3000000000"}'],
  ['INT', '{"$numberInt":"1","unit":"kg"}'],
  ['INT', '{"$minKey":1}'],
  ['BYTES', '{"$numberInt":"1234"}'],
  ['BIGINT', '{"$date":1710000000250}'],
  ['TIMESTAMP', '{"$numberLong":"20240309"}'],
  ['TIMESTAMP', '{"$date":{"$numberLong":""}}'],
  ['TIMESTAMP', '{"$date":{"$numberLong":"9223372036854775807"}}'],
  ['DATE', '"/Date(1710000000250)/"'],
  ['BIGINT', '"/Date(1710000000250)/"'],
])('%s makes nothing up from %s', async (type, text) => {
  expect(await read(type, text)).toEqual({ value: null, issues: ['partial bad-value'] });
});

test("a short fraction of Jackson's is read only in the unit that is set", async () => {
  const text = '[2024,3,9,16,0,5,25]';
  const { issues } = (await decoder('v TIMESTAMP(9)'))(`{"v":${text}}`);
  expect(issues).toMatchObject([{ outcome: 'partial', fix: "Set 'epoch-unit' to ms or ns." }]);
  expect((await read('TIMESTAMP(9)', text, { 'epoch-unit': 'ms' })).value).toBe('2024-03-09T16:00:05.025000000');
  expect((await read('TIMESTAMP(9)', text, { 'epoch-unit': 'ns' })).value).toBe('2024-03-09T16:00:05.000000025');
});

test.each([
  [`{"$oid":"${oid}"}`, oid],
  [`{"$uuid":"${uuid}"}`, uuid],
  ['{"$symbol":"a"}', 'a'],
  ['{"$code":"f(a, b)"}', 'f(a, b)'],
  ['{"$numberDecimal":"1.50"}', '1.50'],
  ['{"$regularExpression":{"pattern":"^a","options":"i"}}', '/^a/i'],
  ['{"$regex":"^a","$options":""}', '/^a/'],
])('a STRING keeps %s, unless it is told to unwrap it', async (text, value) => {
  expect(await read('STRING', text)).toEqual({ value: text, issues: [] });
  expect(await read('STRING', text, { 'unwrap-strings': true })).toEqual({ value, issues: ['repaired extended-json'] });
});

test.each([
  [`{"$oid":"${oid}"}`, {}, 1],
  [`{"$oid":"${oid}"}`, { 'unwrap-strings': true }, 0],
  ['{"$ref":"#"}', {}, 0],
])('a STRING that reads %s under %j gives %d notices of unwrap-strings', async (text, options, count) => {
  const notices = [];
  const decode = await decoder('v STRING', options, { info: (notice) => notices.push(notice) });
  for (let time = 0; time < 2; time++) decode(`{"v":${text}}`);
  expect(notices).toEqual(Array(count).fill(expect.stringMatching(/"v".*'unwrap-strings'/)));
});

test('a STRING that unwraps keeps any other object', async () => {
  expect(await read('STRING', '{ "$ref": 1 }', { 'unwrap-strings': true })).toEqual({
    value: '{"$ref":1}',
    issues: [],
  });
});

test.each(['1', '"t"', '"No"'])('the strict format points here for the BOOLEAN %s', async (text) => {
  const decode = await strict.decoder('v BOOLEAN');
  expect(errorOf(() => decode(`{"v":${text}}`)).fix).toMatch(/custom-lenient-json/);
});

test('past the sample, "42" is a number and "007" a bad value that is named', async () => {
  const decode = await decoder('v BIGINT', { 'inferred-columns': true });
  expect(decode('{"v":"42"}')).toEqual({ rows: [{ v: 42n }], issues: [] });
  expect(decode('{"v":"007"}').issues).toMatchObject([{ outcome: 'partial', reason: expect.stringMatching(/"007"/) }]);
});
