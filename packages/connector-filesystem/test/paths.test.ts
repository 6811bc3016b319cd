import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { read, temporaryFolder } from './support.ts';

/** Each file holds its own name. */
const folderOf = (...names) => temporaryFolder(Object.fromEntries(names.map((name) => [name, name])));
const namesRead = async (folder, pattern, options) => (await read(folder, { path: pattern, ...options })).values;

describe('a folder', () => {
  test('is read with its subfolders, numbers in their order', async () => {
    const names = ['in/B', 'in/a/z', 'in/a.txt', 'in/part-2', 'in/part-10'];
    expect(await namesRead(folderOf(...names.toReversed()), 'in')).toEqual(names);
  });

  test('is read without names that start with a dot or an underscore', async () => {
    expect(await namesRead(folderOf('in/a', 'in/.b', 'in/_SUCCESS', 'in/_tmp/c'), 'in/')).toEqual(['in/a']);
  });

  test('is read although its own name is hidden', async () => {
    expect(await namesRead(folderOf('_in/a', '.b'), '_in')).toEqual(['_in/a']);
  });

  test("is read without the table's dead letters", async () => {
    const folder = folderOf('in/a', 'in/dead.jsonl');
    expect(await namesRead(folder, 'in', { 'dead-letter.path': 'in/dead.jsonl' })).toEqual(['in/a']);
    await expect(namesRead(folder, 'in/a', { 'dead-letter.path': 'in/a' })).rejects.toThrow(/both name/);
  });

  test('that holds only an unfinished file says so', async () => {
    const { values, logged } = await read(folderOf('in/.part-1.inprogress.2'), { path: 'in' });
    expect(values).toEqual([]);
    expect(logged).toEqual([expect.stringMatching(/has not finished/), expect.stringMatching(/no file to read/)]);
  });

  test('follows links, but not in a circle', async () => {
    const folder = folderOf('in/a', 'other/b');
    fs.symlinkSync('../other', path.join(folder, 'in/linked'));
    fs.symlinkSync('.', path.join(folder, 'in/self'));
    expect(await namesRead(folder, 'in')).toEqual(['in/a', 'other/b']);
  });

  test('with a link to nothing fails by its name', async () => {
    const folder = folderOf('in/a');
    fs.symlinkSync('gone', path.join(folder, 'in/b'));
    await expect(namesRead(folder, 'in')).rejects.toThrow(/cannot read .*in.b: no such file/);
  });

  test('is filtered by a regular expression on the whole path', async () => {
    const folder = folderOf('in/a.txt', 'in/a.txt.bak');
    expect(await namesRead(folder, 'in', { 'source.path.regex-pattern': '.*\\.txt' })).toEqual(['in/a.txt']);
    await expect(namesRead(folder, 'in', { 'source.path.regex-pattern': '(' })).rejects.toThrow(/regex-pattern/);
  });
});

describe('a glob', () => {
  const names = ['.h.txt', 'a1.txt', 'a2.csv', 'b (1).txt', 'b 1.txt', 'd/c.txt', 'd/e/f.txt', 'r [1]/g.txt'];

  test.each([
    ['*.txt', ['a1.txt', 'b (1).txt', 'b 1.txt']],
    ['a?.*', ['a1.txt', 'a2.csv']],
    ['a[2-9].*', ['a2.csv']],
    ['a[!2].*', ['a1.txt']],
    ['a*.{csv,json}', ['a2.csv']],
    ['b (1)*', ['b (1).txt']],
    ['*/*.txt', ['d/c.txt', 'r [1]/g.txt']],
    ['d/**/*.txt', ['d/c.txt', 'd/e/f.txt']],
    ['d/**', ['d/c.txt', 'd/e/f.txt']],
    ['d*', ['d/c.txt', 'd/e/f.txt']],
    ['r [1]/*.txt', ['r [1]/g.txt']],
    ['./d/../a1*', ['a1.txt']],
  ])('%s', async (pattern, expected) => {
    const folder = folderOf(...names);
    expect(await namesRead(folder, pattern)).toEqual(expected);
    expect(await namesRead('/', path.join(folder, pattern))).toEqual(expected);
  });

  test('that matches nothing is an error', async () => {
    await expect(namesRead(folderOf('a'), '*.json')).rejects.toThrow(/\*\.json: no file matches/);
  });

  test('is not what a path that exists means', async () => {
    expect(await namesRead(folderOf('a[1].txt', 'a1.txt'), 'a[1].txt')).toEqual(['a[1].txt']);
  });
});

