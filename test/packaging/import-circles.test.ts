import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { projectRoot } from '../support/command.ts';
import { temporaryFolder } from '../support/folder.ts';

/** The circles of imports among a folder's TypeScript files. An import of types counts like any other. */
function circlesIn(folder) {
  const circles = [];
  const done = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' -> '));
    if (trail.includes(file) || done.has(file)) return;
    for (const { fileName } of ts.preProcessFile(fs.readFileSync(path.join(folder, file), 'utf8')).importedFiles) {
      const imported = path.join(path.dirname(file), fileName.replace(/\.js$/, '.ts'));
      if (fileName.startsWith('.')) visit(imported, [...trail, file]);
    }
    done.add(file);
  }
  for (const file of fs.readdirSync(folder, { recursive: true }).sort()) if (file.endsWith('.ts')) visit(file, []);
  return circles;
}

test('core has no import circles', () => {
  expect(circlesIn(path.join(projectRoot, 'packages/core/src'))).toEqual([]);
});

test('a circle is found although it holds only types', () => {
  const folder = temporaryFolder({
    'a.ts': "import type { B } from './b.js';",
    'b.ts': "export type { C as B } from './c.js';",
    'c.ts': "export type C = import('./a.js').A;",
  });
  expect(circlesIn(folder)).toEqual(['a.ts -> b.ts -> c.ts -> a.ts']);
});
