// Runs one job twice: with the strict format, which stops at the first dirty record, and with the lenient one.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const job = 'examples/dirty-json/job.sql';

function rowcast(args, expectedExitCode) {
  console.log(`$ rowcast ${args.join(' ')}`);
  const { status } = spawnSync(process.execPath, ['dist/cli.js', ...args], { cwd: root, stdio: 'inherit' });
  if (status !== expectedExitCode) throw new Error(`rowcast ended with exit code ${status}, not ${expectedExitCode}`);
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'rowcast-'));
const deadLetters = path.join(scratch, 'dead.jsonl');
try {
  console.log("\n1. With 'format.type' = 'json', the job stops at its first dirty record and says where that is.\n");
  rowcast(['run', job], 1);

  console.log("\n2. With 'custom-lenient-json', it mends what has one meaning, and runs to the end.\n");
  const settings = ['orders.format.type=custom-lenient-json', `orders.dead-letter.path=${deadLetters}`];
  rowcast(['run', job, ...settings.flatMap((setting) => ['--set', setting])], 0);

  console.log('\n3. Nothing is lost: the dead letters hold the bytes of each record that could not be read in full.\n');
  for (const line of fs.readFileSync(deadLetters, 'utf8').trimEnd().split('\n')) {
    const { source, outcome, value } = JSON.parse(line);
    console.log(`line ${source.line}, ${outcome}: ${Buffer.from(value, 'base64')}`);
  }
} finally {
  fs.rmSync(scratch, { recursive: true });
}
