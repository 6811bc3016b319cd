import { OutageError } from '@rowcast/core';
import { describe, expect, test } from 'vitest';
import { copy, numbersOf, setUp } from './support.ts';

describe('outcomes', () => {
  test.each([
    { message: '1', outcome: 'clean', rows: [1] },
    { message: '1 2', outcome: 'clean', rows: [1, 2] },
    { message: '', outcome: 'empty', rows: [] },
    { message: 'repaired 1', outcome: 'repaired', rows: [1] },
    { message: 'repaired partial 1', outcome: 'partial', rows: [1] },
    { message: '1 rejected', outcome: 'partial', rows: [1] },
    { message: 'rejected', outcome: 'rejected', rows: [] },
    { message: 'partial', outcome: 'rejected', rows: [] },
    { message: '1 repaired bad', outcome: 'rejected', rows: [] },
    { message: '1 plain', outcome: 'rejected', rows: [] },
  ])('"$message" is $outcome, and leaves its neighbours alone', async ({ message, outcome, rows }) => {
    const read = (await setUp([['7', message, '8']], { 'on-error': 'skip' })).a.rows();
    expect(await numbersOf(read)).toEqual([7, ...rows, 8]);
    expect(read.counts).toMatchObject({ records: 3, clean: 2, [outcome]: outcome === 'clean' ? 3 : 1 });

    const { env, log } = await setUp([['7', message, '8']], { 'on-error': 'skip' });
    expect(await env.execute(copy)).toEqual([read.counts]);
    expect(log.durable).toEqual([7, ...rows, 8]);
  });

  test('codes are counted once a record, and reach the metrics', async () => {
    const { env, registry } = await setUp([['repaired repaired 1'], ['repaired partial 2', 'rejected']]);
    const [counts] = await env.execute(copy);
    expect(counts.repairs).toEqual({ 'was-repaired': 2 });
    expect(counts.faults).toEqual({ 'was-partial': 1, 'was-rejected': 1 });
    const samples = registry.metrics
      .snapshot()
      .map(({ name, labels, value }) => `${name} ${Object.values(labels)} ${value}`);
    expect(samples).toEqual(
      expect.arrayContaining(['records_total a,partial 1', 'rows_total a 2', 'repairs_total a,was-repaired 2']),
    );
  });

  test('a row that the sink refuses takes the whole record with it', async () => {
    const { env, log } = await setUp([['1', '2 13', '3']], { 'on-error': 'skip' });
    const bad = [];
    await env.execute(copy, { onBadRecord: (record) => bad.push(record) });
    expect(log.durable).toEqual([1, 3]);
    expect(bad).toMatchObject([
      { outcome: 'rejected', column: 'n', source: { offset: '1' }, value: Buffer.from('2 13') },
    ]);
  });

  test('only the first few bad records are shown', async () => {
    const { env, messages } = await setUp([Array(50).fill('rejected')]);
    await env.execute(copy);
    expect(messages).toHaveLength(6);
    expect(messages[0]).toBe('rejected record: topic log, offset 0: it was rejected.');
  });
});

describe('a failure', () => {
  test('delivers the rows before the bad record, and commits nothing past it', async () => {
    const { env, log } = await setUp([['1'], ['2', '3 bad', '4'], ['5']]);
    await expect(env.execute(copy)).rejects.toMatchObject({
      name: 'DataError',
      message: 'topic log, offset 2, column "n": it is bad.',
    });
    expect(log).toMatchObject({ durable: [1, 2], committed: 2 });
    expect(log.calls).not.toContain('finish');
  });

  test('commits nothing if the sink can only be whole', async () => {
    const { env, log, messages } = await setUp([['1'], ['bad']]);
    log.atomic = true;
    await expect(env.execute(copy)).rejects.toThrow('it is bad');
    expect(log).toMatchObject({ durable: [], committed: 0 });
    expect(messages).toEqual(['the unfinished output of b is discarded']);
  });

  test.each([
    ['bug', /offset 1: TypeError: x is not a function\. This is a bug/],
    ['outage', /the registry is down/],
  ])('%s is no bad data, even with skip', async (message, error) => {
    const { env, log } = await setUp([['1', message, '2']], { 'on-error': 'skip' });
    const bad = [];
    await expect(env.execute(copy, { onBadRecord: (record) => bad.push(record) })).rejects.toThrow(error);
    expect({ bad, ...log }).toMatchObject({ bad: [], durable: [1], committed: 1 });
  });

  test.each(['open', 'read', 'write', 'checkpoint'])('in %s commits nothing and closes both ends', async (call) => {
    const { env, log } = await setUp([['1']]);
    log.faults = { [call]: new OutageError({ reason: 'down' }), 'close sink': new Error('a later fault') };
    await expect(env.execute(copy)).rejects.toThrow('down');
    expect(log.committed).toBe(0);
    expect(log.calls.slice(-2)).toEqual(['close sink', 'close source']);
  });

  test('comes at once for statements that a stream would keep from ever running', async () => {
    const { env, log } = await setUp([['1']]);
    log.bounded = false;
    await expect(env.execute(`${copy}; ${copy}`)).rejects.toThrow('would never run');
    expect(log.calls).not.toContain('open');
  });

  test('comes at once for statements that would take records from each other', async () => {
    const { env, log } = await setUp([['1']]);
    expect(await env.execute(`${copy}; ${copy}`)).toHaveLength(2);
    log.bookmark = 'one group';
    await expect(env.execute(`${copy}; ${copy}`)).rejects.toThrow('from one stored position');
    expect(await env.execute(copy)).toHaveLength(1);
  });

  test('in a later statement is found before the first one runs', async () => {
    const { env, log } = await setUp([['1']]);
    await expect(env.execute(`${copy}; SELECT * FROM a`)).rejects.toThrow('query()');
    expect(log.calls).not.toContain('open');
  });
});

