import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { createSink, namesIn, read, temporaryFolder, textFormat, write, writeFiles } from './support.ts';

const textOf = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');
const valuesAt = async (folder, name) => (await read(folder, { path: name })).values;
const overwrite = { 'sink.overwrite': 'true' };
const unbounded = { job: { bounded: false } };

/** Frames each file as `<`, its groups of records, `>`. */
const framedFormat = {
  ...textFormat,
  files: {
    createWriter: () => ({
      header: () => Buffer.from('<'),
      serialize: ({ v }) => Buffer.from(v),
      frame: (records) => Buffer.concat(records),
      footer: () => Buffer.from('>'),
    }),
  },
};

describe('a file', () => {
  test('is hidden until it is complete', async () => {
    const folder = temporaryFolder();
    const { sink, put } = await createSink(folder, { path: 'out.txt' });
    expect(namesIn(folder)).toEqual([]);
    await sink.open();
    await put('a', 'b');
    expect(await sink.checkpoint(true)).toBe(false);
    expect(namesIn(folder)).toEqual([expect.stringMatching(/^\.out\.txt\.inprogress\./)]);
    await sink.finish();
    await sink.close();
    expect(namesIn(folder)).toEqual(['out.txt']);
    expect(textOf(folder, 'out.txt')).toBe('a\nb\n');
  });

  test('stays as it was if the job fails', async () => {
    const folder = temporaryFolder({ 'out.txt': 'old' });
    const { sink, put } = await createSink(folder, { path: 'out.txt', ...overwrite });
    await sink.open();
    await put('a');
    await sink.close();
    expect(namesIn(folder)).toEqual(['out.txt']);
    expect(textOf(folder, 'out.txt')).toBe('old');
  });

  test.each(['out.txt', 'out'])('named %s is replaced only when told to, and stays private', async (name) => {
    const folder = temporaryFolder({ [name]: 'old' });
    fs.chmodSync(path.join(folder, name), 0o600);
    await expect(write(folder, { path: name }, ['a'])).rejects.toThrow(/exists already.*'sink\.overwrite'/);
    expect(textOf(folder, name)).toBe('old');
    await write(folder, { path: name, ...overwrite }, ['a']);
    expect(textOf(folder, name)).toBe('a\n');
    expect(fs.statSync(path.join(folder, name)).mode & 0o777).toBe(0o600);
  });

  test("is replaced under a legacy table's write mode", async () => {
    const folder = temporaryFolder({ 'out.txt': 'old' });
    const legacy = { 'connector.path': 'out.txt', 'format.num-files': '1' };
    await expect(write(folder, { ...legacy, 'format.write-mode': 'NO_OVERWRITE' }, ['a'])).rejects.toThrow(/exists/);
    await write(folder, { ...legacy, 'format.write-mode': 'overwrite' }, ['a']);
    expect(textOf(folder, 'out.txt')).toBe('a\n');
  });

  test('that appears while the job runs is kept', async () => {
    const folder = temporaryFolder();
    const { sink } = await createSink(folder, { path: 'out.txt' });
    await sink.open();
    writeFiles(folder, { 'out.txt': 'theirs' });
    await expect(sink.finish()).rejects.toThrow(/while the job ran/);
    await sink.close();
    expect(namesIn(folder)).toEqual(['out.txt']);
    expect(textOf(folder, 'out.txt')).toBe('theirs');
  });

  test('is replaced through a link', async () => {
    const folder = temporaryFolder({ 'real.txt': 'old' });
    fs.symlinkSync('real.txt', path.join(folder, 'out.txt'));
    await write(folder, { path: 'out.txt', ...overwrite }, ['a']);
    expect(textOf(folder, 'real.txt')).toBe('a\n');
  });

  test('gets a sibling in a replay, whatever the table says', async () => {
    const folder = temporaryFolder({ 'out.txt': 'old', 'out.replay-1.txt': 'earlier' });
    const { logged } = await write(folder, { path: 'out.txt', ...overwrite }, ['a'], { job: { replay: true } });
    expect(namesIn(folder).map((name) => textOf(folder, name))).toEqual(['earlier', 'a\n', 'old']);
    expect(logged).toEqual([expect.stringContaining('out.replay-2.txt')]);
    await write(folder, { path: 'out.txt' }, [], { job: { replay: true } });
    expect(namesIn(folder)).toHaveLength(3);
  });

  test('is made with its folders, under a name as long as the disk allows, even without rows', async () => {
    const folder = temporaryFolder();
    const name = `a [1]/b/${'é'.repeat(125)}.txt`;
    await write(folder, { path: name }, [], { format: framedFormat });
    expect(textOf(folder, name)).toBe('<>');
  });

  test('is compressed if its name ends in .gz', async () => {
    const folder = temporaryFolder();
    const values = Array.from({ length: 50_000 }, (_, index) => String(index));
    await write(folder, { path: 'out.txt.gz' }, values);
    expect(String(gunzipSync(fs.readFileSync(path.join(folder, 'out.txt.gz'))))).toBe(`${values.join('\n')}\n`);
  });

  test.each(['out.xlsx', 'out.txt.zst', '*.txt'])('named %s is refused before the job runs', async (name) => {
    await expect(createSink(temporaryFolder(), { path: name })).rejects.toMatchObject({ name: 'DefinitionError' });
  });
});

