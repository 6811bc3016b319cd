import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../test/support/folder.ts';
import { watchDisk } from '../../../test/support/watch-disk.ts';
import { copy, setUp } from './support.ts';

const letterCount = (file) => fs.readFileSync(file, 'utf8').split('\n').length - 1;

// A sink's checkpoint counts as a commit, since a transaction moves the offsets in it.
test.each([
  {
    name: 'after each batch',
    batches: [['1', 'bad'], ['worse']],
    seen: ['checkpoint 1', 'commit 1', 'checkpoint 2', 'commit 2', 'finish 2', 'commit 2'],
  },
  { name: 'at a LIMIT', batches: [['bad', '1', '2']], query: `${copy} LIMIT 1`, seen: ['finish 1', 'commit 1'] },
  { name: 'of a job that fails', batches: [['bad', 'bug']], seen: ['checkpoint 1', 'commit 1'] },
])('dead letters are on the disk before the commit $name', async ({ batches, query = copy, seen }) => {
  const file = path.join(temporaryFolder(), 'dead.jsonl');
  const { env, log } = await setUp(batches, { 'dead-letter.path': file });
  const disk = await watchDisk();
  const moments = [];
  log.call = async (name) => {
    if (['checkpoint', 'finish', 'commit'].includes(name))
      moments.push([`${name} ${letterCount(file)}`, disk.stateOf(file).unsyncedBytes]);
  };
  await env.execute(query).catch((error) => expect(error.message).toContain('is not a function'));
  expect(moments).toEqual(seen.map((moment) => [moment, 0]));
});

test('the name of a new dead-letter file, and of its new folders, is on the disk before the commit', async () => {
  const root = temporaryFolder();
  const names = ['a', 'a/b', 'a/b/dead.jsonl'].map((name) => path.join(root, name));
  const { env, log } = await setUp([['bad']], { 'dead-letter.path': names[2] });
  const disk = await watchDisk();
  let synced;
  log.call = async (name) => void (name === 'checkpoint' && (synced ??= names.map(disk.hasSyncedName)));
  await env.execute(copy);
  expect(synced).toEqual([true, true, true]);
});

test("a replay's draft is on the disk before it replaces the dead letters", async () => {
  const file = path.join(temporaryFolder(), 'dead.jsonl');
  await (await setUp([['bad', 'worse']], { 'dead-letter.path': file })).env.execute(copy);
  const { env } = await setUp([], { 'dead-letter.path': file, 'steps.mended': true });
  const disk = await watchDisk();
  await env.replay(copy);
  expect(letterCount(file)).toBe(1);
  expect(disk.published).toEqual([{ name: 'dead.jsonl', size: fs.statSync(file).size, unsyncedBytes: 0 }]);
  expect(disk.hasSyncedName(file)).toBe(true);
});
