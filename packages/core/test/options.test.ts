import { expect, test } from 'vitest';
import { echoFormat, firstRow, registryOf } from './fixtures.ts';

async function parsed(spec, text) {
  const registry = registryOf(echoFormat({ options: { x: { doc: 'An option.', ...spec } } }));
  return (await firstRow(registry, { format: 'echo', 'echo.x': text })).options.x;
}

test.each([
  [{ type: 'boolean' }, 'TRUE', true],
  [{ type: 'boolean', default: true }, false, false],
  [{ type: 'integer', min: 0 }, ' 12 ', 12],
  [{ type: 'number' }, '0.5', 0.5],
  [{ type: 'char' }, '\\t', '\t'],
  [{ type: 'char' }, '\\u0001', '\u0001'],
  [{ type: 'char' }, '\\', '\\'],
  [{ type: 'duration' }, '5 min', 300_000],
  [{ type: 'duration' }, '250', 250],
  [{ type: 'size' }, '1.5kb', 1536],
  [{ type: 'size', default: '1 MiB' }, undefined, 2 ** 20],
  [{ type: 'choice', values: ['SQL', 'ISO-8601'] }, 'iso-8601', 'ISO-8601'],
  [{ type: 'list' }, 'a; b;', ['a', 'b']],
  [{ type: 'list' }, 'a,b', ['a,b']],
  [{ type: 'list', values: ['a', 'b'] }, 'b, a', ['b', 'a']],
  [{ type: 'map' }, 'a:1, b:x:y', { a: '1', b: 'x:y' }],
  [{ type: 'map' }, undefined, {}],
  [{ type: 'string' }, undefined, undefined],
])('an option of %j reads %j', async (spec, text, value) => {
  expect(await parsed(spec, text)).toEqual(value);
});

test.each([
  [{ type: 'boolean' }, 'yes', `'echo.x' must be true or false, not "yes"`],
  [{ type: 'integer', min: 1 }, '0', 'an integer from 1'],
  [{ type: 'integer' }, '1.5', 'an integer'],
  [{ type: 'integer' }, '', 'an integer'],
  [{ type: 'char' }, ';;', 'one character'],
  [{ type: 'duration' }, '5 parsecs', 'a duration'],
  [{ type: 'list', values: ['a'] }, 'a;b', 'of a'],
  [{ type: 'string', required: true }, undefined, "needs the option 'echo.x'. An option."],
  [{ type: 'string' }, {}, 'is not text'],
])('an option of %j refuses %j', async (spec, text, message) => {
  await expect(parsed(spec, text)).rejects.toThrow(message);
});

test('a wrong secret is not shown', async () => {
  await expect(parsed({ type: 'integer', secret: true }, 'hunter2')).rejects.toThrow(/^'echo.x' must be an integer\.$/);
});

const options = { mode: { type: 'string', doc: '', aliases: ['old-mode'] }, tags: { type: 'map', doc: '' } };
const registry = registryOf(echoFormat({ options, optionPrefixes: ['base'] }));

test.each([
  { 'format.type': 'echo', 'format.mode': 'a' },
  { format: 'echo', 'echo.mode': 'a' },
  { 'value.format': 'echo', 'value.echo.mode': 'a' },
  { 'value.format.type': 'echo', 'value.format.old-mode': 'a' },
  { 'value.format': 'echo', format: 'echo', 'echo.mode': 'a', 'format.mode': 'a' },
  { format: 'echo', 'base.mode': 'a' },
])('the factory sees a bare key for %j', async (given) => {
  expect((await firstRow(registry, given)).options).toEqual({ mode: 'a', tags: {} });
});

test('a map takes every key below it as data', async () => {
  const row = await firstRow(registry, { format: 'echo', 'echo.tags.a.b': '1', 'echo.tags.__proto__': '2' });
  expect(Object.entries(row.options.tags)).toEqual([
    ['a.b', '1'],
    ['__proto__', '2'],
  ]);
});

test.each([
  [{ format: 'echo', 'echo.mod': 'a' }, "Did you mean 'echo.mode'? Options: echo.mode, echo.tags.*."],
  [{ format: 'echo', 'format.constructor': 'a' }, "has no option 'format.constructor'"],
  [{ format: 'echo', mode: 'a' }, 'echo.mode'],
  [{ format: 'echo', 'echo.mode': 'a', 'format.old-mode': 'b' }, 'their values differ'],
  [{ format: 'echo', 'format.type': 'other' }, 'their values differ'],
  [{}, "Set 'format.type' to one of: echo."],
])('%j is refused', async (given, message) => {
  await expect(firstRow(registry, given)).rejects.toThrow(message);
});
