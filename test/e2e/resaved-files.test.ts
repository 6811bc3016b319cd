import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { FormatRegistry, TableEnvironment } from 'rowcast';
import { describe, expect, test } from 'vitest';
import { commandPath, rowcast } from '../support/command.ts';
import { fileTable } from '../support/file-table.mjs';
import { temporaryFolder } from '../support/folder.ts';

const registry = await FormatRegistry.discover({ logger: { debug() {}, info() {}, warn() {} } });

const createTable = (columns, file, format, options) =>
  new TableEnvironment(registry).createTable({
    name: 't',
    columns,
    options: { connector: 'filesystem', path: file, 'format.type': format, ...options },
  });

async function rowsOf(columns, file, format, options) {
  const rows = [];
  for await (const row of (await createTable(columns, file, format, options)).rows()) rows.push(row);
  return rows;
}

const saved = (content) => path.join(temporaryFolder({ 'my [1] données 100%/in': content }), 'my [1] données 100%/in');

const columns = 'name STRING, price DECIMAL(8,2)';
const rowsWith = (name) => [
  { name, price: '1234.50' },
  { name: 'plate', price: '0.99' },
];
const jsonLines = (name) => `{"name":"${name}","price":1234.50}\n{"name":"plate","price":0.99}\n`;
const indented = (name) => rowsWith(name).map((row) => `{\n  "name": "${row.name}",\n  "price": ${row.price}\n}`);

/** Layouts that hold two rows, the first with a given name. */
const layouts = [
  { title: 'JSON lines', format: 'json', text: jsonLines },
  { title: 'indented JSON objects', format: 'json', text: (name) => `${indented(name).join('\n')}\n` },
  { title: 'an indented JSON array', format: 'json', text: (name) => `[\n${indented(name).join(',\n')}\n]\n` },
  { title: 'lenient JSON', format: 'custom-lenient-json', text: (name) => jsonLines(name).replace('}', ',}') },
  { title: 'CSV', format: 'csv', text: (name) => `name,price\n${name},1234.50\nplate,0.99\n` },
  { title: 'CSV without a header', format: 'csv', text: (name) => `"${name}",1234.50\nplate,0.99\n` },
  {
    title: "Excel's CSV",
    format: 'csv',
    text: (name) => `sep=;\nStock;\n;\n Price ;NAME\n1.234,50;${name}\n0,99;plate\n;\n`,
  },
  {
    title: 'raw lines',
    format: 'raw',
    columns: 'name STRING',
    text: (name) => `${name}\nplate\n`,
    rows: (name) => [{ name }, { name: 'plate' }],
  },
].map((layout) => ({ columns, rows: rowsWith, ...layout }));