describe.each(['data [2024]', 'a b', 'données 東京', '100%', 'a%20b', '{x,y}', '(1)', '!a', "it's #1", '-'])(
  'a folder named %s',
  (name) => {
    test('serves as the base, in a path, before a glob and in a file URL', async () => {
      const folder = temporaryFolder({ [`${name}/in.txt`]: 'right', 'data 2/in.txt': 'wrong', 'x/in.txt': 'wrong' });
      const file = path.join(folder, name, 'in.txt');
      expect(await namesRead(path.join(folder, name), 'in.txt')).toEqual(['right']);
      expect(await namesRead(path.join(folder, name), '*.txt')).toEqual(['right']);
      for (const given of [`./${name}`, `${name}/*.txt`, file, `file://${file}`, pathToFileURL(file).href]) {
        expect(await namesRead(folder, given)).toEqual(['right']);
      }
    });
  },
);

test('a missing file is named, with the folder that its path starts from', async () => {
  const folder = folderOf();
  await expect(namesRead(folder, 'nowhere.txt')).rejects.toMatchObject({
    name: 'OutageError',
    message: `cannot read ${folder}/nowhere.txt: no such file or directory. A relative path starts from ${folder}.`,
  });
});

test('a URL of another kind is refused without its password', async () => {
  const error = await namesRead(folderOf(), 's3://key:hunter2@bucket/in').catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'DefinitionError', message: expect.stringContaining('s3://') });
  expect(error.message).not.toContain('hunter2');
});

test("Flink's options that have nothing to act on are noticed by name, and others refused", async () => {
  const folder = folderOf('a');
  const ignored = { 'sink.parallelism': '4', 'sink.partition-commit.delay': '1 h', 'auto-compaction': 'true' };
  const { logged } = await read(folder, { 'connector.path': 'a', ...ignored });
  expect(logged).toEqual(Object.keys(ignored).map((key) => expect.stringContaining(`'${key}' is ignored`)));
  await expect(read(folder, { path: 'a', 'sink.overwite': 'true' })).rejects.toThrow(/sink\.overwrite/);
});

describe('a pattern that would backtrack without end', () => {
  const long = 'a'.repeat(200);

  test.each([
    { path: 'in', 'source.path.regex-pattern': '.*/(\\w+_?)+\\.json' },
    { path: `in/${'*a'.repeat(20)}*.json` },
    { path: `in/${'{a,aa,a*}'.repeat(20)}.json` },
  ])('gives its answer: %j', async (options) => {
    const folder = folderOf(`in/${long}.json`, `in/${long}.jso`);
    expect((await read(folder, options)).values).toEqual([`in/${long}.json`]);
  });

  test('visits each folder once for each `**`', async () => {
    const deep = `${'d/'.repeat(20)}a.txt`;
    expect(await namesRead(folderOf(deep), `${'**/'.repeat(20)}*.txt`)).toEqual([deep]);
  });

  test('is stopped if it has a backreference', async () => {
    await expect(
      namesRead(folderOf(`in/${long}`), 'in', { 'source.path.regex-pattern': '.*/(a+)+\\1b' }),
    ).rejects.toMatchObject({
      name: 'DefinitionError',
      message: expect.stringMatching(/^'source.path.regex-pattern' took more than a second to match/),
    });
  });
});
