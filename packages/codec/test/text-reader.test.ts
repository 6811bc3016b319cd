import { describe, expect, test } from 'vitest';
import { outcome, read } from './support.js';

const invalid = { code: 'invalid' };
const range = { code: 'range' };
const fraction = { code: 'fraction' };

describe('text becomes an exact value', () => {
  test.each([
    ...['42', ' 42 ', '+42', '042', '42.0', '42.', '4.2e1', '4200E-2'].map((text) => ['INT', text, 42]),
    ...['', ' ', '.', '-', 'e1', '4 2', '0x10', '1,000', '1_0', 'NaN', '٤'].map((text) => ['INT', text, invalid]),
    ['INT', '-0', 0],
    ['BIGINT', '\u221242', -42n],
    ['DECIMAL(5,2)', '\u22121.005', '-1.01'],
    ['DOUBLE', '\u22121.5e\u22123', -0.0015],
    ['FLOAT', '\u22120.5', -0.5],
    ['DOUBLE', '\u2212Infinity', -Infinity],
    ['INT', '4\u22122', invalid],
    ['INT', '0e9999', 0],
    ['INT', '1.9', fraction],
    ['INT', '1.00000000000000000001', fraction],
    ['INT', '-2147483648', -2147483648],
    ['INT', '2147483648', range],
    ['TINYINT', '128', range],
    ['SMALLINT', '-32769', range],
    ['BIGINT', '9007199254740993', 9007199254740993n],
    ['BIGINT', '-9223372036854775808', -(2n ** 63n)],
    ['BIGINT', '9.223372036854775807e18', 2n ** 63n - 1n],
    ['BIGINT', '9223372036854775808', range],
    ['BIGINT', '1e9999', range],
    ['BIGINT', '1e10001', { code: 'limit' }],
    ['DOUBLE', `0.${'1'.repeat(1000)}`, { code: 'limit' }],
    ['DECIMAL(5,2)', '1.005', '1.01'],
    ['DECIMAL(5,2)', '-1.005', '-1.01'],
    ['DECIMAL(5,2)', '1.00499999999999999999', '1.00'],
    ['DECIMAL(5,2)', '-0.004', '0.00'],
    ['DECIMAL(5,2)', '.005', '0.01'],
    ['DECIMAL(5,2)', '5e-9', '0.00'],
    ['DECIMAL(5,2)', '1E+2', '100.00'],
    ['DECIMAL(5,2)', '999.994', '999.99'],
    ['DECIMAL(5,2)', '999.995', range],
    ['DECIMAL(5,2)', '1000', range],
    ['DECIMAL(2,2)', '0', '0.00'],
    ['DECIMAL(2,2)', '0.995', range],
    ['DECIMAL(1,0)', '0.5', '1'],
    ['DECIMAL(38,0)', '9'.repeat(38), '9'.repeat(38)],
    ['DECIMAL(5,2)', 'NaN', invalid],
    ['DOUBLE', '-0.0', -0],
    ['DOUBLE', '1.0E7', 1e7],
    ['DOUBLE', '1e309', range],
    ['DOUBLE', 'NaN', NaN],
    ['DOUBLE', '-inf', -Infinity],
    ['DOUBLE', '5d', invalid],
    ['FLOAT', '0.1', Math.fround(0.1)],
    ['FLOAT', '16777217', 16777216],
    ['FLOAT', '16777217.0000000000000001', 16777218],
    ['FLOAT', '-16777218.9999999999999999', -16777218],
    ['FLOAT', '340282356779733661637539395458142568447', 3.4028234663852886e38],
    ['FLOAT', '340282356779733661637539395458142568448', range],
    ['FLOAT', '1e39', range],
    ['BOOLEAN', ' TRUE', true],
    ['BOOLEAN', 'False', false],
    ['BOOLEAN', '1', invalid],
    ['STRING', ' a ', ' a '],
    ['BYTES', '', new Uint8Array()],
    ...['AAAA+/8=', 'AAAA+/8', 'AAAA-_8', 'AAAA\r\n+/8='].map((text) => [
      'BYTES',
      text,
      Uint8Array.of(0, 0, 0, 251, 255),
    ]),
    ...['A', 'AA=', 'AA==AA==', '+_8=', 'a?b!', '====', 'N/A', 'not this', 'unknown'].map((text) => [
      'BYTES',
      text,
      invalid,
    ]),
  ])('%s from %j', (type, text, expected) => {
    expect(outcome(read(type, text))).toEqual(expected);
  });
});

