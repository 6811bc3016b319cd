// The manual's connector, compiled and installed as a stranger would, against the packed package.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../support/folder.ts';
import { examplesOf } from '../support/manual.ts';
import { emptyApp, installedCommand, installers, packBuild, run, tarballIn } from '../support/packing.ts';
import { strictFlags, typeErrors } from '../support/typescript.ts';

/** A format of changes, with metadata: each message is a kind, a space and a word. */
const changes = {
  'changes/package.json': JSON.stringify({
    name: 'changes',
    type: 'module',
    rowcast: { services: { FormatFactory: [{ identifier: 'changes', version: 1, module: './index.js' }] } },
  }),
  'changes/index.js': `export default {
    identifier: 'changes', version: 1, supportsSchemaDerivation: true, changeMode: 'retract',
    metadata: { size: { type: 'INT', doc: 'The size of the message.' } },
    createDeserializer: ({ metadata }) => ({
      deserialize(bytes, out) {
        const [kind, word] = Buffer.from(bytes).toString().split(' ');
        out.collect({ word, ...Object.fromEntries(metadata.map(({ column }) => [column, bytes.length])) }, kind);
      },
    }),
    createSerializer: () => ({ serialize: ({ word }, kind = '+I') => Buffer.from(kind + ' ' + word) }),
  };`,
};

async function appWithConnector() {
  const files = examplesOf('docs/writing-a-connector.md').filter(({ file }) => file?.startsWith('spool/'));
  const app = emptyApp({ ...changes, ...Object.fromEntries(files.map(({ file, code }) => [file, code])) });
  await installers.npm(app, packBuild());
  const source = path.join(app, 'spool');
  expect(typeErrors(source, [...strictFlags, 'index.ts'])).toBe('');
  await run(source, 'npm', 'pack');
  await installers.npm(app, tarballIn(source));
  fs.rmSync(source, { recursive: true });
  return app;
}

const spool = (name, columns, format, more = '') =>
  `CREATE TABLE ${name} (${columns}) WITH ('connector' = 'spool', 'folder' = '${name}', 'format' = '${format}'${more});`;

test("a stranger's connector does all that a built-in one does", { timeout: 600_000 }, async () => {
  const app = await appWithConnector();
  function runSql(...statements) {
    writeFiles(app, { 'job.sql': statements.join('\n') });
    const args = ['run', 'job.sql', '--plugin', 'changes'];
    return spawnSync(installedCommand(app), args, { cwd: app, encoding: 'utf8' });
  }
  function rowsOf(...statements) {
    const { status, stdout, stderr } = runSql(...statements);
    expect(status, stderr).toBe(0);
    return stdout.split('\n').filter(Boolean);
  }
  const messagesIn = (name) =>
    fs.readdirSync(path.join(app, name)).map((file) => fs.readFileSync(path.join(app, name, file), 'utf8'));

  // Any format by string, metadata, and dead letters.
  writeFiles(app, { 'dirty/a': '{"n":9007199254740993}', 'dirty/b': '{"n":', 'dirty/c': '{"n":3}' });
  const dirty = spool('dirty', "n BIGINT, file STRING METADATA FROM 'name'", 'json', ", 'dead-letter.path' = 'dead'");
  for (const format of ['json', 'csv', 'avro']) {
    const copy = spool(`as_${format}`, 'n BIGINT, file STRING', format);
    expect(rowsOf(dirty, copy, `INSERT INTO as_${format} SELECT * FROM dirty; SELECT * FROM as_${format};`)).toEqual([
      '{"n":9007199254740993,"file":"a"}',
      '{"n":3,"file":"c"}',
    ]);
  }
  expect(messagesIn('as_csv')).toEqual(['9007199254740993,a', '3,c']);
  const [letter] = fs.readFileSync(path.join(app, 'dead'), 'utf8').split('\n');
  expect(JSON.parse(letter)).toMatchObject({
    outcome: 'rejected',
    source: { file: expect.stringMatching(/dirty.b$/) },
  });

  // Change kinds, and the format's metadata beside the connector's.
  writeFiles(app, { 'log/1': '+I a', 'log/2': '-U a', 'log/3': '+U bb', 'log/4': '-D bb' });
  const log = spool('log', "word STRING, name STRING METADATA, size INT METADATA FROM 'value.size'", 'changes');
  rowsOf(
    log,
    spool('copy', 'word STRING', 'changes'),
    'INSERT INTO copy SELECT name || word || CAST(size AS STRING) FROM log;',
  );
  expect(messagesIn('copy')).toEqual(['+I 1a4', '-U 2a4', '+U 3bb5', '-D 4bb5']);

  // What is wrong is refused before data flows.
  for (const [statements, message] of [
    [[log, spool('plain', 'word STRING', 'json'), 'INSERT INTO plain SELECT word FROM log;'], 'takes only inserts'],
    [[spool('t', 'n INT', 'json', ", 'foldr' = 'x'"), 'SELECT * FROM t;'], "Did you mean 'folder'?"],
    [[spool('t', 'n INT, nam STRING METADATA', 'json'), 'SELECT * FROM t;'], "Did you mean 'name'?"],
  ]) {
    expect(runSql(...statements)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  }
  expect(fs.existsSync(path.join(app, 'plain'))).toBe(false);
});
