import { expect, onTestFinished } from 'vitest';
import { collect, readAll } from './records.ts';
import { kafkaTable, newEnvironment } from './tables.ts';
import { range, uniqueName, until, useTopics } from './topics.ts';

export const UNBOUNDED = { 'scan.bounded.mode': 'unbounded' };
export const jsonIds = (from, to) => range(from, to).map((id) => `{"id":${id}}`);

/** Runs until `stop`, or until the test ends. `work` is given an environment and the options of a run. */
export async function inBackground(work) {
  const { environment, ...log } = await newEnvironment();
  const controller = new AbortController();
  const ended = work(environment, { signal: controller.signal });
  ended.catch(() => {});
  const stop = () => (controller.abort(), ended);
  onTestFinished(() => stop().catch(() => {}));
  const untilAssigned = (times = 1) =>
    until(() => expect(log.debugs.filter((line) => line.includes('reading ')).length).toBeGreaterThanOrEqual(times));
  return { ...log, ended, stop, untilAssigned };
}

/** A job that copies ids from one topic to another, and ways to query its source table. */
export async function copyJob({ guarantee = 'at-least-once', partitions = 1, source = {} } = {}) {
  const topics = useTopics();
  const [input, output, group] = [
    ...(await Promise.all([topics.create({ partitions }), topics.create()])),
    uniqueName(),
  ];
  const table = (options) =>
    kafkaTable('a', 'id INT', {
      topic: input,
      'properties.group.id': group,
      'properties.heartbeat.interval.ms': 50,
      'properties.auto.commit.interval.ms': 20,
      ...source,
      ...options,
    });
  const sink = kafkaTable('b', 'id INT', {
    topic: output,
    'sink.delivery-guarantee': guarantee,
    'sink.transactional-id-prefix': 'p',
    'sink.checkpoint-interval': '50 ms',
  });
  const script = (options) => `${table(options)}${sink} INSERT INTO b SELECT * FROM a;`;
  let fed = 0;

  return {
    input,
    output,
    group,
    table,
    script,
    /** Adds the next ids to the partitions in turn. */
    feed: (count) =>
      topics.send(
        input,
        jsonIds(fed, (fed += count)).map((value, index) => ({ value, partition: index % partitions })),
      ),
    committed: () => topics.committed(group, input),
    copied: async () => (await readAll({ topic: output })).map((value) => JSON.parse(value).id).sort((a, b) => a - b),

    /** Runs the job to the present end, and resolves to its warnings. */
    async run(options) {
      const { environment, warnings } = await newEnvironment();
      await environment.execute(script(options));
      return warnings;
    },
    start: (options, runOptions) =>
      inBackground((environment, run) =>
        environment.execute(script({ ...UNBOUNDED, ...options }), { ...run, ...runOptions }),
      ),

    async select(limit, options) {
      const { environment, warnings } = await newEnvironment();
      const rows = await collect(environment.query(`${table(options)} SELECT * FROM a LIMIT ${limit}`));
      return { ids: rows.map(({ id }) => id), warnings };
    },
    /** Follows the source table with the library's `rows()`. */
    async follow(options) {
      const ids = [];
      const running = await inBackground(async (environment, run) => {
        await environment.execute(table({ ...UNBOUNDED, ...options }));
        for await (const { id } of environment.table('a').rows(run)) ids.push(id);
      });
      return { ...running, ids };
    },
  };
}
