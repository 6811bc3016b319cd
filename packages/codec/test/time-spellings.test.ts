import { parseType } from '@rowcast/core';
import { expect, test } from 'vitest';
import { ScalarInference, textReader } from '../src/index.js';
import { outcome, read } from './support.js';

const instant = 'TIMESTAMP_LTZ(0)';

test.each([
  '2024-03-09 16:00:05 +0000 UTC',
  '2024-03-09 17:00:05.25 +0100 CET',
  '2024-03-09 17:00:05.123456789 +0100 CET m=+0.000123456',
  '2024-03-09 16:00:05 +0000 UTC m=-3600.000000001',
  '2024-03-09 21:30:05 +0530 IST',
  '2024-03-09 19:00:05 +0300 +03',
  '2024-03-09 21:45:05 +0545 +0545',
  '2024-03-10 01:00:05 +0900 Asia/Tokyo',
  '2024-03-09 10:00:05 CST -06:00',
  'Sat Mar 09 16:00:05 UTC 2024',
  'Sat Mar 09 17:00:05 CET 2024',
  'Sat Mar  9 11:00:05 EST 2024',
  'Sat Mar 09 19:00:05 MSK 2024',
  'Sat Mar 09 21:30:05 GMT+05:30 2024',
  'Sat Mar 09 08:00:05 -0800 2024',
  'Sat Mar  9 16:00:05 2024',
  'Sun, 10 Mar 2024 01:00:05 JST',
  '09/Mar/2024:17:00:05 +0100',
  '[09/Mar/2024:09:00:05 -0700]',
  '20240309T160005Z',
  '20240309T170005.5+0100',
  '20240309T170005,5+01',
  '20240309T16:00:05',
  '20240309 160005',
  '2024-03-09T160005Z',
  '20240309160005',
  '20240309160005.0Z',
])('%j is an instant', (text) => {
  expect(read(instant, text)).toBe('2024-03-09T16:00:05Z');
});

test.each([
  'Fri Mar 09 16:00:05 UTC 2024',
  '2024-03-09 19:00:05 +0300 +04',
  '2024-03-09 19:00:05 +0000 BC',
  '2024-03-09 19:00:05 CST+8',
  '[09/Mar/2024:09:00:05 -0700',
  '20240230T160005Z',
  '20240309T166005Z',
  '20240309T16000Z',
])('%j is none', (text) => {
  expect(outcome(read(instant, text))).toEqual({ code: 'invalid' });
});

test.each([
  ['DATE', '20240309', {}, '2024-03-09'],
  ['DATE', '20240309', { 'epoch-unit': 's' }, '2024-03-09'],
  ['DATE', 'Sat Mar 09 00:00:00 UTC 2024', {}, '2024-03-09'],
  ['DATE', 'Sat Mar 09 00:00:00 CET 2024', {}, { code: 'fraction' }],
  ['TIME(3)', '160005.25', {}, '16:00:05.250'],
  ['TIME', 'T1600', {}, '16:00:00'],
  ['TIME', '060005Z', {}, '06:00:05'],
  ['TIME', '160005+0100', {}, { code: 'offset' }],
  ['TIME', '16:00:05 CET', {}, { code: 'offset' }],
  ...['1600', '57605', '57605000'].map((text) => ['TIME', text, {}, { code: 'invalid' }]),
  ['TIMESTAMP(0)', '20240309', {}, '2024-03-09T00:00:00'],
  ['TIMESTAMP(0)', '20240309T1600', { 'epoch-unit': 's' }, '2024-03-09T16:00:00'],
  ['TIMESTAMP(0)', '20240309', { 'epoch-unit': 's' }, '1970-08-23T06:18:29'],
  ['TIMESTAMP(0)', '20240309160005', { 'epoch-unit': 'us' }, '1970-08-23T06:18:29'],
  ...['1710010101', '171001010101', '1710010101010', '1710010101010101', '31530101', '20241309'].map((text) => [
    'TIMESTAMP(0)',
    text,
    {},
    { code: 'epoch' },
  ]),
  ['TIMESTAMP(0)', 'Sat Mar 09 17:00:05 CET 2024', {}, { code: 'offset' }],
  [instant, 'Fri Mar 09 20:00:05 MSK 2012', {}, '2012-03-09T16:00:05Z'],
  [instant, 'Sun Nov 03 01:30:00 CDT 2024', { 'time-zone': 'America/Chicago' }, '2024-11-03T06:30:00Z'],
  [instant, 'Sun Nov 03 01:30:00 CST 2024', { 'time-zone': 'America/Chicago' }, '2024-11-03T07:30:00Z'],
  [instant, 'Sun Nov 03 01:30:00 CST 2024', { 'time-zone': 'America/New_York' }, { code: 'invalid' }],
])('%s from %j with %j', (type, text, options, expected) => {
  expect(outcome(read(type, text, options))).toEqual(expected);
});

test.each([
  ['IST', 'Asia/Kolkata', '2024-01-15'],
  ['IST', 'Europe/Dublin', '2024-07-15'],
  ['IST', 'Asia/Jerusalem', '2024-01-15'],
  ['CST', 'Asia/Shanghai', '2024-01-15'],
  ['CDT', 'America/Havana', '2024-07-15'],
  ['BST', 'Europe/London', '2024-07-15'],
  ['PST', 'America/Los_Angeles', '2024-01-15'],
  ['PST', 'Asia/Manila', '2024-01-15'],
  ['AMT', 'Asia/Yerevan', '2024-01-15'],
  ['AST', 'Asia/Riyadh', '2024-01-15'],
])('%s is refused by name, until time-zone is %s', (abbreviation, zone, day) => {
  const text = `${day} 12:00:00 ${abbreviation}`;
  expect(read(instant, text).reason).toContain(`abbreviation ${abbreviation}, which has more than one meaning`);
  expect(read(instant, text).fix).toContain(zone);
  expect(read(instant, text, { 'time-zone': zone })).toBe(read(instant, `${day} 12:00:00`, { 'time-zone': zone }));
});

test.each([
  ['TIME', '120000', { code: 'invalid' }],
  ['TIMESTAMP(0)', '20240309', { code: 'epoch' }],
  ['TIMESTAMP(0)', '20240309160005', '2024-03-09T16:00:05'],
  ['DATE', '20240309', '2024-03-09'],
])('%s from the bare number %s', (type, text, expected) => {
  expect(outcome(textReader(parseType(type), { marksNumbers: true })(text))).toEqual(expected);
});

test('an unknown abbreviation is named', () => {
  expect(read(instant, 'Sat Mar 09 17:00:05 XYZT 2024').reason).toMatch(/unknown zone abbreviation XYZT/);
});

test.each([
  ['2024-03-09 17:00:05.25 +0100 CET m=+0.25', 'TIMESTAMP_LTZ(3)'],
  ['09/Mar/2024:17:00:05 +0100', 'TIMESTAMP_LTZ(3)'],
  ['Sat Mar 09 16:00:05 UTC 2024', 'TIMESTAMP_LTZ(3)'],
  ['20240309T160005', 'TIMESTAMP(3)'],
  ...['Sat Mar 09 16:00:05 IST 2024', '16:00:05 CET', '20240309', '20240309160005', '20240309-1600', 'T160005'].map(
    (text) => [text, 'STRING'],
  ),
])('inference makes of the string %j a %s', (text, type) => {
  const column = new ScalarInference().column();
  column.addString(text);
  expect(column.type()).toEqual(parseType(type));
});
