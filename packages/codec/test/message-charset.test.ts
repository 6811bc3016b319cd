import { expect, test } from 'vitest';
import { messageCharset } from '../src/charset/message-charset.ts';

const hex = (text) => Buffer.from(text, 'hex');

test.each([
  [undefined, 'é€', 'c3a9e282ac'],
  ['windows-1252', 'é€', 'e980'],
  ['UTF-16LE', 'é\ufffd', 'e900fdff'],
])('%s carries %j both as text and as UTF-8', async (name, text, bytes) => {
  const charset = await messageCharset(name);
  expect(charset.toText(hex(bytes))).toBe(text);
  expect(charset.fromText(text)).toEqual(hex(bytes));
  expect(charset.toUtf8(hex(bytes))).toEqual(Buffer.from(text));
  expect(charset.fromUtf8(Buffer.from(`>${text}`).subarray(1))).toEqual(hex(bytes));
});

test.each([
  [undefined, '61ff62', 'UTF-8'],
  ['windows-1252', '618162', 'windows-1252'],
])('a byte that %s does not define fails as text and stays invalid as UTF-8', async (name, bytes, shown) => {
  const charset = await messageCharset(name);
  expect(charset.toText(hex(bytes)).reason).toBe(`the bytes are not valid ${shown}`);
  expect(charset.toUtf8(hex(bytes))).toEqual(hex('61ff62'));
});

test('refuses to write a character that the charset cannot hold', async () => {
  const charset = await messageCharset('windows-1252');
  expect(() => charset.fromUtf8(Buffer.from('中'))).toThrow(/cannot be written in windows-1252/);
});
