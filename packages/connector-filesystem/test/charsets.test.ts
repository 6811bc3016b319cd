import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import filesystem from '../src/index.ts';
import { bytes, createSink, read, tableContext, temporaryFolder, textFormat, write } from './support.ts';

const readFile = (content, options, more) => read(temporaryFolder({ in: content }), { path: 'in', ...options }, more);
const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf16be = (text) => utf16le(text).swap16();
const utf32le = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

async function replay(record, options) {
  const { context } = await tableContext('/', { path: 'in', ...options });
  const rows = [];
  await (await filesystem.createRecordDecoder(context)).decode(record, { collect: (row) => rows.push(row) });
  return rows;
}

const legacy = [
  ['windows-1252', 'Café €', hex('43 61 66 e9 20 80 0a')],
  ['GBK', '上海', hex('c9cf baa3 0a')],
  ['Shift_JIS', '表ｱ', hex('955c b1 0a')],
  ['GB18030', '😀', hex('9439fc36 0a')],
  ['UTF-16LE', '上', hex('0a4e 0a00')],
  ['UTF-16', '上', hex('feff 4e0a 000a')],
];

describe('reading', () => {
  const text = 'name,上海 😀\r\nb\r\n';

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE with a mark', utf16le(`\ufeff${text}`)],
    ['UTF-16BE with a mark', utf16be(`\ufeff${text}`)],
    ['UTF-16LE without one', utf16le(text)],
    ['UTF-16BE without one', utf16be(text)],
    ['UTF-32LE with a mark', utf32le(`\ufeff${text}`)],
  ])('%s needs no option', async (_, content) => {
    expect(await readFile(content)).toMatchObject({ values: ['name,上海 😀', 'b'], bad: [], empty: 0 });
  });

  test.each(['{"a":1}\0', '1\0\n2\n', 'a\0\0\0b\0\0\0'])(
    'UTF-8 with NULs is not taken for UTF-16: %j',
    async (content) => {
      expect((await readFile(content)).values).toEqual(content.split('\n').filter(Boolean));
    },
  );

  test.each(legacy)('%s is declared on the format or on the table', async (charset, value, content) => {
    expect((await readFile(content, { 'format.charset': charset })).values).toEqual([value]);
    expect((await readFile(content, { charset })).values).toEqual([value]);
  });

  test("a format's default charset counts as declared, and the table's wins over it", async () => {
    const format = {
      ...textFormat,
      options: { charset: { type: 'string', default: 'windows-1252', doc: '' } },
      createDeserializer: ({ options }) => ({
        deserialize: (line, out) => out.collect({ v: new TextDecoder(options.charset).decode(line) }),
      }),
    };
    expect((await readFile(hex('c9cf'), {}, { format })).values).toEqual(['ÉÏ']);
    expect((await readFile(hex('c9cf'), { charset: 'GBK' }, { format })).values).toEqual(['上']);
  });

  test('two charsets that differ, an unknown one, and one for a binary format are refused', async () => {
    await expect(readFile('', { charset: 'GBK', 'format.charset': 'Big5' })).rejects.toThrow(/only one/);
    await expect(readFile('', { charset: 'klingon' })).rejects.toThrow(/unknown charset "klingon"/);
    const format = { ...textFormat, files: { binary: true } };
    await expect(readFile('', { charset: 'GBK' }, { format })).rejects.toThrow(/not text/);
  });

  test('a byte-order mark wins over the declared charset, with a notice', async () => {
    const { values, logged } = await readFile('\ufeffé', { charset: 'windows-1252' });
    expect(values).toEqual(['é']);
    expect(logged).toEqual([expect.stringMatching(/read as UTF-8, as its byte-order mark says/)]);
  });

  test('UTF-8 under a legacy charset draws a warning', async () => {
    const { logged } = await readFile('Café', { charset: 'windows-1252' });
    expect(logged).toEqual([expect.stringMatching(/looks like UTF-8/)]);
    expect((await readFile(bytes('Caf\xe9'), { charset: 'windows-1252' })).logged).toEqual([]);
  });
});

describe('a dead letter keeps the bytes of the file', () => {
  test.each([
    ['an undefined byte', 'windows-1252', hex('e9 81'), hex('0a')],
    ['a character cut by the line end', 'GBK', hex('c9cf ba'), hex('0a')],
    ['half of a surrogate pair', 'UTF-16LE', hex('7800 3dd8'), hex('0a00')],
  ])('for %s, which costs one record', async (_, charset, record, lineEnd) => {
    const letter = (name) => (charset === 'UTF-16LE' ? utf16le(name) : bytes(name));
    const { values, bad } = await readFile(Buffer.concat([letter('a'), lineEnd, record, lineEnd, letter('b')]), {
      charset,
    });
    expect(values).toEqual(['a', 'b']);
    expect(bad).toMatchObject([{ value: record, source: { line: 2 } }]);
    expect(bad[0].error.message).toMatch(new RegExp(`not valid ${charset}.*'charset'`));
  });

  test('for UTF-16 that ends inside a character', async () => {
    expect((await readFile(hex('fffe 6100 0a00 6200 63'))).bad).toMatchObject([{ value: hex('6200 63') }]);
  });

  test('for both spellings of one Shift JIS character', async () => {
    const { bad } = await readFile(hex('21 eee0 0a 21 fbfc eee0'), { charset: 'Shift_JIS' });
    expect(bad.map(({ value }) => value)).toEqual([hex('21 eee0'), hex('21 fbfc eee0')]);
  });

  test('and the charset that the file told, for a replay', async () => {
    const [letter] = (await readFile(utf16be('\ufeff!上\n'))).bad;
    expect(letter).toMatchObject({ value: utf16be('!上'), formatOptions: { charset: 'UTF-16BE' } });
    const mended = { value: utf16be('上'), source: {}, formatOptions: { ...letter.formatOptions, prefix: '>' } };
    expect(await replay(mended, {})).toEqual([{ v: '>上' }]);
    expect(await replay(mended, { 'format.prefix': 'set:' })).toEqual([{ v: 'set:上' }]);
  });

  test('but not a declared charset, which a replay may mend', async () => {
    const [letter] = (await readFile(hex('8140'), { charset: 'windows-1252' })).bad;
    await expect(replay(letter, { charset: 'windows-1252' })).rejects.toThrow(/not valid windows-1252/);
    expect(await replay(letter, { charset: 'GBK' })).toEqual([{ v: '丂' }]);
  });
});

describe('writing', () => {
  test.each(legacy)('%s', async (charset, value, content) => {
    const folder = temporaryFolder();
    await write(folder, { path: 'out.txt', 'format.charset': charset }, [value]);
    expect(fs.readFileSync(path.join(folder, 'out.txt'))).toEqual(content);
  });

  test.each([
    ['windows-1252', '東'],
    ['Shift_JIS', '¥'],
    ['windows-1252', '\ufffd'],
  ])('%s refuses %s as a bad value of its column', async (charset, character) => {
    const { sink } = await createSink(temporaryFolder(), { path: 'out.txt', charset });
    expect(() => sink.encode({ v: `a${character}` })).toThrow(
      expect.objectContaining({ name: 'DataError', column: 'v', reason: expect.stringContaining(`"${character}"`) }),
    );
  });
});
