// Runs the command on a file and on one ten times its size, and compares peak memory and CPU time.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { fileTable } from '../support/file-table.mjs';
import { seededRandom } from '../support/random.mjs';
import { usageFlags, usageIn } from '../support/usage.mjs';
import { report } from './harness.mjs';

const command = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const columns = 'id BIGINT, city STRING, amount DECIMAL(10,2), seen TIMESTAMP(3), ok BOOLEAN';

/** A file is one block of varied records, repeated. */
const blockRecords = 50_000;

const random = seededRandom(6);
const events = Array.from({ length: blockRecords }, () => ({
  id: random.integer(1, 2 ** 48),
  city: `${random.pick(['Lyon', 'Zürich', 'São Paulo', 'Kansas City', 'Oslo'])} ${random.integer(1, 9999)}`,
  amount: random.integer(0, 9_999_999) / 100,
  seen: new Date(random.integer(1.5e12, 1.8e12)).toISOString().slice(0, -1),
  ok: random.next() < 0.5,
}));

const json = (event) => JSON.stringify(event);
const csv = (event) => Object.values(event).join(',');
const lines = (print) => events.map((event, index) => `${print(event, index)}\n`).join('');
const oneInTen = (print, damage) => lines((event, index) => (index % 10 === 9 ? damage(print(event)) : print(event)));

/** `rows` is the share of records that give one. */
const cases = [
  { name: 'JSON lines', format: 'json', block: () => lines(json), usualBlocks: 20 },
  { name: 'JSON lines', format: 'json', block: () => lines(json) },
  { name: 'one JSON array', format: 'json', block: () => events.map(json).join(','), around: ['[', ',', ']'] },
  { name: 'indented JSON objects', format: 'json', block: () => lines((event) => JSON.stringify(event, null, 2)) },
  { name: 'JSON lines in gzip', format: 'json', block: () => gzipSync(lines(json)) },
  { name: 'JSON lines on stdin', format: 'json', block: () => lines(json), stdin: true },
  {
    name: 'JSON, one line in ten cut off',
    format: 'json',
    block: () => oneInTen(json, (text) => text.slice(0, 40)),
    rows: 0.9,
  },
  {
    name: 'JSON, every line left open',
    format: 'json',
    block: () => lines(({ id }) => `{"id":${id},"more":[`),
    rows: 0,
  },
  {
    name: 'lenient, one line in ten mended',
    format: 'custom-lenient-json',
    block: () => oneInTen(json, (text) => text.replaceAll('"', "'")),
  },
  { name: 'CSV', format: 'csv', block: () => lines(csv) },
  { name: 'CSV in UTF-16', format: 'csv', block: () => Buffer.from(lines(csv), 'utf16le') },
  {
    name: 'CSV, one quote in ten lines unclosed',
    format: 'csv',
    block: () => oneInTen(csv, (text) => text.replace(',', ',"')),
    rows: 0.9,
  },
  { name: 'Avro', format: 'avro', block: () => lines(json), writtenFrom: 'json' },
];

function run(job, cwd, input) {
  const args = [...usageFlags, command, 'run', '-e', job];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, input, encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return usageIn(stderr);
}

const copy = (source, path, format) =>
  `${source} ${fileTable('b', columns, path, format)} INSERT INTO b SELECT * FROM a`;

function countLines(file) {
  const bytes = fs.readFileSync(file);
  let count = 0;
  for (let at = -1; (at = bytes.indexOf(10, at + 1)) >= 0;) count++;
  return count;
}

/** Copies a file of `blocks` blocks to a CSV file, with dead letters. */
function measure({ format, around = ['', '', ''], rows = 1, stdin, writtenFrom }, block, blocks) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'rowcast-bench-'));
  try {
    const file = path.join(cwd, 'in');
    for (let index = 0; index < blocks; index++) {
      for (const piece of [around[index === 0 ? 0 : 1], block]) fs.appendFileSync(file, piece);
    }
    fs.appendFileSync(file, around[2]);
    if (writtenFrom) run(copy(fileTable('a', columns, 'in', writtenFrom), 'written', format), cwd);

    const input = stdin ? '-' : writtenFrom ? 'written' : 'in';
    const source = fileTable('a', columns, input, format, { 'dead-letter.path': 'dead.jsonl' });
    const usage = run(copy(source, 'out.csv', 'csv'), cwd, stdin && fs.readFileSync(file));
    const written = countLines(path.join(cwd, 'out.csv'));
    if (written !== blocks * blockRecords * rows) throw new Error(`${written} rows came out of ${blocks} blocks`);
    return usage;
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

console.log('      Each file is copied to CSV.');
for (const each of cases.filter(({ name }) => name.includes(process.env.BENCH_ONLY ?? ''))) {
  const block = each.block();
  const { usualBlocks = 2 } = each;
  const [usual, tenfold] = [usualBlocks, 10 * usualBlocks].map((blocks) => measure(each, block, blocks));
  const memory = tenfold.peakMiB / usual.peakMiB;
  const time = tenfold.cpuMs / usual.cpuMs;
  const text = [
    `peak memory ${memory.toFixed(2)}x (${usual.peakMiB.toFixed(0)} to ${tenfold.peakMiB.toFixed(0)} MiB), at most 1.2`,
    `CPU time ${time.toFixed(1)}x (${(usual.cpuMs / 1000).toFixed(1)} to ${(tenfold.cpuMs / 1000).toFixed(1)} s), at most 12`,
  ];
  report(`${each.name}, from ${(usualBlocks * blockRecords) / 1000}k`, text.join('  '), memory <= 1.2 && time <= 12);
}
