import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../../../test/support/folder.ts';
import { parseLetter, printLetters } from '../src/dead-letters/layout.ts';
import { copy, logOptions, setUp } from './support.ts';

const linesOf = (file) => fs.readFileSync(file, 'utf8').split('\n').filter(Boolean);
const kept = (file) => linesOf(file).map((line) => `${parseLetter(line).outcome}: ${parseLetter(line).value}`);

async function withLetters(messages, file = path.join(temporaryFolder(), 'dead.jsonl')) {
  await (await setUp([messages], { 'dead-letter.path': file })).env.execute(copy);
  return file;
}

const mended = (file) => setUp([], { 'dead-letter.path': file, 'steps.mended': true });

describe('the layout', () => {
  test('is the documented one', async () => {
    const file = await withLetters(['1', 'bad'], path.join(temporaryFolder(), 'new', 'dead.jsonl'));
    expect(fs.readFileSync(file, 'utf8')).toBe(
      '{"version":1,"table":"a","outcome":"rejected","reason":"column \\"n\\": it is bad.","column":"n",' +
        '"source":{"topic":"log","offset":"1"},"value":"YmFk"}\n',
    );
  });

  test('keeps every byte of key, value and headers, and tells null from empty', () => {
    const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
    const headers = [everyByte, Buffer.alloc(0), null].map((value) => ({ key: 'h\n', value }));
    const letter = {
      outcome: 'partial',
      reason: 'r',
      source: {},
      value: everyByte.subarray(3),
      key: null,
      headers,
      timestamp: 5,
    };
    expect(parseLetter(String([...printLetters([letter], 't')][0]))).toMatchObject(letter);
  });
});

