import { describe, expect, test } from 'vitest';
import { parseSchema, parseType, printType } from '../src/index.ts';

describe('parseType', () => {
  test.each([
    ['int not null', 'INT NOT NULL'],
    ['Integer NULL', 'INT'],
    ['DOUBLE PRECISION', 'DOUBLE'],
    ['DECIMAL', 'DECIMAL(10, 0)'],
    ['numeric(5)', 'DECIMAL(5, 0)'],
    ['DEC(38,18)', 'DECIMAL(38, 18)'],
    ['VARCHAR', 'STRING'],
    ['VARCHAR(2147483647)', 'STRING'],
    ['CHARACTER VARYING(20)', 'VARCHAR(20)'],
    ['CHAR', 'CHAR(1)'],
    ['BINARY(4)', 'BINARY(4)'],
    ['VARBINARY', 'BYTES'],
    ['TIME', 'TIME(0)'],
    ['TIMESTAMP WITHOUT TIME ZONE', 'TIMESTAMP(6)'],
    ['TIMESTAMP(3) WITH LOCAL TIME ZONE', 'TIMESTAMP_LTZ(3)'],
    ['INT NOT NULL ARRAY NOT NULL MULTISET', 'MULTISET<ARRAY<INT NOT NULL> NOT NULL>'],
    ['MAP<STRING,ARRAY<ARRAY<LONG>>>', 'MAP<STRING, ARRAY<ARRAY<BIGINT>>>'],
    ["ROW(date DATE 'a day', `a``b` /* why */ SQL_TIME COMMENT 'x')", 'ROW<`date` DATE, `a``b` TIME(0)>'],
    ['ROW<BYTE, DECIMAL(4,2), SHORT NOT NULL>', 'ROW<`f0` TINYINT, `f1` DECIMAL(4, 2), `f2` SMALLINT NOT NULL>'],
    ['ROW<int ARRAY<INT>, 名前 STRING>', 'ROW<`int` ARRAY<INT>, `名前` STRING>'],
    ['PRIMITIVE_ARRAY(BYTE)', 'BYTES'],
    ['OBJECT_ARRAY(VARCHAR)', 'ARRAY<STRING>'],
    ['ROW<>', 'ROW<>'],
  ])('reads %s as %s, and reads that back', (text, printed) => {
    expect(printType(parseType(text))).toBe(printed);
    expect(parseType(printed)).toEqual(parseType(text));
  });

  test.each([
    ['STRNG', /unknown type "STRNG"\. Did you mean 'STRING'\?/],
    ['DECIMAL(39)', /precision must be from 1 to 38/],
    ['DECIMAL(2,3)', /scale must be from 0 to 2/],
    ['TIMESTAMP(10)', /from 0 to 9/],
    ['TIMESTAMP WITH TIME ZONE', /TIMESTAMP_LTZ/],
    ['INTERVAL DAY', /not supported/],
    ['ARRAY<INT', /expected ">", but found the end/],
    ['ROW<a INT, a INT>', /declared twice/],
    ['ROW<“a” INT>', /typographic quote/],
    ['ROW<`a INT>', /never closed/],
    ['ARRAY<'.repeat(50_000), /nest deeper/],
    [`INT${' ARRAY'.repeat(50_000)}`, /nest deeper/],
  ])('refuses a wrong type (%#)', (text, message) => {
    expect(() => parseType(text)).toThrow(message);
  });

  test('points at the fault', () => {
    expect(() => parseSchema('a INT,\r\n b STRNG')).toThrow(/^line 2, column 4: [^]*\n {3}b STRNG\n {5}\^$/);
  });
});

describe('parseSchema', () => {
  test.each([
    ['a INT, b STRING', 'ROW<`a` INT, `b` STRING>'],
    ['(a INT)', 'ROW<`a` INT>'],
    ['ROW<a INT>', 'ROW<`a` INT>'],
    ['row INT', 'ROW<`row` INT>'],
    ["a INT COMMENT 'x, y', b AS f(a, ')')[1], c BIGINT METADATA FROM 'offset' VIRTUAL", 'ROW<`a` INT>'],
    ["t TIMESTAMP(3), WATERMARK FOR t AS t - INTERVAL '5' SECOND", 'ROW<`t` TIMESTAMP(3)>'],
    ['a INT, b INT, CONSTRAINT k PRIMARY KEY (b) NOT ENFORCED', 'ROW<`a` INT, `b` INT NOT NULL>'],
    ['a INT PRIMARY KEY NOT ENFORCED', 'ROW<`a` INT NOT NULL>'],
  ])('derives the physical columns of %s', (text, printed) => {
    expect(printType(parseSchema(text))).toBe(`${printed} NOT NULL`);
  });

  test('leaves room for a fraction in the bare DECIMAL of a legacy type string', () => {
    expect(parseSchema('ROW(a DECIMAL)', { legacy: true }).fields[0].type).toMatchObject({ precision: 38, scale: 18 });
  });
});