describe('a folder', () => {
  test.each(['out', 'out.d/'])('at %s gains a part file with each job', async (name) => {
    const folder = temporaryFolder();
    await write(folder, { path: name }, ['a']);
    expect(namesIn(path.join(folder, name))).toEqual([expect.stringMatching(/^part-[\da-f-]{36}-0-0\.txt$/)]);
    const { logged } = await write(folder, { path: name }, ['b']);
    expect(logged).toEqual([expect.stringContaining('is not empty')]);
    expect((await valuesAt(folder, name)).sort()).toEqual(['a', 'b']);
  });

  test('that is overwritten keeps its parts until the new one is complete', async () => {
    const folder = temporaryFolder({ 'out/part-1': 'old', 'out/_SUCCESS': '' });
    const { sink, put } = await createSink(folder, { path: 'out', ...overwrite });
    await sink.open();
    await put('a');
    expect(await valuesAt(folder, 'out')).toEqual(['old']);
    await sink.finish();
    await sink.close();
    expect(await valuesAt(folder, 'out')).toEqual(['a']);
  });

  test('that holds other files is not overwritten', async () => {
    const folder = temporaryFolder({ 'notes.txt': 'mine' });
    await expect(write(folder, { path: '.', ...overwrite }, ['a'])).rejects.toThrow(/"notes.txt", which is no part/);
    expect(namesIn(folder)).toEqual(['notes.txt']);
  });

  test('only gains in a replay', async () => {
    const folder = temporaryFolder({ 'out/part-1': 'old' });
    await write(folder, { path: 'out', ...overwrite }, ['a'], { job: { replay: true } });
    expect((await valuesAt(folder, 'out')).sort()).toEqual(['a', 'old']);
  });
});

describe('with an unbounded source', () => {
  test('a checkpoint holds only once the part is complete, which its size or force brings about', async () => {
    const folder = temporaryFolder();
    const options = { path: 'out', 'sink.rolling-policy.file-size': '4' };
    const { sink, put } = await createSink(folder, options, { ...unbounded, format: framedFormat });
    await sink.open();
    expect(await sink.checkpoint(false)).toBe(true);
    await put('a');
    expect(await sink.checkpoint(false)).toBe(false);
    expect(await valuesAt(folder, 'out')).toEqual([]);
    await put('b', 'c');
    expect(await sink.checkpoint(false)).toBe(true);
    await put('d');
    expect(await sink.checkpoint(true)).toBe(true);
    await put('never checkpointed');
    await sink.close();
    expect(await valuesAt(folder, 'out')).toEqual(['<abc>', '<d>']);
    expect(namesIn(path.join(folder, 'out'))).toHaveLength(2);
  });

  test.each(['rollover-interval', 'inactivity-interval'])('a part is completed after the %s', async (key) => {
    const folder = temporaryFolder();
    const { sink, put } = await createSink(
      folder,
      { path: 'out.gz', [`sink.rolling-policy.${key}`]: '20 ms' },
      unbounded,
    );
    await sink.open();
    await put('a');
    await sleep(40);
    expect(await sink.checkpoint(false)).toBe(true);
    await sink.close();
    expect(namesIn(path.join(folder, 'out.gz'))).toEqual([expect.stringMatching(/\.txt\.gz$/)]);
    expect(await valuesAt(folder, 'out.gz')).toEqual(['a']);
  });

  test('an existing file is refused', async () => {
    const folder = temporaryFolder({ 'out.txt': 'old' });
    await expect(write(folder, { path: 'out.txt', ...overwrite }, [], unbounded)).rejects.toThrow(/needs a folder/);
  });
});

test.each([null, '', ' ', 'a\nb', 'a\rb'])('%j is refused, as its line would not give it back', async (v) => {
  const { sink } = await createSink(temporaryFolder(), { path: 'out.txt' });
  expect(() => sink.encode({ v })).toThrow(expect.objectContaining({ name: 'DataError' }));
});

test.runIf(fs.existsSync('/dev/full'))('a full disk fails the write, and every step after it', async () => {
  const { sink, put } = await createSink('/', { path: '/dev/full' });
  await sink.open();
  const outage = { name: 'OutageError', message: 'cannot write /dev/full: no space left on device.' };
  await expect(put('a')).rejects.toMatchObject(outage);
  await expect(sink.checkpoint(true)).rejects.toMatchObject(outage);
  await expect(sink.finish()).rejects.toMatchObject(outage);
  await sink.close();
});
