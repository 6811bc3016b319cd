import { expect, test } from 'vitest';
import { containerOf, deserializer, hex, readContainer, record } from './support.ts';

const failure = record({ error: 'int' }, 'Failure');
const order = record({ id: 'int' }, 'Order');
const issue = { outcome: 'partial', code: 'no-columns', reason: expect.stringMatching(/"Failure".*"error"/) };
const withDefault = { field: { type: 'int', default: 5 } };

async function read(columns, bytes, options) {
  const result = { rows: [], issues: [] };
  const out = { collect: (row) => result.rows.push(row), report: (issue) => result.issues.push(issue) };
  (await deserializer(columns, options)).deserialize(bytes, out);
  return result;
}

test.each([
  ['id INT', hex('02'), { 'writer-schema': failure }, { id: null }],
  ['id INT', Buffer.from('{"error":1}'), { 'writer-schema': failure, encoding: 'json' }, { id: null }],
  ['id INT', hex('02'), { 'writer-schema': failure, 'avro-schema': record({ id: withDefault }) }, { id: 5 }],
  ['`Order` ROW<id INT>', hex('02 02'), { 'writer-schema': [order, failure] }, { Order: null }],
])(
  'a record with none of the columns gives its row, and is reported: case %#',
  async (columns, bytes, options, row) => {
    expect(await read(columns, bytes, options)).toMatchObject({ rows: [row], issues: [issue] });
  },
);

test.each([
  ['has no fields', 'id INT', hex('02'), { 'writer-schema': [order, record({})] }],
  ['lies inside the row', 'v ROW<id INT>', hex('02'), { 'writer-schema': record({ v: failure }) }],
  [
    "the reader's schema knows",
    'n INT',
    hex('02'),
    { 'writer-schema': order, 'avro-schema': record({ id: 'int', n: withDefault }) },
  ],
])('a record that %s is not', async (_, columns, bytes, options) => {
  expect(await read(columns, bytes, options)).toMatchObject({ rows: [{}], issues: [] });
});

test('in a file, only the records of that branch are', async () => {
  const file = containerOf([order, failure], [[4, hex('0002 0202 0004 0202')]]);
  expect(await readContainer('id INT', file)).toMatchObject({
    rows: [1, null, 2, null].map((id) => ({ id })),
    issues: [issue, issue],
  });
});
