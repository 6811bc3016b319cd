import fs from 'node:fs';
import path from 'node:path';
import { compileQuery, parseScript } from '@rowcast/sql';
import { printType } from 'rowcast';
import { beforeAll, describe, expect, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { temporaryFolder } from '../support/folder.ts';
import { ours, useFlink } from './support/engines.ts';
import { expressionGroups, flinkFunctions, functions, ordersTable, queries } from './support/query-cases.ts';

/** Names and types in one spelling. NOT NULL is left out: Flink's optimiser adds it wherever it can prove it. */
const describeColumn = (name, type) => `${name} ${type.replaceAll(' NOT NULL', '').replaceAll('`', '')}`;

async function ourAnswer(query) {
  const [{ table }, statement] = parseScript(`${ordersTable}; ${query}`);
  const source = { name: table.name, columns: table.columns, metadata: [] };
  const { type } = compileQuery({ query: statement, source, functions });
  const columns = type.fields.map((field) => describeColumn(field.name, printType(field.type)));
  return { columns, rows: await ours.query([ordersTable, query], functions) };
}

describeJvm("queries give Flink's names, types and values", () => {
  const flink = useFlink();

  async function flinkAnswer(query) {
    const { columns, rows } = await flink.sql(ordersTable, ...flinkFunctions, query);
    expect(rows).not.toEqual([]);
    return { columns: columns.map(({ name, type }) => describeColumn(name, type)), rows };
  }

  describe.each(Object.entries(expressionGroups))('%s', (_group, expressions) => {
    const items = expressions.map((expression, index) => ({ expression, index, item: `${expression} AS c${index}` }));
    let answer;
    beforeAll(async () => {
      answer = await flinkAnswer(`SELECT ${items.map(({ item }) => item).join(', ')} FROM orders`);
    });

    test.each(items)('$expression', async ({ item, index }) => {
      expect(await ourAnswer(`SELECT ${item} FROM orders`)).toStrictEqual({
        columns: [answer.columns[index]],
        rows: answer.rows.map((row) => ({ [`c${index}`]: row[`c${index}`] })),
      });
    });
  });

  test.each(queries)('%s', async (query) => {
    expect(await ourAnswer(query)).toStrictEqual(await flinkAnswer(query));
  });

  test('INSERT INTO with a column list reorders, widens, and leaves the rest NULL', async () => {
    async function writtenBy(engine) {
      const folder = temporaryFolder();
      const sink = `CREATE TABLE sink (a BIGINT, b STRING, c DECIMAL(12, 3), d DOUBLE, e INT)
        WITH ('connector' = 'filesystem', 'path' = '${folder}', 'format' = 'json')`;
      await engine.execute([ordersTable, sink, 'INSERT INTO sink (c, a, d, b) SELECT price, i, sm, name FROM orders']);
      return fs.readdirSync(folder).map((file) => fs.readFileSync(path.join(folder, file), 'utf8'));
    }
    const expected = await writtenBy(flink);
    expect(expected[0]).toContain('{"a":7,"b":"red green","c":19.99,"d":300.0,"e":null}\n');
    expect(await writtenBy(ours)).toEqual(expected);
  });
});
