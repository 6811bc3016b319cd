import { describe, expect, test } from 'vitest';
import csv from '../src/index.js';
import { contextFor, readFile } from './support.js';

/** Tests write a line end as ` / `. */
const linesOf = (text) => `${text.replaceAll(' / ', '\n')}\n`;

/** Infers and then reads, as `decode` does. */
async function decode(text, options = {}) {
  const context = contextFor('', options);
  const contents = [text].flat().map(linesOf);
  const files = contents.map((content) => ({ bytes: Buffer.from(content), complete: true }));
  const inferred = await csv.inferSchema({ kind: 'files', files }, context);
  const delimiter = inferred.options['field-delimiter']?.replace('\\t', '\t');
  const given = { ...inferred.options, 'field-delimiter': delimiter, ...options };
  const read = await readFile(inferred.schema, contents[0], given);
  const names = inferred.options.header === 'true' ? inferred.schema.fields.map(({ name }) => name).join() : undefined;
  return { ...read, names, doubts: context.logged };
}

const dates = (count) => Array.from({ length: count }, (_, day) => `2020-01-0${day + 1},${day}`).join(' / ');

describe('inference finds the header', () => {
  test.each([
    ['state,2018,2019 / North,27,3 / South,4,5', 'state,2018,2019', 2],
    ['Country,1960,1961,1962 / Aruba,1961,54608,55811 / Chad,3001,3060,3121', 'Country,1960,1961,1962', 2],
    ['2019,2020,2021 / 5,6,7 / 1,0,9', '2019,2020,2021', 2],
    ['Region,Lat,1/22/20,1/23/20 / ,33.9,0,0 / Hubei,30.9,444,444', 'Region,Lat,1/22/20,1/23/20', 2],
    ['site,2020-01-01,2020-02-01 / a,1.5,NA / b,2,3', 'site,2020-01-01,2020-02-01', 2],
    ['item,Jan-24,Feb-24 / rent,$900,$900 / food,$210,$260', 'item,Jan-24,Feb-24', 2],
    ['area,2019/20,2020/21 / Kent,5,6', 'area,2019/20,2020/21', 1],
    ['town,0-4,5-9,85+ / Cork,5,6,1', 'town,0-4,5-9,85+', 1],
    ['sample,400,410,420 / 1,0.5,0.2,0.4', 'sample,400,410,420', 1],
    ['Al,Fe,Na,Mg / 14,7,0.5,4', 'Al,Fe,Na,Mg', 1],
    ['name,2020-01-01,2020-01-02 / Ada,08:00,09:00', 'name,2020-01-01,2020-01-02', 1],
    ['name,202001,202002 / Ada,1,7 / Bob,9,4', 'name,202001,202002', 2],
    ['"Source","Bank", /  / "Country","1960","1961", / "Aruba","","", / "Chad","3.5","4",', 'Country,1960,1961', 2],
    ['#,Name,% / 1,Ada,50', '#,Name,%', 1],
    ['x,y / NA,1 / 2,NA / 3,4', 'x,y', 3],
    ['name,email / Ada,ada@example.org', 'name,email', 1],
    ['id,n / 1,2 / id,n / 3,4', 'id,n', 2],
    ['id,n,, / 1,2 / 3,4', 'id,n', 2],
    ['Sales, May / item,qty / bolt,1', 'item,qty', 1],
    ['Sales, May, by region / item,qty / bolt,1', 'item,qty', 1],
    ['# made by hand, in May / item,qty / bolt,1', 'item,qty', 1],
    [`Logger 7 / Site B / Serial 12 / Mode fast / Unit C / day,n / ${dates(2)}`, 'day,n', 2],
  ])('of %s', async (text, names, count) => {
    const result = await decode(text);
    expect([result.names, result.rows.length, result.failed]).toEqual([names, count, []]);
    expect(result.doubts.filter((doubt) => doubt.includes('If it is a row, set'))).toEqual([]);
  });

  test.each([
    '1,\\N,Ada / 2,5,Bob / 3,6,Cy',
    '1,NULL,NULL,Ada / 2,5,2020-01-01,Bob',
    '1,n/a,#DIV/0!,?,nan / 2,5,6,7,8',
    '2020-01-01 10:00:00,None / 2020-01-01 10:00:01.5,7',
    'Ada,1985 / Bob,1990',
    'Ada,1990,1995 / Bob,1984,1999',
    'Ada,ada@example.org / Bob,bob@example.org',
    '1,2,3 / 4,5,6',
    '1,, / 2,a,b / 3,,',
    '1,2 / 3,4 /  / 5,6',
  ])('and sees none in %s', async (text) => {
    const { names, rows, failed, doubts } = await decode(text);
    expect([names, rows.length, failed, doubts]).toEqual([undefined, text.split(' / ').filter(Boolean).length, [], []]);
  });
});

