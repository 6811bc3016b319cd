import fs from 'node:fs';
import path from 'node:path';
import { TableEnvironment } from 'rowcast';
import { temporaryFolder } from '../../support/folder.ts';
import { sampleRegistry } from '../../support/sample-formats.ts';

/** An environment with the sample formats and `more`, on a temporary folder that holds `files`. */
export async function environmentWith(files, ...more) {
  const { registry, warnings } = await sampleRegistry(...more);
  const baseDirectory = temporaryFolder(files);
  const read = (name) => fs.readFileSync(path.join(baseDirectory, name), 'utf8');
  return { env: new TableEnvironment(registry, { baseDirectory }), registry, warnings, read, baseDirectory };
}

export async function all(stream) {
  const items = [];
  for await (const item of stream) items.push(item);
  return items;
}
