import { loadCharset } from '@rowcast/core';
import fc from 'fast-check';
import { isUtf8 } from 'node:buffer';
import { expect, test } from 'vitest';
import { fuzzParameters } from '../../../test/support/fuzz.ts';
import { LineSplitter } from '../src/read/line-splitter.ts';
import { Transcoder } from '../src/read/transcoder.ts';

const chunksOf = (byte) => fc.array(fc.array(byte, { maxLength: 8 }).map((bytes) => Buffer.from(bytes)));

test('lines and their places do not depend on where chunks end', () => {
  const property = fc.property(chunksOf(fc.constantFrom(10, 13, 97, 98, 99)), fc.nat(6), (chunks, limit) => {
    const expected = [...String(Buffer.concat(chunks)).matchAll(/([^\r\n]*)(?:\r\n|\r|\n)|([^\r\n]+)$/g)].map(
      ({ 1: ended, 2: last, index }, count) => {
        const text = ended ?? last;
        return [text.length > limit ? null : text, count + 1, index, text.length];
      },
    );
    const splitter = new LineSplitter(limit, true);
    const lines = [];
    const take = ({ bytes, line, byteOffset, byteLength }) =>
      lines.push([bytes && String(bytes), line, byteOffset, byteLength]);
    for (const chunk of chunks) for (splitter.feed(chunk); splitter.next();) take(splitter);
    if (splitter.last()) take(splitter);
    expect(lines).toEqual(expected);
  });
  fc.assert(property, fuzzParameters(2000));
});

const charsets = ['windows-1252', 'GBK', 'GB18030', 'Shift_JIS', 'EUC-JP', 'Big5', 'UTF-16LE', 'UTF-16BE', 'UTF-32LE'];
const anyByte = fc.oneof(
  fc.nat(255),
  fc.constantFrom(0, 0, 0x0a, 0x30, 0x62, 0x81, 0x88, 0x8f, 0xb0, 0xd8, 0xdc, 0xf1),
);

test.each(charsets)('%s: any bytes give the text or stay invalid, and can be restored', async (name) => {
  const charset = await loadCharset(name);
  const property = fc.property(chunksOf(anyByte), (chunks) => {
    const whole = Buffer.concat(chunks);
    const transcoder = new Transcoder(charset);
    const utf8 = Buffer.concat([
      ...chunks.map((chunk) => transcoder.convert(chunk)),
      transcoder.convert(Buffer.alloc(0), true),
    ]);
    expect(utf8).toEqual(new Transcoder(charset).convert(whole, true));
    const { text, valid } = charset.decode(whole);
    expect(isUtf8(utf8)).toBe(valid);
    if (valid) expect(String(utf8)).toBe(text);
    expect(transcoder.restore(utf8, 0)).toEqual(whole);
  });
  fc.assert(property, fuzzParameters(500));
});
