import { describe, expect, test } from 'vitest';
import csv from '../src/index.js';
import { contextFor, readFile } from './support.js';

const parts = 'part STRING, cost DECIMAL(8,2)';
const bolt = [['bolt', '1250.75']];
const texts = 'city STRING, land STRING';
const pair = 'id INT, note STRING';

/** Reads whole and a byte at a time, which must come to the same. */
async function read(columns, content, options) {
  const whole = await readFile(columns, content, options);
  expect(await readFile(columns, content, options, [1])).toEqual(whole);
  return whole;
}

describe('files as people save them', () => {
  test.each([
    ['no header, and no last line end', 'bolt,1250.75'],
    ['CRLF', 'part,cost\r\nbolt,1250.75\r\n'],
    ['CR', 'part,cost\rbolt,1250.75\r'],
    ['a header in another order and case, with spaces', ' COST , Part\n1250.75,bolt\n'],
    ['a space after each delimiter', 'cost, n, part\n1250.75, "x, y", bolt\n'],
    ['exports joined end to end', 'part,cost\npart,cost\nbolt,1250.75\n\ufeffpart,cost\n'],
    ['full-width digits', 'part,cost\nbolt,１２５０．７５\n'],
    ['extra columns', 'n,part,"long\nname",cost,,\n1,bolt,"x,y",1250.75\n'],
    ['every field in quotes', '"part","cost"\n"",""\n"bolt","1250.75"\n'],
    ['a delimiter at the end of each line', 'part,cost,\nbolt,1250.75,\n'],
    ['titles', 'Parts list\nPrinted,today\n"Confidential" copy\n\npart,cost\nbolt,1250.75\n'],
    ['a title with commas above semicolons', 'Parts, by cost;\npart;cost\nbolt;1250.75\n'],
    ['many empty rows', `${',\n \n'.repeat(200)}part,cost\n\nbolt,1250.75\n,,,\n`],
    ['semicolons and decimal commas', 'part;cost\nbolt;1250,75\n'],
    ['semicolons without a header', 'bolt;1250.75\n'],
    ['tabs', 'part\tcost\nbolt\t1250.75\n'],
    ['pipes', 'part|cost\nbolt|1250.75\n'],
    ["Excel's sep= line", 'sep=^\r\npart^cost\r\nbolt^1250.75\r\n'],
    ['a sep= line in quotes, without a header', '"sep=;"\nbolt;1250,75'],
    ['thousands with commas', 'part,cost\nbolt,"1,250.75"\n'],
    ['thousands with points', 'part;cost\nbolt;1.250,75\n'],
    ['thousands with narrow spaces', 'part;cost\nbolt;1\u202f250,75\n'],
    ['thousands with apostrophes', "part;cost\nbolt;1'250.75\n"],
  ])('%s', async (_, content) => {
    expect(await read(parts, content)).toMatchObject({ values: bolt, failed: [] });
  });

  test('titles and empty rows are counted, and titles are mentioned', async () => {
    const { empty, logged } = await read(parts, 'Parts,\n,\npart,cost\n\nbolt,1\n');
    expect([empty, logged]).toEqual([
      3,
      [expect.stringMatching(/^Skipped 1 title line above the CSV header on line 3: "Parts,".*'header'/)],
    ]);
  });

  test.each([
    [
      'keep-empty-rows',
      pair,
      'id,note\n,\n\n1,a\n',
      { 'keep-empty-rows': true },
      [
        [null, null],
        [null, null],
        [1, 'a'],
      ],
    ],
    ['ignore-first-line', pair, 'x,y\n1,a\n', { 'ignore-first-line': true }, [[1, 'a']]],
    ['header = false', texts, 'city,land\n', { header: 'false' }, [['city', 'land']]],
    ['header = true, below what looks like data', pair, '2020,report\nid,note\n1,a', { header: 'true' }, [[1, 'a']]],
    ['comments', pair, '#id,note\nnote,id\n#"\na,1', { 'allow-comments': true }, [[1, 'a']]],
    ['a delimiter inside quotes is no rival', texts, 'a,"b;c"\n', {}, [['a', 'b;c']]],
    ['nor is one in a field of two lines', 'a STRING, b STRING, n INT', 'x,"y;z;1\nw",2\n', {}, [['x', 'y;z;1\nw', 2]]],
    ['a set delimiter is not second-guessed', texts, 'a;b,c\n', { 'field-delimiter': ',' }, [['a;b', 'c']]],
    ['spaces for underscores', 'unit_cost INT, a INT, `A` INT', 'A,Unit Cost,a\n1,2,3', {}, [[2, 3, 1]]],
    ['blank and repeated names', 'column_1 INT, n INT, n_2 INT', ',n,n\n1,2,3', {}, [[1, 2, 3]]],
    ['trim-spaces = false', texts, 'city, land\na, b', { 'trim-spaces': false }, [['a', ' b']]],
    [
      'a long first field that holds the names',
      pair,
      `1,"${'id,note\n'.repeat(100)}"\n`,
      {},
      [[1, 'id,note\n'.repeat(100)]],
    ],
    ['a title with an open quote', pair, `"Notes\nid,note\n${'1,a\n'.repeat(100)}`, {}, Array(100).fill([1, 'a'])],
    ['one column of text', 'line STRING', 'a;b\nc|d\n', {}, [['a;b'], ['c|d']]],
    ['arrays are not taken for semicolons', 'a ARRAY<INT>, b DOUBLE', '1;2,3\n', {}, [[[1, 2], 3]]],
    ['a value that is also a name', pair, '1,note\n', {}, [[1, 'note']]],
    ['an empty file', pair, '', { header: 'true' }, []],
    ['only a header', pair, 'id,note', {}, []],
  ])('%s', async (_, columns, content, options, values) => {
    expect(await read(columns, content, options)).toMatchObject({ values, failed: [] });
  });

  test.each([
    [parts, 'part,price\nbolt,1\n', {}, /^line 1: the header lacks the column "cost"; it has "part", "price"/],
    [texts, 'Towns\n\ncity,country\nOslo,NO\n', {}, /^line 3: the header lacks the column "land"/],
    [parts, 'bolt,1\n', { header: 'true' }, /lacks the columns "part", "cost"/],
    [parts, 'part,cost,Cost ,cost\n', {}, /"cost" more than once/],
    ['`größe` STRING', Buffer.from('größe\n1\n', 'latin1'), {}, /'charset'/],
    [texts, 'Oslo,NO\ncity,land\n', {}, /^line 2: .*Set 'header'/],
    [texts, 'Oslo;1,5\nBern;2,5\n', {}, /could be "," or ";".*'field-delimiter'/],
    [parts, 'bolt;1,5\nnut;2,5\n', {}, /could be "," or ";".*'field-delimiter'/],
  ])('%s refuses the whole of %j', async (columns, content, options, error) => {
    await expect(read(columns, content, options)).rejects.toMatchObject({
      name: 'DataError',
      message: expect.stringMatching(error),
    });
  });

  test.each([
    ['town,country\nOslo,NO\n', /does not name the columns/],
    ['city,land\ncity,land\nOslo,NO\n', /Line 2 repeats/],
  ])('a line of %j that could be a header is read as data, with a notice', async (content, notice) => {
    const { rows, logged } = await read(texts, content);
    expect([rows.length, logged]).toEqual([2, [expect.stringMatching(notice)]]);
  });

  test('a header with none of the names gets a hint', async () => {
    expect((await read(pair, 'x,y\n1,a\n')).failed[0].error).toMatch(/If this line is a header/);
  });

  test('rows come out as soon as their lines are in', async () => {
    const reader = await csv.files.createReader(contextFor('id INT, cost DOUBLE'));
    const rows = [];
    reader.read(Buffer.from('1,1.234\n'), { collect: (row) => rows.push(row), endRecord: () => true });
    expect(rows).toEqual([{ id: 1, cost: 1.234 }]);
  });

  test('nothing is read after a record is refused', async () => {
    const reader = await csv.files.createReader(contextFor(pair));
    const rows = [];
    reader.read(Buffer.from('1,a\n2,b\n'), { collect: (row) => rows.push(row), endRecord: () => false });
    expect(rows).toHaveLength(1);
  });
});

