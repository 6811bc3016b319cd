// One awkward record, and the same at ten times its length. A parser that went back over its input would take a hundred
// times as long. Each is read from a file, so that finding its end is measured too.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { FormatRegistry, TableEnvironment } from 'rowcast';
import { quantile, report } from './harness.mjs';

const usualBytes = 500_000;
const registry = await FormatRegistry.discover({ logger: { debug() {}, info() {}, warn() {} } });

/** Each is a start, a piece that is repeated, and an end. */
const jsonShapes = {
  'single quotes': ['{', "'a':'b',", '}'],
  'bare keys and comments': ['{', 'a:1,/* c */', '}'],
  'comments left open': ['{"a":', '/*', ''],
  'stray backslashes': ['{"a":"', '\\q', '"}'],
  'control characters': ['{"a":"', 'x\t', '"}'],
  'bytes that are not UTF-8': ['{"a":"', 'x\xff', '"}'],
  'a string left open': ['{"a":"', 'x ', ''],
  'opening braces': ['', '{', ''],
  'opening brackets': ['', '[', ''],
  'nested keys': ['', '{"a":', ''],
  'objects left open, a line each': ['', '{"a":[\n', ''],
  'objects with text between': ['', '{"a":"b"} x ', ''],
  'a log prefix with braces': ['', 'x{ ', '{"a":"b"}'],
  'bad elements': ['{"list":[', '"x",', '1]}'],
  'keys in the wrong case': ['{', '"A":"b",', '"n":1}'],
  digits: ['{"n":', '1', '}'],
  'NUL padding': ['{"a":"b"}', '\0', ''],
};
const csvShapes = {
  'a quote left open': ['"', 'x,1,\n', ''],
  'a quote left open in each line': ['', '"x,1,\n', ''],
  'doubled quotes': ['"', '""', '",1,'],
  'stray quotes': ['', '"a"b', ',1,'],
  delimiters: ['x', ',', ''],
  'bad elements': ['x,1,', 'x;', '1'],
  'grouped digits': ['x,"1', ',234', '",'],
  'numbers with two meanings': ['a;n;list\n', 'x;1.234;\n', ''],
};

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'rowcast-bench-'));

async function milliseconds(format, [start, piece, end], bytes) {
  const file = path.join(folder, 'in');
  fs.writeFileSync(file, start + piece.repeat(bytes / piece.length) + end, 'latin1');
  const options = { connector: 'filesystem', path: file, format, 'on-error': 'skip' };
  const columns = 'a STRING, n DOUBLE, list ARRAY<INT>';
  const table = await new TableEnvironment(registry).createTable({ name: 't', columns, options });
  const times = [];
  for (let round = 0; round < 3; round++) {
    const started = performance.now();
    const batches = table.rows().batches()[Symbol.asyncIterator]();
    while (!(await batches.next()).done);
    times.push(performance.now() - started);
  }
  return quantile(times, 0.5);
}

try {
  for (const [format, shapes] of Object.entries({
    json: jsonShapes,
    'custom-lenient-json': jsonShapes,
    csv: csvShapes,
  })) {
    for (const [label, shape] of Object.entries(shapes)) {
      const name = `${format}, ${label}`;
      if (!name.includes(process.env.BENCH_ONLY ?? '')) continue;
      const usual = await milliseconds(format, shape, usualBytes);
      const tenfold = await milliseconds(format, shape, 10 * usualBytes);
      const text = `time ${(tenfold / usual).toFixed(1)}x (${usual.toFixed(0)} to ${tenfold.toFixed(0)} ms), at most 20`;
      report(name, text, tenfold <= 20 * usual);
    }
  }
} finally {
  fs.rmSync(folder, { recursive: true });
}
