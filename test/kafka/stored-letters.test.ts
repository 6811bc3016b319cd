import { expect, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { MENDED_ORDERS, REPLAYED_ORDERS, storedText } from '../support/stored.ts';
import { asGiven, readAll, text, wholeRecords, writeAll } from './support/records.ts';
import { kafkaTable, newEnvironment } from './support/tables.ts';
import { useTopics } from './support/topics.ts';

describeJvm('a dead-letter topic of version 1', () => {
  const topics = useTopics();

  test('gives back its records, with their keys, headers and places', async () => {
    const sample = JSON.parse(storedText('dead-letter-topic-1.json'));
    const [dead, output] = await Promise.all([topics.create(), topics.create()]);
    const records = sample.map(({ key, value, headers }) => ({
      key: key && Buffer.from(key, 'base64'),
      value: value && Buffer.from(value, 'base64'),
      headers: headers.map(([name, content]) => ({ key: name, value: content })),
    }));
    await writeAll({ topic: dead }, records, { serializer: asGiven });

    const { columns, options, sinkColumns } = MENDED_ORDERS;
    const { environment } = await newEnvironment();
    await environment.replay(
      `${kafkaTable('orders', columns, { ...options, topic: 'stored.orders', 'dead-letter.topic': dead })}
      ${kafkaTable('out', sinkColumns, { topic: output })} INSERT INTO out SELECT * FROM orders`,
      { includePartial: true },
    );
    expect((await readAll({ topic: output })).map((row) => JSON.parse(row))).toEqual(REPLAYED_ORDERS);

    const [hopeless, omitted] = (await readAll({ topic: dead }, { deserializer: wholeRecords }))
      .slice(sample.length)
      .map(({ value, headers }) => ({
        value: value && Buffer.from(value).toString('base64'),
        ...Object.fromEntries(headers.map((header) => [header.key, text(header.value)])),
      }));
    const asStored = ({ value, headers }) => ({ value, ...Object.fromEntries(headers) });
    expect(hopeless).toMatchObject({ ...asStored(sample[1]), 'rowcast.reason': expect.any(String) });
    expect(omitted).toMatchObject(asStored(sample[3]));
  });
});