describe('where a head has two meanings, inference names the option that gives the other', () => {
  test.each([
    ['state,2018 / North,R+27 / South,D+4', 'state,2018'],
    ['county,2020 / Kent,2300 / Cork,54000 / Mayo,7', 'county,2020'],
    ['name,03/2020,04/2020 / Ada,x,y', 'name,03/2020,04/2020'],
    ['mill,2018,2019,2020 / North,2017,1916,2044', 'mill,2018,2019,2020'],
    ['country,2020 / France,67.3 / Chad,16.4', 'country,2020'],
    ['team,2024-03-01 / Reds,won / Blues,lost', 'team,2024-03-01'],
    [',0,1 / 0,0.5,0.1 / 1,0.2,0.7', 'column_1,0,1'],
    ['name,city / Ada,Cork', 'name,city'],
    ['id,NA,EU / 1,5,6', 'id,NA,EU'],
  ])('%s has a header', async (text, names) => {
    const taken = await decode(text);
    expect(taken).toMatchObject({ names, failed: [], doubts: [expect.stringMatching(/^Line 1.*'header' to false/)] });
    const other = await decode(text, { header: 'false' });
    expect([other.rows.length, other.doubts]).toEqual([taken.rows.length + 1, []]);
  });

  test.each([
    'Ada,\\N / Bob,5',
    '2001,bolt / 14,nut / 15,pin',
    'Ada,1985 / Bob,2400 / Cy,1500',
    '16.5,17,17.25,18,19.5 / 0,3,4,15,7',
    'NULL,Cork / Bob,Rome',
    '1,absent / 2,5 / 3,6',
    'Ada,1990,1991 / Bob,1984,1999',
    'Sales,, / 1,a,3 / 2,b,4',
    'A-17,bolt / A-204,nut',
    'Ada,,Cork / Bob,x,Rome',
    'yes / no / yes',
  ])('%s has none', async (text) => {
    const taken = await decode(text);
    const doubts = [expect.stringMatching(/^Line 1.*'header' to true/)];
    expect(taken).toMatchObject({ names: undefined, failed: [], doubts });
    expect(taken.rows).toHaveLength(text.split(' / ').length);
    expect((await decode(text, { header: 'true' })).rows).toHaveLength(taken.rows.length - 1);
  });

  test.each([
    ['time,heat / s,C / 1,2.5 / 2,2.6', 'time,heat', 's,C'],
    ['Report,daily,final / name,city / Ada,Cork', 'Report,daily,final', 'name,city'],
  ])('%s has its header on the first line', async (text, names, others) => {
    expect(await decode(text)).toMatchObject({ names, doubts: [expect.stringContaining("'ignore-first-line'")] });
    expect((await decode(text, { 'ignore-first-line': true, header: 'true' })).names).toBe(others);
  });

  test('a block above the header is mentioned', async () => {
    const { names, doubts, logged } = await decode(`Station,Oslo / Height,94 /  / day,n / ${dates(4)}`);
    expect([names, doubts, logged]).toEqual([
      'day,n',
      [expect.stringMatching(/^Line 4.*If line 1/)],
      [expect.stringContaining('Skipped 2 title lines')],
    ]);
  });

  test('the first of two tables is not skipped', async () => {
    expect((await decode('id,n / 1,2 / 3,4 / 5,6 /  / part,qty / bolt,1')).names).toBe('id,n');
  });

  test('files that differ are all read without one', async () => {
    const { names, doubts } = await decode(['1,2 / 3,4', 'a,b / 5,6']);
    expect([names, doubts]).toEqual([undefined, [expect.stringContaining('first CSV file has no header')]]);
  });
});

describe.each([{}, { header: 'true' }])('a header of another width than its rows, with %j', (options) => {
  test.each([
    ['name,city,note / Ada,Cork / Bob,Rome', { name: 'Ada', city: 'Cork', note: null }],
    ['id,item,qty,remark / 1,bolt,4 / 2,nut,6', { id: 1n, item: 'bolt', qty: 4n, remark: null }],
    [
      'Stock /  / id,item,qty,remark /  / 1,bolt / 2,nut / 3,pin,9,x',
      { id: 1n, item: 'bolt', qty: null, remark: null },
    ],
    ['name, city, note / Ada,Cork / Bob,Rome', { name: 'Ada', city: 'Cork', note: null }],
    ['id;a;b;c / 1;2 / 2;3;4 / 3;4;5;6 / 4;5 / 5;6;7', { id: 1n, a: 2n, b: null, c: null }],
    ['state,2018,2019,2020 / North,5,6 / South,9,7', { state: 'North', 2018: 5n, 2019: 6n, 2020: null }],
  ])('is the header of %s, and the rows are blamed', async (text, row) => {
    const { failed } = await decode(text, options);
    expect(String(failed[0].bytes)).toMatch(/^(1|Ada|North)[,;]/);
    expect(failed[0].error).toContain("'fail-on-missing-columns'");
    const padded = await decode(text, { ...options, 'fail-on-missing-columns': false });
    expect([padded.rows[0], padded.failed]).toEqual([row, []]);
  });

  test.each([
    ['x,y / a,1,2 / b,3,4', 'row,x,y'],
    ['id,name / 1,Ada,x,y / 2,Bob,z,w', 'id,name,a,b'],
  ])('lacks names in %s, which field-names gives', async (text, names) => {
    const { failed } = await decode(text, options);
    expect(failed[0]).toMatchObject({ line: 2, error: expect.stringContaining("'field-names'") });
    const named = await decode(text, { 'field-names': names, 'ignore-first-line': true });
    expect([named.rows.length, Object.keys(named.rows[0]).join(), named.failed]).toEqual([2, names, []]);
  });

  test('heads one column with decimal commas', async () => {
    const text = 'price / 1,5 / 2,25 / 3';
    const error = expect.stringMatching(/decimal comma.*'field-delimiter'.*'decimal-separator'/);
    expect((await decode(text, options)).failed[0]).toMatchObject({ line: 2, error });
    for (const fix of [{ 'field-delimiter': ';' }, { 'decimal-separator': ',' }])
      expect((await decode(text, { ...options, ...fix })).values).toEqual([[1.5], [2.25], [3]]);
  });
});

