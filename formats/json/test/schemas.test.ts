import { parseSchema, printType } from '@rowcast/core';
import { describe, expect, test } from 'vitest';
import json from '../src/index.ts';
import { driverFor } from './support.js';

const { context, infer } = driverFor(json);
const fromOptions = (options, limits) => json.schemaFromOptions(context(undefined, { options, limits }));
const fromJsonSchema = (text, limits) => fromOptions({ 'json-schema': text }, limits);
const withProperty = (property) =>
  `{type: 'object', /* loose */ properties: {v: ${property}}, definitions: {
    'a/b c': {type: 'integer'}, point: {type: 'object', properties: {x: {type: 'number'}}},
    days: {items: {type: 'string', format: 'date'}},
    pet: {properties: {kind: {type: 'string'}}, oneOf: [{allOf: [{$ref: '#/definitions/pet'}, {properties: {lives: {const: 9}}}]}]},
    tree: {type: 'array', items: {$ref: '#/definitions/tree'}}}}`;

describe('JSON Schema', () => {
  test.each([
    [`{type: 'integer'}`, 'BIGINT'],
    [`{type: ['null', 'integer', 'number']}`, 'DOUBLE'],
    [`{type: 'string', format: 'date-time'}`, 'TIMESTAMP(6)'],
    [`{type: 'string', format: 'email'}`, 'STRING'],
    [`{type: 'string', contentEncoding: 'base64'}`, 'BYTES'],
    [`{oneOf: [{type: 'null'}, {$ref: '#/definitions/point'}]}`, 'ROW<x DOUBLE>'],
    [`{anyOf: [{type: 'boolean'}, {type: 'null'}]}`, 'BOOLEAN'],
    [`{$ref: '#/definitions/a~1b%20c'}`, 'BIGINT'],
    [`{type: 'boolean', $ref: '#/definitions/point'}`, 'BOOLEAN'],
    [`{type: 'object', additionalProperties: {type: 'integer'}}`, 'MAP<STRING, BIGINT>'],
    [`{type: 'object'}`, 'MAP<STRING, STRING>'],
    [`{type: 'array', items: {type: 'string', format: 'date'}}`, 'ARRAY<DATE>'],
    [`{type: 'array', items: [{type: 'integer'}, {type: 'string'}]}`, 'ROW<f0 BIGINT, f1 STRING>'],
    [`{enum: ['a', null]}`, 'STRING'],
    [`{properties: {x: {type: 'integer'}}, allOf: [{$ref: '#/definitions/point'}]}`, 'ROW<x BIGINT>'],
    [
      `{$ref: '#/definitions/point', oneOf: [{properties: {x: {const: 1}}}, {properties: {x: {minimum: 2}}}]}`,
      'ROW<x DOUBLE>',
    ],
    [`{allOf: [{$ref: '#/definitions/point'}, {type: 'object'}, {properties: {x: {title: 'x'}}}]}`, 'ROW<x DOUBLE>'],
    [`{additionalProperties: {type: 'integer'}, anyOf: [{$ref: '#/definitions/point'}]}`, 'MAP<STRING, BIGINT>'],
    [`{type: 'array', items: {type: 'integer'}, anyOf: [{type: 'array', minItems: 1}]}`, 'ARRAY<BIGINT>'],
    [`{type: 'array', $ref: '#/definitions/days'}`, 'ARRAY<DATE>'],
    [`{$ref: '#/definitions/pet'}`, 'ROW<kind STRING, lives BIGINT>'],
    [
      `{type: 'object', allOf: [{$ref: '#/definitions/point'}], properties: {y: {const: 1}}}`,
      'ROW<y BIGINT, x DOUBLE>',
    ],
    [`{$ref: '#/definitions/point', properties: {y: {const: 1}}}`, 'ROW<y BIGINT, x DOUBLE>'],
    [`{allOf: [{$ref: '#/definitions/point'}, {required: ['x']}, {properties: {x: {const: 1}}}]}`, 'ROW<x BIGINT>'],
    [`{type: 'object', oneOf: [{type: 'null'}, {properties: {y: {const: 1}}}]}`, 'ROW<y BIGINT>'],
    [`{oneOf: [{$ref: '#/definitions/point'}, {properties: {y: {const: 1}}}]}`, 'ROW<x DOUBLE, y BIGINT>'],
    [`{properties: {y: {const: 1}}, anyOf: [{required: ['y']}, {not: {}}]}`, 'ROW<y BIGINT>'],
  ])('%s is %s', async (property, type) => {
    expect(await fromJsonSchema(withProperty(property))).toEqual(parseSchema(`v ${type}`));
  });

  test.each([
    [`{type: ['string', 'integer']}`, /"v".*STRING and BIGINT/],
    [`{$ref: '#/definitions/tree'}`, /recursive/],
    [`{oneOf: [{$ref: '#/definitions/point'}, {properties: {x: {const: 'a'}}}]}`, /"v.x".*DOUBLE and STRING/],
    [`{$ref: '#'}`, /recursive/],
    [`{$ref: '#/constructor'}`, /does not have/],
    [`{$ref: 'other.json'}`, /other\.json/],
    [`{type: 'array'}`, /items/],
    [`{type: 'text'}`, /unknown type/],
    [`{}`, /no type/],
    [`{type: }`, /cannot be parsed.* at 1:/],
  ])('%s is refused', async (property, message) => {
    await expect(fromJsonSchema(withProperty(property))).rejects.toMatchObject({
      name: 'DefinitionError',
      message: expect.stringMatching(message),
    });
  });

  test('references that multiply are stopped at the limit', async () => {
    const level = (next) => ({
      type: 'object',
      properties: { a: { $ref: `#/levels/${next}` }, b: { $ref: `#/levels/${next}` } },
    });
    const levels = [...Array.from({ length: 60 }, (_, index) => level(index + 1)), { type: 'null' }];
    await expect(fromJsonSchema(JSON.stringify({ ...level(0), levels }), { schemaSize: 5000 })).rejects.toThrow(
      /limit\.schema-size/,
    );
  });

  test('columns that are named by numbers keep their place', async () => {
    const text = `{properties: {b: {type: 'string'}, /* it's */ '2': {type: 'integer'}, "1": {$ref: '#/properties/2'}}}`;
    expect(await fromJsonSchema(text)).toEqual(parseSchema('b STRING, `2` BIGINT, `1` BIGINT'));
  });

  test('the name of a file is told from a schema', async () => {
    await expect(fromJsonSchema('schema.json')).rejects.toThrow(/not the name of its file/);
  });

  test("'schema' wins over 'json-schema'", async () => {
    expect(await fromOptions({ schema: 'ROW<a INT>', 'json-schema': '?' })).toEqual(parseSchema('a INT'));
  });

  test('a printed JSON Schema reads back as the same columns', async () => {
    const schema = parseSchema(`a BIGINT, \`__proto__\` DECIMAL(38, 2), c TIMESTAMP_LTZ(9), d TIME(3), e BYTES,
      f ARRAY<ROW<g DATE, h MAP<STRING, DOUBLE>>>, i TIMESTAMP(6), j BOOLEAN`);
    expect(await fromJsonSchema(await json.schemaNotations['json-schema'](schema))).toEqual(schema);
  });
});

