import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../support/folder.ts';
import { emptyApp, freshClone, installedCommand, installers, run, tarballIn } from '../support/packing.ts';
import { strictFlags, typeErrors } from '../support/typescript.ts';

function manifest(name, peers, fields) {
  const each = (value) => Object.fromEntries(peers.map((peer) => [`@rowcast/${peer}`, value]));
  return JSON.stringify({
    name: `@rowcast/${name}`,
    version: '0.1.0',
    type: 'module',
    files: ['dist'],
    exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
    peerDependencies: each('workspace:^'),
    peerDependenciesMeta: each({ optional: true }),
    devDependencies: each('workspace:^'),
    ...fields,
  });
}

/** A format that imports another format, a shared package and a library that the project does not have yet. */
const newFiles = {
  'formats/shouting/package.json': manifest('shouting', []),
  'formats/shouting/src/index.ts': 'export const shout = (text: string): string => text.toUpperCase();',
  'formats/loud/package.json': manifest('format-loud', ['core', 'format-json', 'shouting'], {
    dependencies: { 'escape-string-regexp': '^4.0.0' },
    rowcast: { services: { FormatFactory: [{ identifier: 'loud', version: 1, module: './dist/index.js' }] } },
  }),
  'formats/loud/src/index.ts': `import { defineFormat } from '@rowcast/core';
    import json from '@rowcast/format-json';
    import { shout } from '@rowcast/shouting';
    import escape from 'escape-string-regexp';
    export default defineFormat({
      identifier: 'loud',
      version: json.version,
      supportsSchemaDerivation: true,
      createDeserializer: () => ({
        deserialize: (bytes, out) => out.collect({ text: escape(shout(Buffer.from(bytes).toString())) }),
      }),
    });`,
  'formats/loud/test/loud.test.ts': `import { expect, test } from 'vitest';
    import loud from '../src/index.ts';
    test('has its name', () => expect(loud.identifier).toBe('loud'));`,
};

test('a new built-in format needs no edit outside its folder', { timeout: 900_000 }, async () => {
  const clone = await freshClone();
  writeFiles(clone, newFiles);
  // As on a developer's machine, the lock file may change.
  const inClone = (command) => run(clone, 'env', 'CI=false', 'NO_COLOR=1', 'sh', '-c', command);
  await expect(run(clone, 'env', 'CI=true', 'npm', 'run', 'build')).rejects.toThrow(/package.json are out of date/);

  // These run with nothing built, and the second needs the generated parser.
  const unitTests = 'formats/loud/test/loud.test.ts packages/sql/test/syntax.fuzz.test.ts';
  expect(await inClone(`npm run test:unit -- ${unitTests}`)).toMatch(/Test Files +2 passed/);
  expect(fs.existsSync(path.join(clone, 'dist'))).toBe(false);

  await inClone('npm pack && npm run api && npx eslint formats/loud formats/shouting');
  const changes = await inClone('git status --porcelain');
  expect(changes).toBe(' M package.json\n M pnpm-lock.yaml\n?? formats/loud/\n?? formats/shouting/\n');
  const diff = await inClone('git diff --unified=0 package.json');
  expect(diff.match(/^[-+] .*/gm)).toEqual(['+    "escape-string-regexp": "^4.0.0",']);

  const app = emptyApp({
    'in.txt': 'why?\n',
    'main.ts': `import loud from 'rowcast/loud';
      console.log(loud.identifier);
      // @ts-expect-error the types are there, and are not just any
      loud.noSuchMember;`,
  });
  await installers.npm(app, tarballIn(clone));
  const decoded = await run(app, installedCommand(app), 'decode', 'in.txt', '--format=loud', '--schema=text STRING');
  expect(JSON.parse(decoded)).toEqual({ text: 'WHY\\?' });
  expect(typeErrors(app, [...strictFlags, 'main.ts'])).toBe('');
  expect(await run(app, process.execPath, 'main.js')).toBe('loud\n');

  const testOnBuild = 'npx vitest run test/packaging/source-maps.test.ts';
  await inClone(testOnBuild);
  fs.appendFileSync(path.join(clone, 'formats/loud/src/index.ts'), '\nexport const volume = 11;');
  await expect(inClone(testOnBuild)).rejects.toThrow(/older than the source/);
});
