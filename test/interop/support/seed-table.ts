import path from 'node:path';
import { temporaryFolder } from '../../support/folder.ts';

/** The CREATE TABLE of `seed`, a file from which either engine can read the rows. */
export async function seedTable(flink, columns, rows) {
  const lines = await flink.encode({ columns, format: 'json' }, rows);
  const file = path.join(temporaryFolder({ 'seed.json': lines.join('\n') }), 'seed.json');
  return `CREATE TABLE seed (${columns}) WITH ('connector' = 'filesystem', 'path' = '${file}', 'format' = 'json')`;
}
