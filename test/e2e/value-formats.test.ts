// Formats on real libraries, through the suite and the command.
import * as msgpack from '@msgpack/msgpack';
import fs from 'node:fs';
import path from 'node:path';
import { defineValueFormat } from 'rowcast/codec';
import { printReport, testFormat } from 'rowcast/testkit';
import { expect, test } from 'vitest';
import * as yaml from 'yaml';
import { appFolder } from '../support/app.ts';
import { projectRoot, rowcast } from '../support/command.ts';

const msgpackWith = (settings) => ({
  binary: true,
  decode: (bytes) => msgpack.decode(bytes, settings),
  encode: (value) => msgpack.encode(value, settings),
});
const yamlWith = (settings) => ({
  decode: (bytes) => yaml.parse(bytes.toString(), { logLevel: 'error', ...settings }),
  encode: yaml.stringify,
});

test.each([
  ['msgpack', msgpackWith({})],
  ['msgpack with bigints', msgpackWith({ useBigInt64: true })],
  ['yaml', yamlWith({})],
  ['yaml with bigints', yamlWith({ intAsBigInt: true })],
])('%s passes the conformance suite', async (_, library) => {
  const report = await testFormat(defineValueFormat({ identifier: 'library', version: 1, ...library }));
  expect(report.passed, printReport(report)).toBe(true);
});

function yamlApp(files) {
  const services = { FormatFactory: [{ identifier: 'yaml', version: 1, module: './index.js' }] };
  const cwd = appFolder({
    'mine/package.json': JSON.stringify({ name: 'mine', version: '1.0.0', type: 'module', rowcast: { services } }),
    'mine/index.js': `import { parse, stringify } from 'yaml';
      import { defineValueFormat } from 'rowcast/codec';
      export default defineValueFormat({
        identifier: 'yaml', version: 1, decode: (bytes) => parse(bytes.toString()), encode: stringify });`,
    ...files,
  });
  fs.symlinkSync(path.join(projectRoot, 'test/node_modules/yaml'), path.join(cwd, 'node_modules/yaml'));
  return { cwd, run: (...args) => rowcast([...args, '--plugin', 'mine'], { cwd }) };
}

test('a YAML stream is read by its documents, with inferred columns', () => {
  const { run } = yamlApp({ 'in.yaml': '# People\n---\nname: Ada\ntags: &t [a]\nalso: *t\n--- {name: Bo}\n' });
  expect(run('decode', 'in.yaml', '--format', 'yaml').lines).toEqual([
    '{"name":"Ada","tags":["a"],"also":["a"]}',
    '{"name":"Bo","tags":null,"also":null}',
  ]);
});

test('a job writes a stream that the library reads, and keeps a row that it would round as a dead letter', () => {
  const notes = ['a\n---\nb', 'ends\n\n'];
  const lines = [...notes.map((note) => JSON.stringify({ id: 1, note })), '{"id":9007199254740993}'];
  const { cwd, run } = yamlApp({ 'in.json': lines.join('\n') });
  const table = (name, options) =>
    `CREATE TABLE ${name} (id BIGINT, note STRING) WITH ('connector' = 'filesystem', ${options});`;
  const source = table(
    'a',
    "'path' = 'in.json', 'format' = 'json', 'on-error' = 'skip', 'dead-letter.path' = 'dead.json'",
  );
  const sink = table('b', "'path' = 'out.yaml', 'format' = 'yaml'");
  const { status, stderr } = run('run', '-e', `${source} ${sink} INSERT INTO b SELECT * FROM a`);
  expect(status, stderr).toBe(0);
  const written = yaml.parseAllDocuments(fs.readFileSync(path.join(cwd, 'out.yaml'), 'utf8'));
  expect(written.map((document) => document.toJS().note)).toEqual(notes);
  expect(fs.readFileSync(path.join(cwd, 'dead.json'), 'utf8')).toMatch(/cannot carry/);
});
