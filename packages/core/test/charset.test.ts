import { expect, test } from 'vitest';
import { loadCharset } from '../src/charset.ts';

const hex = (text) => Buffer.from(text, 'hex');

test.each([
  ['utf8', '\ufeffé\ufffd', 'efbbbfc3a9efbfbd'],
  ['UTF-16LE', '\ufeff😀\ufffd', 'fffe3dd800defdff'],
  ['utf_16be', '\ufeffa', 'feff0061'],
  ['UTF-16', 'a', 'feff0061'],
  ['UTF-16', '', ''],
  ['UTF-32', 'a', '00000061'],
  ['cp1252', '€', '80'],
  ['GB18030', '\ufffd', '8431a437'],
])('%s holds %j as %s', async (name, text, bytes) => {
  const charset = await loadCharset(name);
  expect(charset.encode(text)).toEqual(hex(bytes));
  expect(charset.decode(new Uint8Array(hex(bytes)))).toEqual({ text, valid: true });
});

test.each(['fffe6100', 'feff0061', '0061'])('UTF-16 reads %s by its mark, or else as big-endian', async (bytes) => {
  expect((await loadCharset('UTF-16')).decode(hex(bytes))).toEqual({ text: 'a', valid: true });
});

test.each([
  ['UTF-8', '61ff'],
  ['UTF-16LE', '61003dd8'],
  ['UTF-16BE', '006100'],
  ['UTF-32LE', '6100000000d80000'],
  ['windows-1252', '6181'],
  ['GBK', '61c9'],
])('%s finds %s invalid', async (name, bytes) => {
  expect((await loadCharset(name)).decode(hex(bytes))).toEqual({ text: 'a\ufffd', valid: false });
});

test.each([
  ['UTF-8', 'a\ud800', /U\+D800 is half of a surrogate pair/],
  ['UTF-16', 'a\udc00', /U\+DC00 is half/],
  ['windows-1252', 'a?😀', /"😀" \(U\+1F600\) cannot be written in windows-1252/],
  ['windows-1252', '\ufffd', /U\+FFFD/],
  ['Shift_JIS', '¥', /U\+00A5/],
])('%s refuses to write %j', async (name, text, message) => {
  const charset = await loadCharset(name);
  expect(() => charset.encode(text)).toThrow(message);
});

test.each(['', 'klingon', 'base64', 'UTF-7', 'constructor', '_sbcs'])('%j is no charset', async (name) => {
  await expect(loadCharset(name)).rejects.toMatchObject({ name: 'DefinitionError' });
});
