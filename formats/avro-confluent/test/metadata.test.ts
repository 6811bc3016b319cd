import { beforeEach, expect, test } from 'vitest';
import { record } from '../../avro/test/support.ts';
import { startStandIn } from './stand-in-registry.ts';
import { formatAt, frame } from './support.ts';

const metadata = "id INT METADATA FROM 'value.schema-id', event STRING METADATA FROM 'value.schema-name'";
const [shipped, refunded] = ['Shipped', 'Refunded'].map((name) => record({ n: 'int' }, name, { namespace: 'shop' }));

let registry, format;
beforeEach(async () => {
  registry = await startStandIn();
  format = formatAt(registry.url);
});

test.each([
  { name: 'a record', schema: shipped, payload: '02', event: 'shop.Shipped' },
  { name: 'the branch of a union', schema: [shipped, refunded], payload: '02 02', event: 'shop.Refunded' },
  { name: 'a type with no name', schema: '"int"', payload: '02', event: null },
])('the id and the name of $name', async ({ schema, payload, event }) => {
  registry.add('"null"');
  expect(await format.decode(`n INT, ${metadata}`, frame(registry.add(schema), payload))).toEqual({
    n: 1,
    id: 2,
    event,
  });
});

test('a metadata column may have any name', async () => {
  const row = await format.decode(
    "n INT, __proto__ INT METADATA FROM 'value.schema-id'",
    frame(registry.add(shipped), '02'),
  );
  expect(JSON.stringify(row)).toBe('{"n":1,"__proto__":1}');
});

test('a record with none of the columns is reported each time', async () => {
  const deserializer = await format.deserializer('other INT');
  const message = frame(registry.add(shipped), '02');
  const seen = [];
  const out = { collect: (row) => seen.push(row), report: ({ code }) => seen.push(code) };
  for (let count = 0; count < 2; count++) await deserializer.deserialize(message, out);
  expect(seen).toEqual(['no-columns', { other: null }, 'no-columns', { other: null }]);
});