describe('a number with two meanings', () => {
  const amounts = async (content, type = 'DOUBLE', options = {}) =>
    (await read(`n ${type}, s STRING`, content, options)).records.map(({ rows, error }) => rows[0]?.n ?? error);
  const refused = expect.stringContaining("'decimal-separator'");

  test.each([
    ['is settled by an earlier one', 'n;s\n0,5;\n1.234;\n1,234;', [0.5, 1234, 1.234]],
    ['is settled by a later one', 'n;s\n1.234;\n1,234;\n0,5;', [1234, 1.234, 0.5]],
    ['is settled by a plain one', 'n,s\n"1,234",\n0.5,', [1234, 0.5]],
    ['is settled after a point was assumed', 'n,s\n1.234,\n"1,234",\n0.5,', [1.234, 1234, 0.5]],
    ['is refused if nothing settles it', 'n;s\n1.234;\n1,234;\n7;', [refused, refused, 7]],
    ['is refused once both separators were seen', 'n;s\n0,5;\n0.5;\n1.234;', [0.5, 0.5, refused]],
    ['is not contradicted in silence', 'n,s\n1.234,\n"2.345,6",', [1.234, refused]],
    ['is no excuse for a stray comma among points', 'n,s\n0.5,\n"12,50",', [0.5, refused]],
  ])('%s', async (_, content, expected) => {
    expect(await amounts(content)).toEqual(expected);
  });

  test('in a whole number is a thousand only where commas delimit', async () => {
    expect(await amounts('n,s\n"1,000",\n"12,34,567",', 'INT')).toEqual([1000, 1234567]);
    expect(await amounts('n\ts\n1.000\t', 'INT')).toEqual([refused]);
  });

  test('has a point under a declared delimiter, as in Flink', async () => {
    expect(await amounts('1.234;', 'DOUBLE', { 'field-delimiter': ';' })).toEqual([1.234]);
  });
});

