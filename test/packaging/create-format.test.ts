import { buildSync } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { rowcast } from '../support/command.ts';
import { temporaryFolder } from '../support/folder.ts';
import { emptyApp, installedCommand, installers, packBuild, run, tarballIn } from '../support/packing.ts';

test(
  'an installed rowcast writes a package that passes its tests, and that an app can use',
  { timeout: 600_000 },
  async () => {
    const app = emptyApp({ 'in.txt': '{"id":"9007199254740993","name":"Ada L"}\n{"id":"x"}\nnot json\n' });
    await installers.npm(app, packBuild());
    const workshop = temporaryFolder();
    await run(workshop, installedCommand(app), 'create-format', 'rowcast-format-mine');
    const made = path.join(workshop, 'rowcast-format-mine');
    const manifest = JSON.parse(fs.readFileSync(path.join(made, 'package.json'), 'utf8'));
    expect(manifest.devDependencies.rowcast).toMatch(/^file:vendor\//);
    expect(manifest).not.toHaveProperty('dependencies');

    await installers.npm(made);
    expect(await run(made, 'npm', 'test')).toMatch(/pass 4/);
    expect(await run(workshop, installedCommand(app), 'test-format', made)).toMatch(/, 0 failed/);

    // The package carries its own copy of core, whose errors must still count as bad data.
    await run(made, 'npm', 'pack');
    await installers.npm(app, tarballIn(made));
    const table = `CREATE TABLE t (id BIGINT, name STRING) WITH (
    'connector' = 'filesystem', 'path' = 'in.txt', 'format.type' = 'mine', 'on-error' = 'skip'); SELECT * FROM t`;
    expect(await run(app, installedCommand(app), 'run', '-e', table)).toBe('{"id":9007199254740993,"name":"Ada L"}\n');

    const main = `import mine from 'rowcast-format-mine'; console.log(mine.identifier);`;
    for (const [format, outfile] of [
      ['esm', 'out.mjs'],
      ['cjs', 'out.cjs'],
    ]) {
      buildSync({
        stdin: { contents: main, resolveDir: app },
        bundle: true,
        platform: 'node',
        format,
        outfile: path.join(app, outfile),
      });
      expect(await run(app, process.execPath, outfile)).toBe('mine\n');
    }
  },
);

test.each([
  ['../outside', /cannot name both a package and a format/],
  ["it's", /cannot name both a package and a format/],
  ['taken', /already there/],
  ['json', /already provides the format 'json'/],
])('create-format refuses the name %s, and writes nothing', (name, message) => {
  const cwd = temporaryFolder({ 'taken/notes.txt': 'mine' });
  const { status, stderr } = rowcast(['create-format', name], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(fs.readdirSync(cwd, { recursive: true })).toEqual(['taken', 'taken/notes.txt']);
});

test('test-format exits with 1 and names the fault of a broken format', () => {
  const services = { FormatFactory: [{ identifier: 'a', version: 1, module: './a.mjs' }] };
  const cwd = temporaryFolder({
    'package.json': JSON.stringify({ name: 'a', version: '1.0.0', rowcast: { services } }),
    'a.mjs': `export default { identifier: 'a', version: 1, supportsSchemaDerivation: true,
      createDeserializer: () => ({ deserialize: (bytes) => void bytes[0].toString() }) };`,
  });
  const { status, stdout } = rowcast(['test-format', '.'], { cwd });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/FAILED +null and empty messages/)]);
});
