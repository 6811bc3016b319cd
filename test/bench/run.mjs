// `npm run bench [-- NAME...]` runs the benchmarks whose file names hold a NAME, each in a process of its own.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('.', import.meta.url));
const wanted = process.argv.slice(2);
const files = fs
  .readdirSync(folder)
  .filter((file) => file.endsWith('.bench.mjs') && (wanted.length === 0 || wanted.some((name) => file.includes(name))));

console.log(`Node ${process.version}, ${os.cpus().length} x ${os.cpus()[0].model}, ${os.type()}`);
console.log("Ratios are our throughput over the peer's: the median of the rounds, then its quartiles.");
for (const file of files) {
  console.log(`\n${path.basename(file, '.bench.mjs')}`);
  const { status } = spawnSync(process.execPath, ['--expose-gc', path.join(folder, file)], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
