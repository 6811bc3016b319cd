import { describe, expect, test } from 'vitest';
import { fileTable } from '../support/file-table.mjs';
import { careless, collected, format, sampleRegistry } from '../support/sample-formats.ts';
import { all, environmentWith } from './support/jobs.ts';

async function readCareless(columns, message, options) {
  const { registry } = await sampleRegistry();
  return collected(await registry.createDeserializer(columns, { format: 'careless', ...options }), message);
}

describe("a stranger's rows", () => {
  test.each([
    ['n INT', '{"n":"abc"}', 'n'],
    ['n INT', '{"n":1.5}', 'n'],
    ['n INT NOT NULL', '{}', 'n'],
    ['r ROW<days ARRAY<DATE>>', '{"r":{"days":["2024-01-01","soon"]}}', 'r.days[2]'],
    ['m MAP<STRING, BOOLEAN>', '{"m":{"a":1}}', "m['a']"],
  ])('%s refuses %s', async (columns, message, column) => {
    await expect(readCareless(columns, message)).rejects.toMatchObject({ name: 'DataError', column });
  });

  test('pass unchanged if a serializer would take them', async () => {
    const row = { big: 1, price: 2.5, at: '2024-03-09 16:00:00', m: { a: 1 }, extra: true };
    const columns = 'big BIGINT, price DECIMAL(4,2), `at` TIMESTAMP(3), m MAP<STRING, INT>, absent STRING';
    expect(await readCareless(columns, JSON.stringify(row))).toStrictEqual([[row]]);
  });

  test('are held to the budget of values', async () => {
    const message = JSON.stringify({ a: Array(200).fill({}) });
    const options = { 'limit.record-values': 1000 };
    await expect(readCareless('a ARRAY<ROW<x INT>>', message, options)).rejects.toThrow("'limit.record-values'");
  });

  test('are not checked if their factory calls them exact', async () => {
    const { registry } = await sampleRegistry({ ...careless, identifier: 'trusted', exactRows: true });
    const reader = await registry.createDeserializer('n INT', { format: 'trusted' });
    expect(await collected(reader, '{"n":"abc"}')).toEqual([[{ n: 'abc' }]]);
  });

  const wholeFile = format('whole-file', {
    createDeserializer: careless.createDeserializer,
    files: {
      createReader() {
        let line;
        return {
          read(chunk, out) {
            for (line of String(chunk).split('\n')) {
              for (const row of JSON.parse(line)) out.collect(row);
              out.endRecord();
            }
          },
          end() {},
          currentRecord: () => ({ bytes: Buffer.from(line), byteOffset: 0, byteLength: 0 }),
        };
      },
    },
  });
  const waiting = format('waiting', {
    createDeserializer: () => ({
      async deserialize(bytes, out) {
        for (const row of await JSON.parse(String(bytes))) out.collect(row);
      },
    }),
  });

  test.each(['whole-file', 'waiting'])('cost just their own record in %s', async (name) => {
    const { env } = await environmentWith({ in: '[{"n":1}]\n[{"n":2},{"n":"x"}]\n[{"n":3}]' }, wholeFile, waiting);
    const bad = [];
    const rows = env.query(`${fileTable('t', 'n INT', 'in', name, { 'on-error': 'skip' })} SELECT * FROM t`, {
      onBadRecord: ({ value }) => void bad.push(String(value)),
    });
    expect(await all(rows)).toEqual([{ n: 1 }, { n: 3 }]);
    expect(bad).toEqual(['[{"n":2},{"n":"x"}]']);
  });
});

describe('losses without a table', () => {
  const issues = (registry) =>
    registry.metrics
      .snapshot()
      .flatMap(({ name, labels, value }) => (name === 'issues_total' ? [[labels.outcome, value]] : []));

  test('reach the logger and the metrics if the collector has no report', async () => {
    const { registry, warnings } = await sampleRegistry();
    const lenient = await registry.createDeserializer('n INT, m INT', { format: 'custom-lenient-json' });
    for (const message of ['{"n":1,}', '{"n":1,"m":"x"}', ...Array(9).fill('<html>')])
      await collected(lenient, message);
    expect(warnings).toEqual([
      expect.stringMatching(/^partial record: column "m"/),
      ...Array(4).fill(expect.stringMatching(/^rejected record: /)),
      expect.stringContaining('counted in the metrics'),
    ]);
    expect(issues(registry)).toEqual([
      ['repaired', 1],
      ['partial', 1],
      ['rejected', 9],
    ]);
  });

  test('go to report alone if there is one', async () => {
    const { registry, warnings } = await sampleRegistry();
    const lenient = await registry.createDeserializer('n INT', { format: 'custom-lenient-json' });
    const reported = [];
    lenient.deserialize(Buffer.from('<html>'), { collect() {}, report: ({ outcome }) => reported.push(outcome) });
    expect({ reported, warnings, counted: issues(registry) }).toEqual({
      reported: ['rejected'],
      warnings: [],
      counted: [],
    });
  });
});
