import { describe, expect, test } from 'vitest';
import { decode, deserializerFor } from './support.js';

const texts = 'a STRING, b STRING';
const pair = 'id INT, note STRING';

describe('a message', () => {
  test.each([
    ['keeps a delimiter, a line end and a doubled quote inside quotes', pair, '1,"a,\r\n""b"""', {}, [1, 'a,\r\n"b"']],
    ['keeps a quote inside a bare field', pair, '1,12" pizza', {}, [1, '12" pizza']],
    ['tells NULL from the empty string', texts, ',""', {}, [null, '']],
    ['reads "" and blanks as NULL in other types', 'a INT, b DATE', '"", ', {}, [null, null]],
    ['does not trim text', pair, ' 1 , a ', {}, [1, ' a ']],
    ['allows blanks after a closing quote', texts, '"a" ,b', {}, ['a', 'b']],
    ['may start with a byte-order mark and end with a line end', pair, '\ufeff1,東\r\n', {}, [1, '東']],
    ['may end in one more delimiter', pair, '1,a,', {}, [1, 'a']],
    ['may have a true minus sign', pair, '\u22123,a', {}, [-3, 'a']],
    ['may hold U+FFFD itself', pair, '1,\ufffd', {}, [1, '\ufffd']],
    [
      'holds exact numbers',
      'a BIGINT, b DECIMAL(20,2), c FLOAT',
      '-9223372036854775808,123456789012345678.9,0.1',
      {},
      [-(2n ** 63n), '123456789012345678.90', Math.fround(0.1)],
    ],
    [
      'holds the other scalars',
      'a BOOLEAN, b BYTES, c TIME(1), d TIMESTAMP_LTZ(3)',
      'TRUE,AQI=,1:02,"2020-06-11 11:18:43.12Z"',
      {},
      [true, Uint8Array.of(1, 2), '01:02:00.0', '2020-06-11T11:18:43.120Z'],
    ],
    [
      'holds arrays and rows',
      'a ARRAY<INT>, b ARRAY<STRING>, r ROW<x INT, y STRING>',
      '1;;3,a;,4;z',
      {},
      [[1, null, 3], ['a', ''], { x: 4, y: 'z' }],
    ],
    [
      'tells an empty array from NULL',
      'a ARRAY<INT>, b ARRAY<INT>, r ROW<x INT, y INT>',
      '"",,""',
      {},
      [[], null, null],
    ],
    ['array-element-delimiter', 'a ARRAY<STRING>', 'a;b::c', { 'array-element-delimiter': '::' }, [['a;b', 'c']]],
    ['field-delimiter', texts, 'a,b\tc', { 'field-delimiter': '\\t' }, ['a,b', 'c']],
    ['a delimiter of several marks', texts, 'a|b|\t"c|\t"', { 'field-delimiter': '|\\t' }, ['a|b', 'c|\t']],
    ['marks outside ASCII', texts, 'þa¶þþþ¶é', { 'field-delimiter': '¶', 'quote-character': 'þ' }, ['a¶þ', 'é']],
    ['disable-quote-character', texts, '"a,b"', { 'disable-quote-character': true }, ['"a', 'b"']],
    ['escape-character', texts, 'a\\,\\n,"\\"\\\\"', { 'escape-character': '\\\\' }, ['a,\n', '"\\']],
    [
      'null-literal',
      'a STRING, b STRING, c STRING, d INT, e ARRAY<STRING>',
      'n/a,"n/a",,"n/a",x;n/a',
      { 'null-literal': 'n/a' },
      [null, 'n/a', '', null, ['x', null]],
    ],
    [
      'a null literal that holds the escape character',
      texts,
      '\\N,\\\\N',
      { 'null-literal': '\\N', 'escape-character': '\\\\' },
      [null, '\\N'],
    ],
    ['a null literal that is a number', 'a INT, b INT', '-1,-11', { 'null-literal': '-1' }, [null, -11]],
    ['allow-comments', pair, ' # note\n1,#a', { 'allow-comments': true }, [1, '#a']],
    ['comment-prefix', texts, '//x,y\n/a,b', { 'comment-prefix': '//' }, ['/a', 'b']],
    ['trim-spaces', texts, ' a b ,  " c,d "', { 'trim-spaces': true }, ['a b', ' c,d ']],
    ['empty-string-as-null', texts, '"",x', { 'empty-string-as-null': true }, [null, 'x']],
    ['ignore-trailing-unmappable', pair, '1,a,b,c', { 'ignore-trailing-unmappable': true }, [1, 'a']],
    ['fail-on-missing-columns', pair, '1', { 'fail-on-missing-columns': false }, [1, null]],
    ['field-names', pair, 'x,a,1', { 'field-names': '"o,ther",Note,id' }, [1, 'a']],
    ['decimal-separator', 'a DOUBLE, b INT', '"1,234",1.234', { 'decimal-separator': ',' }, [1.234, 1234]],
    [
      'a plain point with semicolons, as Flink writes it',
      'a DOUBLE, b INT',
      '1.234;1',
      { 'field-delimiter': ';' },
      [1.234, 1],
    ],
    [
      'date-order and epoch-unit',
      'a DATE, b TIMESTAMP(0)',
      '6/11/2020,60',
      { 'date-order': 'mdy', 'epoch-unit': 's' },
      ['2020-06-11', '1970-01-01T00:01:00'],
    ],
    [
      'charset',
      pair,
      Buffer.from('1,\x83\x5c', 'latin1'),
      { charset: 'Shift_JIS', 'escape-character': '\\\\' },
      [1, 'ソ'],
    ],
    ['schema', '', '1,a', { schema: 'ROW(id LONG, note VARCHAR)' }, [1n, 'a']],
    [
      'fields',
      '',
      '1,a',
      { 'fields.0.name': 'id', 'fields.0.type': 'INT', 'fields.1.name': 'n`', 'fields.1.data-type': 'STRING' },
      [1, 'a'],
    ],
  ])('%s', async (_, columns, message, options, values) => {
    expect((await decode(columns, message, options)).rows.map(Object.values)).toEqual([values]);
  });

  test.each([
    ['', []],
    ['\n', []],
    ['1,a\n\n2,b\r3,c\r\n', [1, 2, 3]],
  ])('%j gives a row for each record', async (message, ids) => {
    expect((await decode(pair, message)).rows.map((row) => row.id)).toEqual(ids);
  });

  test('may be a view into other bytes', async () => {
    const rows = [];
    const view = new TextEncoder().encode('91,ab').subarray(1, 4);
    (await deserializerFor(pair)).deserialize(view, { collect: (row) => rows.push(row) });
    expect(rows).toEqual([{ id: 1, note: 'a' }]);
  });

  test('takes any name for a column', async () => {
    const { rows } = await decode('`__proto__` ROW<`__proto__` INT>, `a"\\` INT', '1,2\n 1,"2" ');
    expect(rows.map((row) => JSON.stringify(row))).toEqual(Array(2).fill('{"__proto__":{"__proto__":1},"a\\"\\\\":2}'));
  });
});