describe('dates and times', () => {
  test.each([
    ...['2020-06-11', '2020/6/11', '2020.06.11', '11 Jun 2020', '11-JUN-2020', 'Jun 11, 2020', 'June 11th 2020']
      .concat('Thursday, June 11, 2020', '2020年6月11日', '2020-06-11 00:00:00')
      .map((text) => ['DATE', text, {}, '2020-06-11']),
    ...['2021-02-29', '1900-02-29', '2020-04-31', '0000-00-00', '11 Juno 2020', '20200631', '6/11/20']
      .concat('Mon, 11 Jun 2020', '2020-06-111', '13/13/2020')
      .map((text) => ['DATE', text, {}, invalid]),
    ['DATE', '2000-02-29', {}, '2000-02-29'],
    ['DATE', '2020-06-11 00:00:01', {}, fraction],
    ['DATE', '06/11/2020', {}, { code: 'date-order' }],
    ['DATE', '06/11/2020', { 'date-order': 'dmy' }, '2020-11-06'],
    ['DATE', '06.11.2020', { 'date-order': 'mdy' }, '2020-06-11'],
    ['DATE', '25/12/2020', {}, '2020-12-25'],
    ['DATE', '25/12/2020', { 'date-order': 'mdy' }, invalid],
    ['TIME', '9:05', {}, '09:05:00'],
    ['TIME', '12:30 AM', {}, '00:30:00'],
    ['TIME', '12:30:01pm', {}, '12:30:01'],
    ['TIME(3)', '23:59:59.9999Z', {}, '23:59:59.999'],
    ['TIME(9)', '23:59:59.5', {}, '23:59:59.500000000'],
    ['TIME', '10:00:00+02:00', {}, { code: 'offset' }],
    ...['25:00', '24:00:01', '23:59:60', '13:00 PM', '10:00 est', '10:001'].map((text) => ['TIME', text, {}, invalid]),
    ['TIMESTAMP(3)', '2020-06-11 11:18:43.12', {}, '2020-06-11T11:18:43.120'],
    ['TIMESTAMP(0)', '2020-06-11t11:18Z', {}, '2020-06-11T11:18:00'],
    ['TIMESTAMP(0)', '2020-06-11', {}, '2020-06-11T00:00:00'],
    ['TIMESTAMP(0)', '2020-12-31 24:00:00', {}, '2021-01-01T00:00:00'],
    ['TIMESTAMP(0)', '6/11/2020 1:05 PM', { 'date-order': 'mdy' }, '2020-06-11T13:05:00'],
    ['TIMESTAMP(0)', '2020-06-11 11:18:43+00:00', {}, '2020-06-11T11:18:43'],
    ['TIMESTAMP(0)', '2020-06-11 11:18:43+02:00', {}, { code: 'offset' }],
    ['TIMESTAMP(0)', '2020-06-11 11:18:43', { 'time-zone': 'Asia/Tokyo' }, '2020-06-11T11:18:43'],
    ...['+02:00', '+0200', '+02', ' GMT+2'].map((zone) => [
      'TIMESTAMP_LTZ(1)',
      `2020-01-01 01:00:00.25${zone}`,
      {},
      '2019-12-31T23:00:00.2Z',
    ]),
    ...['2020-06-11T08:18:43\u221203:00', '2020-06-11T13:18:43+02:00[Europe/Paris]', '2020-06-11T11:18:43Z[UTC]']
      .concat('Thu Jun 11 2020 13:18:43 GMT+0200 (Central European Summer Time)')
      .map((text) => ['TIMESTAMP_LTZ(0)', text, {}, '2020-06-11T11:18:43Z']),
    ['TIMESTAMP_LTZ(0)', '2020-06-11T13:18:43[Europe/Paris]', {}, invalid],
    ['TIMESTAMP_LTZ(0)', 'Thu, 11 Jun 2020 11:18:43 GMT', {}, '2020-06-11T11:18:43Z'],
    ['TIMESTAMP_LTZ(0)', '9999-12-31 23:00:00-02:00', {}, range],
    ['TIMESTAMP_LTZ(0)', '2020-06-11 12:00', { 'time-zone': '-03:30' }, '2020-06-11T15:30:00Z'],
    ['TIMESTAMP_LTZ(0)', '2020-03-29 01:59', { 'time-zone': 'Europe/Paris' }, '2020-03-29T00:59:00Z'],
    ['TIMESTAMP_LTZ(0)', '2020-03-29 03:00', { 'time-zone': 'Europe/Paris' }, '2020-03-29T01:00:00Z'],
    ['TIMESTAMP_LTZ(0)', '2020-03-29 02:30', { 'time-zone': 'Europe/Paris' }, { code: 'local-time' }],
    ['TIMESTAMP_LTZ(0)', '2020-10-25 02:30', { 'time-zone': 'Europe/Paris' }, { code: 'local-time' }],
    ['TIMESTAMP_LTZ(0)', '1800-01-01 00:00', { 'time-zone': 'America/New_York' }, '1800-01-01T04:56:02Z'],
    ['TIMESTAMP(3)', '31536000000', {}, { code: 'epoch' }],
    ['TIMESTAMP(3)', '31536000000', { 'epoch-unit': 'ms' }, '1971-01-01T00:00:00.000'],
    ['TIMESTAMP_LTZ(6)', '1710000000.123456', { 'epoch-unit': 's' }, '2024-03-09T16:00:00.123456Z'],
    ['TIMESTAMP(9)', '1710000000123456789', { 'epoch-unit': 'ns' }, '2024-03-09T16:00:00.123456789'],
    ['TIMESTAMP(3)', '-1', { 'epoch-unit': 'us' }, '1969-12-31T23:59:59.999'],
    ['TIMESTAMP(9)', '-0.5', { 'epoch-unit': 'ns' }, '1969-12-31T23:59:59.999999999'],
    ['TIMESTAMP(3)', '1710000000000', { 'epoch-unit': 's' }, range],
  ])('%s from %j with %j', (type, text, options, expected) => {
    expect(outcome(read(type, text, options))).toEqual(expected);
  });

  test('an unknown zone is refused before any data', () => {
    expect(() => read('TIMESTAMP_LTZ', '', { 'time-zone': 'Mars/Olympus' })).toThrow(/'time-zone' is "Mars\/Olympus"/);
  });
});

test.each([
  ['INT', '3000000000', 'column "c": "3000000000" does not fit in INT. Declare the column as BIGINT.'],
  ['INT', '1e99999', 'limit.number-exponent'],
  ['DATE', '06/11/2020', 'date-order'],
  ['DATE', '11-Jun-20', 'two-digit year'],
  ['TIMESTAMP', '1591874323', 'epoch-unit'],
  ['TIMESTAMP', '2020-06-11 11:18:43+02:00', 'TIMESTAMP_LTZ'],
])('the error for %s from %j names the cause or the fix', (type, text, message) => {
  expect(read(type, text).toError('c').message).toContain(message);
});