describe('offsets', () => {
  test('move after the sink, and the next batch is read only then', async () => {
    const { env, log } = await setUp([['1'], ['2']]);
    await env.execute(copy);
    const batch = 'read, write, checkpoint, commit';
    expect(log.calls.join(', ')).toBe(`open, ${batch}, ${batch}, finish, commit, close sink, close source`);
  });

  test('move only when the caller comes back for more', async () => {
    const { a, log } = await setUp([
      ['1', '2'],
      ['3', '4'],
    ]);
    const seen = [];
    for await (const { n } of a.rows()) {
      seen.push([n, log.committed]);
      if (n === 4) break;
    }
    expect(seen.join(' ')).toBe('1,0 2,0 3,2 4,2');
    expect(log.committed).toBe(2);
    expect(log.calls.at(-1)).toBe('close source');
  });

  test.each([
    { limit: 0, rows: [], committed: 0 },
    { limit: 1, rows: [1], committed: 1 },
    { limit: 2, rows: [1, 2], committed: 1 },
    { limit: 3, rows: [1, 2, 3], committed: 2 },
  ])('LIMIT $limit ends an unbounded read, and commits only whole records', async ({ limit, rows, committed }) => {
    const { env, log } = await setUp([['1', '2 3', 'bad']]);
    log.bounded = false;
    expect(await numbersOf(env.query(`SELECT * FROM a LIMIT ${limit}`))).toEqual(rows);
    expect(log.committed).toBe(committed);
  });
});

describe('an abort', () => {
  async function readAndAbort(bounded) {
    const { a, log } = await setUp([['1', '2'], ['3']]);
    log.bounded = bounded;
    const controller = new AbortController();
    const seen = [];
    try {
      for await (const { n } of a.rows({ signal: controller.signal })) {
        seen.push(n);
        controller.abort();
      }
    } catch ({ name }) {
      seen.push(name);
    }
    return [seen, log.committed];
  }

  test('drains, commits and ends a stream', async () => expect(await readAndAbort(false)).toEqual([[1, 2], 2]));

  test('does not pass off a bounded job as complete', async () =>
    expect(await readAndAbort(true)).toEqual([[1, 2, 'AbortError'], 2]));
});

describe('on-error.max-ratio', () => {
  const messages = (good, bad) => [...Array(good).fill('1'), ...Array(bad).fill('rejected')];
  const limited = { 'on-error.max-ratio': 0.1 };

  test('lets a bad start pass if the whole is good', async () => {
    const { env } = await setUp([messages(0, 50), messages(450, 0)], limited);
    expect(await env.execute(copy)).toMatchObject([{ records: 500, rejected: 50 }]);
  });

  test('judges a short input at its end, without its empty records', async () => {
    const { env, log } = await setUp([messages(8, 1), Array(20).fill('')], limited);
    await expect(env.execute(copy)).rejects.toThrow('1 of 9 records');
    expect(log.calls).not.toContain('finish');
  });

  test('stops a long input early', async () => {
    const { env } = await setUp([messages(0, 5000)], limited);
    await expect(env.execute(copy)).rejects.toThrow('101 of 101 records');
  });

  test('sees a stream go bad after a long healthy past', async () => {
    const { env, log } = await setUp([messages(100_000, 2000)], limited);
    log.bounded = false;
    await expect(env.execute(copy)).rejects.toThrow('1001 of 10000 records');
  });
});
