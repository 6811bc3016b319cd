import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../test/support/folder.ts';
import { watchDisk } from '../../../test/support/watch-disk.ts';
import { fileOffsetStore } from '../src/index.ts';

test('an offset file is whole and on the disk before it gets its name', async () => {
  const [file, disk] = [path.join(temporaryFolder(), 'offsets.json'), await watchDisk()];
  await fileOffsetStore(file).save([{ topic: 't', partition: 0, offset: 7n }]);
  expect(disk.published).toEqual([{ name: 'offsets.json', size: fs.statSync(file).size, unsyncedBytes: 0 }]);
});