const utf16le = (text) => Buffer.from(text, 'utf16le');
const forms = {
  'with a Ctrl-Z at its end': (text) => `${text}\x1a`,
  'with a BOM': (text) => `\ufeff${text}`,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'without the last line end': (text) => text.trimEnd(),
  'in UTF-16LE': (text) => utf16le(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'in UTF-16BE': (text) => utf16le(`\ufeff${text}`).swap16(),
  'in UTF-16LE without a BOM': utf16le,
  'with gzip': gzipSync,
  'in UTF-16 with gzip': (text) => gzipSync(utf16le(`\ufeff${text}`)),
};

// The second bytes of 表 and 東 are a backslash and a pipe, which a reader of bytes would trip over.
const legacyNames = [
  ['windows-1252', 'Café €', 'Caf\xe9 \x80'],
  ['GBK', '東上', '\x96\x7c\xc9\xcf'],
  ['Shift_JIS', 'ｱ表', '\xb1\x95\x5c'],
];

describe.each(layouts)('$title', ({ format, columns, text, rows }) => {
  test.each(Object.entries(forms))('%s', async (_, resave) => {
    expect(await rowsOf(columns, saved(resave(text('Café 東 😀'))), format)).toEqual(rows('Café 東 😀'));
  });

  // To raw, a blank line is the empty string.
  if (format !== 'raw')
    test('with blank lines', async () => {
      const spaced = `\n${text('mug').replaceAll('\n', '\n\r\n')}\n`;
      expect(await rowsOf(columns, saved(spaced), format)).toEqual(rows('mug'));
    });

  test.each(legacyNames)('in %s', async (charset, name, bytes) => {
    const file = saved(Buffer.from(text(bytes), 'latin1'));
    expect(await rowsOf(columns, file, format, { 'format.charset': charset })).toEqual(rows(name));
  });

  test('in a legacy charset that is not declared names the option', async () => {
    const table = await createTable(columns, saved(Buffer.from(text('Caf\xe9'), 'latin1')), format, {
      'on-error': 'skip',
    });
    const reasons = [];
    const kept = [];
    for await (const row of table.rows({ onBadRecord: ({ reason }) => reasons.push(reason) })) kept.push(row);
    expect(kept.at(-1)).toEqual(rows('').at(-1));
    expect(reasons).toEqual([expect.stringContaining('charset')]);
  });
});

describe.each(['json', 'csv'])('%s is written', (format) => {
  test.each(legacyNames)('in %s', async (charset, name, bytes) => {
    const file = path.join(temporaryFolder(), 'out.txt');
    await (await createTable(columns, file, format, { 'format.charset': charset })).write(rowsWith(name));
    expect(fs.readFileSync(file, 'latin1')).toContain(bytes);
    expect(await rowsOf(columns, file, format, { 'format.charset': charset })).toEqual(rowsWith(name));
  });
});

test('an Avro container is read through gzip, and named under a text format', async () => {
  const file = path.join(temporaryFolder(), 'out.avro.gz');
  await (await createTable(columns, file, 'avro')).write(rowsWith('Café'));
  expect(await rowsOf('', file, 'avro')).toEqual(rowsWith('Café'));
  await expect(rowsOf(columns, file, 'json')).rejects.toThrow(/is an Avro container/);
});

describe('the command', () => {
  const mug = '{"name":"Café","price":1234.50}';

  test.each([
    ['JSON', gzipSync(utf16le(`\ufeff${jsonLines('Café')}`))],
    ['CSV', utf16le('\ufeffname\tprice\r\nCafé\t1234.50\r\nplate\t0.99\r\n')],
  ])('recognises, infers and decodes %s in UTF-16 on stdin', (_, input) => {
    const { status, lines } = rowcast(['decode'], { input });
    expect(status).toBe(0);
    expect(lines.map((line) => JSON.parse(line))).toEqual([JSON.parse(mug), { name: 'plate', price: 0.99 }]);
  });

  test('loses nothing of a stdin that is longer than the sample', () => {
    const lines = Array.from({ length: 40_000 }, (_, id) => `{"id":${id}}`);
    expect(rowcast(['decode', '--sample-size', '100 kb'], { input: lines.join('\n') }).lines).toEqual(lines);
  });

  test.runIf(process.platform !== 'win32').each([
    ['a named pipe', 'mkfifo pipe; (sleep 0.5; cat in > pipe) & "$@" pipe'],
    ['the path of an open pipe', 'cat in | "$@" /dev/fd/3 3<&0'],
    ['/dev/stdin', 'cat in | "$@" /dev/stdin'],
  ])('loses nothing of %s', (_, script) => {
    const content = Array.from({ length: 40_000 }, (_, id) => `{"id":${id}}\n`).join('');
    const command = [process.execPath, commandPath, 'decode', '--sample-size', '100 kb'];
    const cwd = temporaryFolder({ in: content });
    expect(spawnSync('sh', ['-c', script, 'sh', ...command], { cwd, encoding: 'utf8' }).stdout).toBe(content);
  });

  test('refuses to read stdin twice', () => {
    const job = `${fileTable('t', columns, '-', 'json')} SELECT * FROM t; SELECT * FROM t;`;
    expect(rowcast(['run', '-e', job], { input: mug })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('standard input has been read already'),
    });
  });

  test.each([
    ['a BOM and CRLF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', forms['in UTF-16LE']],
    ['UTF-16 without a BOM', utf16le],
  ])('runs a job file saved with %s', (_, resave) => {
    const job = `-- prices\n${fileTable('t', columns, 'café.json', 'json')}\nSELECT * FROM t;\n`;
    const folder = temporaryFolder({ 'jobs [1]/job.sql': resave(job), 'jobs [1]/café.json': mug });
    expect(rowcast(['run', 'jobs [1]/job.sql'], { cwd: folder }).lines).toEqual([mug]);
  });

  test.each([
    ['UTF-16 with its header in another order', utf16le('\ufeffprice;name\r\n1,5;a\r\n1234567,5;Café\r\n'), {}],
    ['a legacy charset', Buffer.from('a,1.5\nCaf\xe9,1234567.5\n', 'latin1'), { 'format.charset': 'windows-1252' }],
  ])('replays the dead letters of %s', (_, content, options) => {
    const cwd = temporaryFolder({ 'in.csv': content });
    const job = (type) =>
      `${fileTable('t', `name STRING, price ${type}`, 'in.csv', 'csv', { ...options, 'dead-letter.path': 'dead.jsonl' })} SELECT * FROM t`;
    expect(rowcast(['run', '-e', job('DECIMAL(4,1)')], { cwd }).lines).toEqual(['{"name":"a","price":1.5}']);
    const { value } = JSON.parse(fs.readFileSync(path.join(cwd, 'dead.jsonl'), 'utf8'));
    expect(content.includes(Buffer.from(value, 'base64'))).toBe(true);
    expect(rowcast(['replay', '-e', job('DECIMAL(9,1)')], { cwd }).lines).toEqual([
      '{"name":"Café","price":1234567.5}',
    ]);
  });
});