describe('a bad record costs only itself', () => {
  test.each([
    ['text after a quote', '2,"big" nut\n3,c\n', ['2,"big" nut'], [3]],
    ['a quote that is never closed', '2,"nut\n3,c\n4,d', ['2,"nut'], [3, 4]],
    ['a quote that a later field closes', '2,"nut\n3,c\n4,"d"\n', ['2,"nut'], [3, 4]],
    ['a quote that a later field closes neatly', '"2,nut\n3,c\n4,12"\n', ['"2,nut'], [3, 4]],
    ['two open quotes in a row', '2,"nut\r\n3,"cog\r\n4,d', ['2,"nut', '3,"cog'], [4]],
    ['a fault after a field that spans lines', '"2\n","a"b\n3,c\n', ['"2\n","a"b'], [3]],
    ['a bad value before a field that spans lines', 'x,"a\n9,b"\n3,c\n', ['x,"a\n9,b"'], [3]],
    ['too few fields', '2\n3,c\n', ['2'], [3]],
  ])('%s', async (_, rest, lost, ids) => {
    const { rows, failed } = await read(pair, `1,a\n${rest}`);
    expect([rows.map((row) => row.id), failed.map((record) => String(record.bytes))]).toEqual([[1, ...ids], lost]);
  });

  test('its place counts the lines inside quotes', async () => {
    const { failed } = await read(pair, 'note;id\r\n"a\r\nb";1\r\n\r\nc;x\r\n');
    const formatOptions = { 'field-delimiter': ';', 'field-names': 'note,id' };
    expect(failed).toMatchObject([{ line: 5, byteOffset: 21, byteLength: 3, formatOptions }]);
  });

  const good = '7,good\n'.repeat(30);
  test.each([
    ['a bare field', `2,${'x'.repeat(200)}`],
    ['a quoted field', `2,"${'x,""'.repeat(200)}"`],
    ['a quoted field of many lines', `2,"${'x\r\n'.repeat(200)}"`],
    ['a quote that is never closed', `2,"${'x'.repeat(200)}`],
  ])('past the size limit: %s', async (_, record) => {
    const { rows, failed, records } = await read(pair, `1,a\n${record}\n${good}`, { limits: { recordSize: 100 } });
    expect(rows).toHaveLength(31);
    const error = expect.stringContaining('limit.record-size');
    expect(failed).toMatchObject([{ bytes: null, line: 2, byteOffset: 4, byteLength: record.length, error }]);
    expect(records[2].line).toBe(2 + record.split('\n').length);
  });

  test('an open quote with more than the limit after it keeps its bytes', async () => {
    const { rows, failed } = await read(pair, `1,a\n2,"nut\n${good}`, { limits: { recordSize: 100 } });
    expect(rows).toHaveLength(31);
    expect(failed).toMatchObject([{ bytes: Buffer.from('2,"nut'), error: expect.stringContaining('never closed') }]);
  });

  test('lines that each leave a quote open do not swallow the file', async () => {
    const { rows, failed } = await readFile(pair, `1,a\n${'x","y\n'.repeat(500)}${good}`);
    expect(rows).toHaveLength(31);
    expect(failed.length).toBeGreaterThan(450);
  });
});