test.each([
  [pair, '1', {}, /has 1 field, but the table has 2 columns/],
  [pair, '1,a,b', {}, /has 3 fields.*Quote a value/],
  [pair, '1,a,', { 'allow-trailing-comma': false }, /has 3 fields/],
  [pair, '1,"a', {}, /never closed/],
  [pair, '1,"a"b', {}, /text follows a closing quote/],
  [pair, '1,a\\', { 'escape-character': '\\\\' }, /nothing follows the escape/],
  [pair, '1.9,a', {}, /column "id": "1.9" is not an INT/],
  [pair, '2147483648,a', {}, /does not fit in INT/],
  [pair, '1234,a', { 'limit.number-digits': 3 }, /limit.number-digits/],
  [pair, Buffer.from('1,\xe9', 'latin1'), {}, /column "note".*'charset'/],
  [pair, Buffer.from('1,\x81', 'latin1'), { charset: 'GBK' }, /not valid GBK.*'charset'/],
  ['id INT, note STRING NOT NULL', '1,', {}, /"note".*NOT NULL/],
  ['a ARRAY<INT>', '1;x', {}, /column "a\[2\]"/],
  ['r ROW<x INT, y INT>', '1', {}, /column "r.y".*too few/],
  ['r ROW<x INT, y INT>', '1;2;3', {}, /more elements/],
  ['a DOUBLE', '"1,234"', {}, /could be 1234 or 1.234.*'decimal-separator'/],
  ['a DOUBLE', '1.5', { 'decimal-separator': ',' }, /'decimal-separator'/],
  ['a DATE', '2021-02-29', {}, /not a day in the calendar/],
])('%s refuses %j with %j', async (columns, message, options, error) => {
  await expect(decode(columns, message, options)).rejects.toMatchObject({
    name: 'DataError',
    message: expect.stringMatching(error),
  });
});

test.each([
  ['x,1;y', [{ id: null, list: [1, null] }], ['partial', 'partial']],
  ['1', [{ id: 1, list: null }], ['partial']],
  ['1,2,3', [], ['rejected']],
  ['1,"2', [], ['rejected']],
])('ignore-parse-errors reads %j and reports what it dropped', async (message, rows, outcomes) => {
  const result = await decode('id INT, list ARRAY<INT>', message, { 'ignore-parse-errors': true });
  expect([result.rows, result.issues.map((issue) => issue.outcome)]).toEqual([rows, outcomes]);
});

test('ignore-parse-errors puts no NULL in a NOT NULL column', async () => {
  const result = await decode('id INT NOT NULL', 'x', { 'ignore-parse-errors': true });
  expect(result).toMatchObject({ rows: [], issues: [{ outcome: 'rejected', column: 'id' }] });
});

test.each([
  ['m MAP<STRING, INT>', {}, /"m"/],
  ['deep ARRAY<ROW<x INT>>', {}, /"deep".*simple types/],
  [pair, { 'quote-character': "'", 'disable-quote-character': true }, /disable-quote-character/],
  [pair, { 'field-delimiter': '"' }, /both have/],
  [pair, { 'field-delimiter': '|"' }, /both have/],
  [pair, { 'field-delimiter': 'tab' }, /A tab is written \\t/],
  [pair, { 'field-delimiter': 'comma' }, /one to 4 characters/],
  [pair, { 'field-delimiter': '\\n' }, /line end/],
  [pair, { 'null-literal': 'a,b' }, /null-literal/],
  [pair, { 'field-names': 'id' }, /lacks the column "note"/],
  ['', { 'fields.1.name': 'id' }, /fields.0.name/],
])('%s with %j is refused up front', async (columns, options, error) => {
  await expect(deserializerFor(columns, options)).rejects.toMatchObject({
    name: 'DefinitionError',
    message: expect.stringMatching(error),
  });
});
