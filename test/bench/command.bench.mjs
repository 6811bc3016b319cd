// The command's start, and what a whole job costs beside the loop that a Node user would write by hand.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import readline from 'node:readline';
import { fileURLToPath } from 'node:url';
import { FormatRegistry, TableEnvironment } from 'rowcast';
import { seededRandom } from '../support/random.mjs';
import { compare, quantile, report } from './harness.mjs';

const command = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const columns = 'id BIGINT, name STRING, page STRING, n INT, score DOUBLE, ok BOOLEAN, seen TIMESTAMP(3)';
const random = seededRandom(7);
const event = () => ({
  id: random.integer(1, 2 ** 31) * 1000,
  name: `user-${random.integer(1, 99_999)}`,
  page: `/${random.pick(['cart', 'search/results', 'item/café'])}/${random.integer(1, 999)}`,
  n: random.integer(0, 5000),
  score: random.integer(0, 99_999) / 100,
  ok: random.next() < 0.5,
  seen: new Date(1.7e12 + random.integer(0, 2 ** 31)).toISOString().slice(0, -1),
});

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'rowcast-bench-'));
process.on('exit', () => fs.rmSync(folder, { recursive: true }));

function eventsFile(count) {
  const file = path.join(folder, `${count}.json`);
  fs.writeFileSync(file, Array.from({ length: count }, () => `${JSON.stringify(event())}\n`).join(''));
  return file;
}

// With extra certificates to read, Node's own start is several times longer, which would flatter the ratio.
const plainEnvironment = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

function timeNode(args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, env: plainEnvironment });
  assert.equal(status, 0, String(stderr));
  return performance.now() - start;
}

function compareStart(name, args) {
  if (process.env.BENCH_ONLY && !name.includes(process.env.BENCH_ONLY)) return;
  const rounds = Array.from({ length: 21 }, () => [timeNode([command, ...args]), timeNode(['-e', '0'])]);
  const ratios = rounds.map(([ours, bare]) => ours / bare);
  const [low, median, high] = [0.25, 0.5, 0.75].map((share) => quantile(ratios, share).toFixed(2));
  report(name, `${median} times node -e 0 (${low}-${high})  at most 4`, median <= 4);
}

const oneLine = eventsFile(1);
compareStart('Start of decode on one line', ['decode', oneLine, '--format', 'json', '--schema', columns]);
compareStart('Start of decode on one line, columns inferred', ['decode', oneLine]);

const records = 100_000;
const file = eventsFile(records);
const env = new TableEnvironment(await FormatRegistry.discover());
const table = await env.createTable({
  name: 'events',
  columns,
  options: { connector: 'filesystem', path: file, format: 'json' },
});

async function byHand() {
  let sum = 0;
  for await (const line of readline.createInterface({ input: fs.createReadStream(file) })) sum += JSON.parse(line).n;
  return sum;
}

const readings = {
  async 'one by one'() {
    let sum = 0;
    for await (const { n } of table.rows()) sum += n;
    return sum;
  },
  async 'in batches'() {
    let sum = 0;
    for await (const rows of table.rows().batches()) for (const { n } of rows) sum += n;
    return sum;
  },
};
for (const [way, ours] of Object.entries(readings)) {
  const name = `JSON file to rows in the library, ${way}`;
  await compare({
    name,
    peerName: 'readline + JSON.parse',
    records,
    ours,
    peer: byHand,
    check: assert.equal,
    rounds: 11,
  });
}