describe('inference', () => {
  test.each([
    [['1', 'null', '9007199254740993'], 'BIGINT'],
    [['1', '1.5', '"NaN"'], 'DOUBLE'],
    [['9007199254740993', '1.5'], 'DECIMAL(38, 1)'],
    [['"01234"'], 'STRING'],
    [['1', '"a"'], 'STRING'],
    [['{"a":1}', '[1]'], 'STRING'],
    [['null'], 'STRING'],
    [['"2020-06-11"'], 'DATE'],
    [['"2020-06-11T10:00:00+02:00"'], 'TIMESTAMP_LTZ(3)'],
    [['[]', '[true]'], 'ARRAY<BOOLEAN>'],
    [['{"a":1}', '{"b":[{"c":1}],"a":2.5}'], 'ROW<a DOUBLE, b ARRAY<ROW<c BIGINT>>>'],
    [['{}'], 'MAP<STRING, STRING>'],
    [Array.from({ length: 200 }, (_, index) => `{"user${index}":${index}}`), 'MAP<STRING, BIGINT>'],
  ])('case %# is inferred', async (values, type) => {
    const { schema } = await infer(values.map((value) => `{"v":${value}}`));
    expect(printType(schema)).toBe(printType(parseSchema(`v ${type}`)));
  });

  test('gives the options that the sample needs', async () => {
    expect(await infer('{"d":"25/12/2020"}\n{"d":"01/02/2020"}')).toEqual({
      schema: parseSchema('d DATE'),
      options: { 'date-order': 'dmy' },
    });
  });

  test('leaves out the record in which a sample was cut, without a warning', async () => {
    const { schema } = await infer('[\n {"a": 1},\n {"a": 2, "b": {"c": 1}', { complete: false, logger: {} });
    expect(schema).toEqual(parseSchema('a BIGINT'));
  });

  test('warns of bad records, and fails if there are no others', async () => {
    const warnings = [];
    await infer('{"a":1}\n{b:2}\n', { logger: { warn: (message) => warnings.push(message) } });
    expect(warnings).toEqual([expect.stringMatching(/custom-lenient-json/)]);
    await expect(infer('a,b\n')).rejects.toThrow(/no whole JSON object.*"a,b"/);
  });
});
