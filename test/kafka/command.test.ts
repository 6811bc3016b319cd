import { expect, inject, test } from 'vitest';
import { startRowcast } from '../e2e/running-command.ts';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { freePorts } from '../jvm/java-process.mjs';
import { rowcast } from '../support/command.ts';
import { usageFlags, usageIn } from '../support/usage.mjs';
import { asGiven, readAll, writeAll } from './support/records.ts';
import { kafkaTable } from './support/tables.ts';
import { range, uniqueName, until, useTopics } from './support/topics.ts';

describeJvm('the command on Kafka', () => {
  const topics = useTopics();
  const ids = (count) => range(0, count).map((id) => `{"id":${id}}`);
  const unbounded = { 'scan.bounded.mode': 'unbounded' };

  test.each([
    ['SIGINT', 'at-least-once'],
    ['SIGTERM', 'exactly-once'],
  ])('%s drains, commits and leaves the group, %s', async (signal, guarantee) => {
    const [input, output, group] = [await topics.create({ messages: ids(100) }), await topics.create(), uniqueName()];
    const source = kafkaTable('a', 'id INT', { topic: input, 'properties.group.id': group, ...unbounded });
    // With this interval, only the signal can lead to a commit.
    const guarded = {
      'sink.delivery-guarantee': guarantee,
      'sink.transactional-id-prefix': 'p',
      'sink.checkpoint-interval': '10 min',
      'properties.transaction.timeout.ms': 800_000,
    };
    const job = startRowcast([
      'run',
      '-e',
      `${source}${kafkaTable('b', 'id INT', { topic: output, ...guarded })} INSERT INTO b SELECT * FROM a`,
    ]);
    await until(async () =>
      expect(await readAll({ topic: output, 'properties.isolation.level': 'read_uncommitted' })).toHaveLength(100),
    );
    expect((await topics.committed(group, input))[0]).toBeLessThan(1);
    job.child.kill(signal);
    expect(await job.ended, job.printed.stderr).toBe(0);
    await until(async () => expect(await topics.committed(group, input)).toEqual([100]));
    await until(async () => expect(await readAll({ topic: output })).toEqual(ids(100)));
    expect(await topics.memberCount(group)).toBe(0);
  });

  test('--metrics-port serves records, lag and commits', async () => {
    const topic = await topics.create({ messages: [...ids(3), 'broken'] });
    const table = kafkaTable('t', 'id INT', {
      topic,
      'properties.group.id': uniqueName(),
      'on-error': 'skip',
      ...unbounded,
    });
    const [port] = await freePorts([0]);
    const job = startRowcast(['run', '--metrics-port', String(port), '-e', `${table} SELECT * FROM t`]);
    await job.until('stderr', /metrics are at/);
    await until(async () => {
      const page = await (await fetch(`http://127.0.0.1:${port}/metrics`)).text();
      expect(page).toMatch(/records_total\{.*"clean".*\} 3\n/);
      expect(page).toMatch(/records_total\{.*"rejected".*\} 1\n/);
      expect(page).toMatch(new RegExp(`kafka_consumer_lag\\{.*${topic}.*\\} 0\n`));
      expect(page).toMatch(/kafka_commits_total\{.*"succeeded".*\} [1-9]/);
      expect(page).toMatch(/kafka_commits_total\{.*"failed".*\} 0\n/);
    });
  });

  test('infer prints a table for a topic, which runs as it is', async () => {
    const topic = await topics.create({
      messages: ['{"id":9007199254740993}', { value: null }, '{"id":2,"zip":"01234"}'],
    });
    const inferred = rowcast([
      'infer',
      '--topic',
      topic,
      '--bootstrap-servers',
      inject('bootstrapServers'),
      '--table',
      't',
    ]);
    expect(inferred.status, inferred.stderr).toBe(0);
    expect(rowcast(['run', '-e', `${inferred.stdout} SELECT * FROM t LIMIT 2`]).lines).toEqual([
      '{"id":9007199254740993,"zip":null}',
      '{"id":2,"zip":"01234"}',
    ]);
  });

  test('infer prints no table whose key columns it does not know', async () => {
    const origin = [
      '--topic',
      await topics.create({ messages: ids(1) }),
      '--bootstrap-servers',
      inject('bootstrapServers'),
    ];
    const infer = (column) => rowcast(['infer', ...origin, '--set', 'key.format=raw', '--set', `key.fields=${column}`]);
    expect(infer('id').status).toBe(0);
    expect(infer('k')).toMatchObject({ status: 2, stderr: expect.stringContaining('keys are not sampled') });
  });

  test('replay takes a mended format from --set', async () => {
    const [topic, dead] = [await topics.create({ messages: ["{'id':1}"] }), await topics.create()];
    const job = ['-e', `${kafkaTable('t', 'id INT', { topic, 'dead-letter.topic': dead })} SELECT * FROM t`];
    expect(rowcast(['run', ...job])).toMatchObject({ status: 0, lines: [] });
    expect(rowcast(['replay', ...job, '--set', 't.format.type=custom-lenient-json'])).toMatchObject({
      status: 0,
      lines: ['{"id":1}'],
    });
  });

  test('a batch that would decompress past the limit is refused without being decompressed', async () => {
    const topic = await topics.create();
    const options = { topic, 'properties.compression.type': 'zstd', 'properties.max.request.size': 2 ** 30 };
    await writeAll(options, [{ value: Buffer.alloc(200 * 2 ** 20) }, { value: '{"id":1}' }], { serializer: asGiven });
    const job = `${kafkaTable('t', 'id INT', { topic, 'on-error': 'skip' })} SELECT * FROM t`;
    const { lines, stderr } = rowcast(['run', '-e', job], { nodeFlags: ['--max-old-space-size=256', ...usageFlags] });
    expect(lines).toEqual(['{"id":1}']);
    expect(stderr).toMatch(/offset 0.*limit\.decompressed-size/);
    expect(usageIn(stderr).peakMiB).toBeLessThan(150);
  });

  test('an unreachable broker gets one plain line and no password, and check does not connect', async () => {
    const [port] = await freePorts([0]);
    const table = kafkaTable('t', 'id INT', {
      topic: 't',
      'properties.bootstrap.servers': `127.0.0.1:${port}`,
      'properties.security.protocol': 'SASL_PLAINTEXT',
      'properties.sasl.mechanism': 'PLAIN',
      'properties.sasl.jaas.config': 'PlainLoginModule required username="u" password="hunter2";',
    });
    expect(rowcast(['check', '-e', `${table} SELECT * FROM t`]).status).toBe(0);
    const { status, stderr } = rowcast(['run', '-e', `${table} SELECT * FROM t`]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/cannot reach Kafka: no connection to 127\.0\.0\.1:\d+, as nothing listens there\./);
    expect(stderr).not.toMatch(/hunter2|\n\s+at /);
  });
});
