// test/support/manual.ts says how an example is marked.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from '../support/command.ts';
import { examplesOf, manualPages, readPage, runExamples } from '../support/manual.ts';

const withoutBroker = manualPages.filter((page) => {
  const examples = examplesOf(page);
  return examples.length > 0 && !examples.some(({ kafka }) => kafka);
});

test.each(withoutBroker)('the examples in %s run as shown', (page) => runExamples(page));

test('the links in the manual lead to files', () => {
  const links = manualPages.flatMap((page) =>
    [...readPage(page).matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)].map(([, to]) => path.join(path.dirname(page), to)),
  );
  expect(links.filter((link) => !fs.existsSync(path.join(projectRoot, link)))).toEqual([]);
});

test('the option tables match the option specs', () => {
  const { status, stderr } = spawnSync(process.execPath, ['scripts/docs.mjs', '--check'], { cwd: projectRoot });
  expect(String(stderr)).toBe('');
  expect(status).toBe(0);
});