describe('the file', () => {
  test('is added to, also after half a line from a killed job', async () => {
    const file = await withLetters(['bad']);
    fs.appendFileSync(file, '{"version":1,"tab');
    await withLetters(['worse'], file);
    expect(linesOf(file).map((line) => line.endsWith('}'))).toEqual([true, false, true]);
  });

  test('is made anew when it is moved away under a running job', async () => {
    const file = path.join(temporaryFolder(), 'dead.jsonl');
    async function* batches() {
      yield ['bad'];
      fs.renameSync(file, `${file}.1`);
      yield ['worse'];
    }
    await (await setUp(batches(), { 'dead-letter.path': file })).env.execute(copy);
    expect([kept(`${file}.1`), kept(file)]).toEqual([['rejected: bad'], ['rejected: worse']]);
  });

  test('stops the job before it reads, if it cannot be written', async () => {
    const { env, log } = await setUp([['1']], { 'dead-letter.path': temporaryFolder() });
    await expect(env.execute(copy)).rejects.toMatchObject({
      name: 'OutageError',
      fix: expect.stringContaining('file'),
    });
    expect(log.calls).not.toContain('read');
  });

  test.runIf(fs.existsSync('/dev/full'))('fails the job before offsets move, if the disk is full', async () => {
    const { env, log } = await setUp([['1'], ['2', 'bad']], { 'dead-letter.path': '/dev/full' });
    await expect(env.execute(copy)).rejects.toThrow(/cannot write dead letters \(ENOSPC.*Free some space/);
    expect(log).toMatchObject({ committed: 1, durable: [1] });
  });
});

describe('a replay', () => {
  const messages = ['1', 'bad', '2 partial', 'worse', '3 bad'];

  test('delivers rejected records once, and keeps the others in order', async () => {
    const file = await withLetters(messages);
    const { env, log } = await mended(file);
    expect(await env.replay(copy)).toMatchObject([{ records: 3, clean: 2, rejected: 1, rows: 3, deadLetters: 2 }]);
    expect(kept(file)).toEqual(['partial: 2 partial', 'rejected: worse']);
    await env.replay(copy);
    expect(log.durable).toEqual([-1, 3, -1]);
    expect(fs.readdirSync(path.dirname(file))).toEqual(['dead.jsonl']);
  });

  test('takes partial records when asked', async () => {
    const { env, log } = await mended(await withLetters(messages));
    await env.replay(copy, { includePartial: true });
    expect(log.durable).toEqual([-1, 2, 3, -1]);
  });

  test('never calls a record rejected that has once given a row', async () => {
    const file = await withLetters(['bad partial'], path.join(temporaryFolder(), 'dead.jsonl'));
    await (await mended(file)).env.replay(copy);
    await (await setUp([], { 'dead-letter.path': file })).env.replay(copy, { includePartial: true });
    expect(kept(file)).toEqual(['partial: bad partial']);
  });

  test.each(['write', 'checkpoint'])('leaves the file as it was if the sink fails in %s', async (call) => {
    const file = await withLetters(messages);
    const before = fs.readFileSync(file);
    const { env, log } = await mended(file);
    log.faults[call] = new Error('down');
    await expect(env.replay(copy)).rejects.toThrow('down');
    expect(fs.readFileSync(file)).toEqual(before);
  });

  test('that stops early keeps what it has not reached', async () => {
    const file = await withLetters(Array.from({ length: 5000 }, (_, index) => `${index + 100} bad`));
    const { env, log } = await mended(file);
    await env.replay(`${copy} LIMIT 4`);
    expect(linesOf(file)).toHaveLength(4998);
    await env.replay(copy);
    expect(log.durable.filter((n) => n > 0)).toEqual(Array.from({ length: 5000 }, (_, index) => index + 100));
    expect(linesOf(file)).toEqual([]);
  });

  test('keeps what a running job adds meanwhile, and refuses a second replay', async () => {
    const file = await withLetters(['bad', 'worse']);
    const meanwhile = async () => {
      await withLetters(['5 worse'], file);
      await expect((await mended(file)).env.replay(copy)).rejects.toThrow('is replaying this file');
    };
    await (await mended(file)).env.replay(copy, { onBadRecord: meanwhile });
    expect(kept(file)).toEqual(['rejected: worse', 'rejected: 5 worse']);
  });

  test('leaves alone the lines that it cannot read, and says why', async () => {
    const file = await withLetters(['bad']);
    const [letter] = linesOf(file);
    const omitted = letter.replace('"YmFk"', 'null,"valueOmitted":true');
    const odd = [letter.slice(0, 30), letter.replace(':1,', ':2,'), letter.replace('YmFk', 'Ym!k'), '[]', omitted];
    fs.writeFileSync(file, `\ufeff${letter}\r\n\n${odd.join('\n')}`);
    const { env, log, messages: said } = await mended(file);
    await env.replay(copy);
    expect(log.durable).toEqual([-1]);
    expect(linesOf(file)).toEqual(odd);
    expect(said.join('\n')).toMatch(/line 3.*whole JSON[^]*line 4.*version 2[^]*line 5.*base64[^]*too large/);
  });

  test("leaves another table's letters to that table", async () => {
    const file = await withLetters(['bad']);
    const { env, log, messages: said } = await mended(file);
    await env.createTable({
      name: 'c',
      columns: 'n INT',
      options: { ...logOptions, 'dead-letter.path': file, 'steps.mended': true },
    });
    expect(await env.replay('INSERT INTO b SELECT * FROM c')).toMatchObject([{ records: 0 }]);
    expect(said).toEqual([expect.stringContaining('the letters of the table "a" stay')]);
    const job = `INSERT INTO b SELECT * FROM c; ${copy}`;
    expect(await env.replay(job, { table: 'c' })).toMatchObject([{ records: 0 }]);
    expect(await env.replay(job)).toMatchObject([{ records: 0 }, { records: 1 }]);
    expect(log.durable).toEqual([-1]);
  });

  test.each([
    { job: `${copy}; ${copy}`, error: 'several statements read the table "a"' },
    { job: 'INSERT INTO a SELECT * FROM b', error: 'no statement reads a table with dead letters' },
    { job: copy, error: /none\.jsonl: there is no such file/ },
  ])('says what is wrong with: $job', async ({ job, error }) => {
    const { env } = await mended(path.join(temporaryFolder(), 'none.jsonl'));
    await expect(env.replay(job)).rejects.toThrow(error);
  });
});
