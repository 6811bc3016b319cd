import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { projectRoot } from '../support/command.ts';
import { temporaryFolder } from '../support/folder.ts';
import { emptyApp, installedCommand, installers, run, tarballIn } from '../support/packing.ts';
import { strictFlags, typeErrors } from '../support/typescript.ts';

const timeout = 900_000;
const { exports } = JSON.parse(fs.readFileSync(path.join(projectRoot, 'package.json'), 'utf8'));
const entryPoints = Object.keys(exports).flatMap((key) =>
  key.endsWith('.json') || key.includes('*') ? [] : path.posix.join('rowcast', key),
);

/** A new repository of this checkout's files, with nothing installed or built. */
async function freshClone() {
  const clone = temporaryFolder();
  const files = await run(projectRoot, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((name) => name && fs.existsSync(path.join(projectRoot, name)))) {
    fs.cpSync(path.join(projectRoot, file), path.join(clone, file));
  }
  await run(clone, 'git', 'init', '-q');
  await run(clone, 'git', 'add', '.');
  await run(
    clone,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-qm',
    'Copy',
  );
  return clone;
}

async function expectWorkingInstall(spec) {
  const app = emptyApp({
    'in.json': '{"n":9007199254740993}\n{n:2,}\n{"n":\n',
    'job.sql': `CREATE TABLE t (n BIGINT) WITH ('connector' = 'filesystem', 'path' = 'in.json',
      'format.type' = 'custom-lenient-json', 'dead-letter.path' = 'dead.jsonl'); SELECT * FROM t;`,
    'main.ts': `${entryPoints.map((name) => `import '${name}';`).join('\n')}
      import { defineSchema, FormatRegistry, types } from 'rowcast';
      const registry = await FormatRegistry.discover();
      const csv = await registry.createDeserializer(defineSchema({ n: types.bigint().notNull() }), { format: 'csv' });
      csv.deserialize(Buffer.from('41'), { collect: (row) => console.log(row.n + 1n) });
      // @ts-expect-error the types are there, and are not just any
      registry.noSuchMember;`,
  });
  await installers.npm(app, spec);
  expect(await run(app, installedCommand(app), 'run', 'job.sql')).toBe('{"n":9007199254740993}\n{"n":2}\n');
  expect(JSON.parse(fs.readFileSync(path.join(app, 'dead.jsonl'), 'utf8')).outcome).toBe('rejected');
  expect(typeErrors(app, [...strictFlags, 'main.ts'])).toBe('');
  expect(await run(app, process.execPath, 'main.js')).toBe('42n\n');
}

test(
  'on a fresh clone `npm start` works, and `npm pack` gives a clean tarball that installs',
  { timeout },
  async () => {
    const clone = await freshClone();
    expect(await run(clone, 'sh', '-c', 'npm start 2>&1')).toMatch(/dead letters/i);
    expect(await run(clone, 'git', 'status', '--porcelain')).toBe('');
    await run(clone, 'npm', 'pack');
    const tarball = tarballIn(clone);
    await expectWorkingInstall(tarball);
    const tool = (name) => path.join(projectRoot, 'test/node_modules/.bin', name);
    await run(clone, tool('publint'), 'run', tarball, '--strict');
    await run(clone, tool('attw'), tarball, '--profile', 'esm-only');
  },
);

test('a git URL installs', { timeout }, async () => {
  await expectWorkingInstall(`git+${pathToFileURL(await freshClone())}`);
});
