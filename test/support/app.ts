import fs from 'node:fs';
import path from 'node:path';
import { commandPath, projectRoot } from './command.ts';
import { temporaryFolder } from './folder.ts';

/** A temporary app that can import this checkout as `rowcast`, and has the command in its `.bin` folder. */
export function appFolder(files = {}) {
  const folder = temporaryFolder({
    'package.json': '{ "name": "app", "type": "module" }',
    '.bin/rowcast': `#!/bin/sh\nexec "${process.execPath}" "${commandPath}" "$@"\n`,
    ...files,
  });
  fs.chmodSync(path.join(folder, '.bin/rowcast'), 0o755);
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(projectRoot, path.join(folder, 'node_modules/rowcast'));
  fs.symlinkSync(path.join(projectRoot, 'node_modules/kafkajs'), path.join(folder, 'node_modules/kafkajs'));
  // The library of the manual's first format.
  fs.symlinkSync(path.join(projectRoot, 'test/node_modules/@msgpack'), path.join(folder, 'node_modules/@msgpack'));
  return folder;
}