test.each([
  ['n INT, s STRING', 'n,s\nNULL,a\n', { 'null-literal': 'NULL' }, [null, 'a']],
  ['d DATE, s STRING', 'd,s\n\\N,a\n', { 'null-literal': '\\N' }, [null, 'a']],
  ['n INT, s STRING', 'n,s\n1,"a\\"b"\n', { 'escape-character': '\\' }, [1, 'a"b']],
  ['price DOUBLE', 'price\n1,5\n', { 'field-delimiter': ';' }, [1.5]],
])('%s refuses %j and names the option that reads it', async (columns, content, options, values) => {
  expect((await readFile(columns, content)).failed[0].error).toContain(`set '${Object.keys(options)[0]}'`);
  expect((await readFile(columns, content, options)).values).toEqual([values]);
});

test('a wide file is read by its header, and a fault in a late field costs that record', async () => {
  const names = ['__proto__', ...Array.from({ length: 199 }, (_, index) => `c${index}`)];
  const header = ['extra', ...names.toReversed()];
  const record = (last) => ['x', ...names.slice(1).keys(), last].join();
  const columns = names.map((name) => `${name} INT`).join();
  const { rows, failed } = await read(columns, [header, record(7), record('y'), record('')].join('\n'));
  const expected = (first) => names.map((name, index) => [name, index === 0 ? first : 199 - index]);
  expect(rows.map(Object.entries)).toEqual([expected(7), expected(null)]);
  expect(failed).toMatchObject([{ line: 3, error: expect.stringContaining('__proto__') }]);
});

describe('a header that would be missed fails the job', () => {
  const columns = 'name STRING, ordered DATE, shipped DATE';
  const row = 'Ada,2024-03-09,2024-03-01\n';

  test.each([
    [
      'below a title that could be data',
      `Report,2024-05-01,\n,,\nname,shipped,ordered\n${row}`,
      {},
      /line 3.*'header'/,
    ],
    ['far down, in another order', `${row.repeat(99)}name,shipped,ordered\n${row}`, {}, /line 100.*'header'/],
    ['with an unusual delimiter', `name^shipped^ordered\n${row.replaceAll(',', '^')}`, {}, /line 1.*'field-delimiter'/],
    ['with spaces between', `name shipped ordered\n${row.replaceAll(',', ' ')}`, {}, /'field-delimiter'/],
    ['with another delimiter set', `name;shipped;ordered\n`, { 'field-delimiter': ',' }, /'field-delimiter'/],
    ['in other quotes', `'name','shipped','ordered'\n${row}`, {}, /'quote-character'/],
  ])('%s', async (_, content, options, message) => {
    for (const sizes of [[1], [65_536]])
      await expect(readFile(columns, content, options, sizes)).rejects.toThrow(message);
  });

  test('also where its pieces would pass for text', async () => {
    await expect(readFile(texts, 'land~|~city\nUK~|~London\n')).rejects.toThrow("'field-delimiter'");
  });

  test.each([
    ['a title that mentions the columns', `Sorted by name and shipped\n${row}`],
    ['a header far down in the same order', `${row.repeat(99)}name,ordered,shipped\n${row}`],
  ])('but %s is one bad record', async (_, content) => {
    expect((await read(columns, content)).failed).toHaveLength(1);
  });
});

test('an open quote costs one record, also when a later field is a quoted delimiter', async () => {
  const { values, failed } = await read('id INT, s STRING, n INT', '1,"abc,5\n2,x,6\n3,",",9\n4,z,1\n');
  expect(values.map(([id]) => id)).toEqual([2, 3, 4]);
  expect(failed).toHaveLength(1);
});