test('with header = true, a header with one name is no title', async () => {
  expect(await decode('name,, / Ada,1,2 / Bob,5,4', { header: 'true' })).toMatchObject({ rows: { length: 2 } });
});

test('inference points out single quotes', async () => {
  const text = "'id','name' / 1,'Ada'";
  expect((await decode(text)).doubts).toEqual([expect.stringContaining("'quote-character'")]);
  expect(await decode(text, { 'quote-character': "'" })).toMatchObject({ rows: [{ id: 1n, name: 'Ada' }], doubts: [] });
  expect((await decode("id,name / 1,O'Neil / 2,'t Hooft")).doubts).toEqual([]);
});

test('inference refuses more columns than limit.schema-size', async () => {
  await expect(decode('1,2,3,4', { limits: { schemaSize: 3 } })).rejects.toThrow('limit.schema-size');
});

describe('with declared columns', () => {
  async function read(columns, text, options) {
    const whole = await readFile(columns, linesOf(text), options);
    expect(await readFile(columns, linesOf(text), options, [1])).toEqual(whole);
    return whole;
  }
  const years = 'state,2018,2019 / North,27,3 / South,4,5';

  test.each([
    ['region STRING, a INT, b INT', years],
    ['state STRING, y2018 INT', 'state,2018 / North,27 / South,4'],
  ])('%s does not read the years of %s as values', async (columns, text) => {
    await expect(read(columns, text)).rejects.toThrow(/^line 1: the header lacks.*'ignore-first-line'.*'header'/s);
    expect((await read(columns, text, { 'ignore-first-line': true })).rows).toHaveLength(2);
    expect((await read(columns, text, { header: 'false' })).rows).toHaveLength(3);
  });

  test('years name their columns', async () => {
    expect((await read('`2019` INT, `2018` INT', years)).rows[0]).toEqual({ 2018: 27, 2019: 3 });
  });

  test.each([
    ['Ada,1985 / Bob,1990', []],
    ['Ada,1985', []],
    ['Ada,1985 / Bob,12', [expect.stringMatching(/^Line 1.*read as a row.*'ignore-first-line'/)]],
  ])('a year in the first row of %s is a value', async (text, logged) => {
    const result = await read('name STRING, n INT', text);
    expect([result.values[0], result.logged]).toEqual([['Ada', 1985], logged]);
  });

  test('a header of dates gets a hint, and a row with a null word does not', async () => {
    const errorOf = async (text) => (await read('s STRING, n INT', text)).failed[0].error;
    expect(await errorOf('site,2020-01-01 / a,1')).toContain('If this line is a header');
    expect(await errorOf('Ada,\\N / Bob,1')).toMatch(/set 'null-literal' to it\.$/);
  });

  test.each([
    ['id INT, name STRING', "'id','name' / 1,'Ada'", [1, 'Ada']],
    ['name STRING', "'name' / 'Ada'", ['Ada']],
    ['id INT, name STRING', "id;'name' / 1;'Ada'", [1, 'Ada']],
  ])('%s names the single quotes of %s', async (columns, text, values) => {
    await expect(read(columns, text)).rejects.toThrow(`set 'quote-character' to "'"`);
    expect((await read(columns, text, { 'quote-character': "'" })).values).toEqual([values]);
  });

  test.each(['price / 1,5 / 2,25', '1,5 / 2,25'])('decimal commas in %s are named', async (text) => {
    expect((await read('price DOUBLE', text)).failed[0].error).toContain('"1,5" has a decimal comma');
    for (const fix of [{ 'field-delimiter': ';' }, { 'decimal-separator': ',' }])
      expect((await read('price DOUBLE', text, fix)).values).toEqual([[1.5], [2.25]]);
  });

  test.each([
    ['1,a / id,note / 2,b', { header: 'true' }, /"1,a".*could be a row/],
    ['id,note / 1,a / id,note', {}, /Line 3 repeats the CSV header, and is skipped/],
  ])('the line that %s loses is mentioned', async (text, options, message) => {
    expect((await read('id INT, note STRING', text, options)).logged).toEqual([expect.stringMatching(message)]);
  });
});
