// The manual's examples are marked by words after the language of a code block, which Markdown viewers ignore:
//   file=NAME   writes the block to that file         run      runs it (sh, js, ts or sql), and expects exit code 0
//   check       runs `rowcast check` on the SQL       exit=N   expects another exit code
//   output      each of its lines must appear, in order, in what the last block printed; `...` matches any text
//   kafka       needs a broker, which stands in for localhost:9092
// The blocks of a page run in order in one empty folder, where `rowcast` is both a command and a package.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { appFolder } from './app.ts';
import { projectRoot } from './command.ts';
import { writeFiles } from './folder.ts';
import { strictFlags, typeErrors } from './typescript.ts';

export const manualPages = [
  'README.md',
  ...fs
    .readdirSync(path.join(projectRoot, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const readPage = (page) => fs.readFileSync(path.join(projectRoot, page), 'utf8');

export function examplesOf(page) {
  return [...readPage(page).matchAll(/^```(\w+) (.+)\n([^]*?)^```$/gm)].map(([, language, words, code]) => {
    const marks = words.split(' ').map((word) => [word.split('=')[0], word.split('=')[1] ?? true]);
    return { language, code, ...Object.fromEntries(marks) };
  });
}

function execute({ language, code, file, check }, folder) {
  const script = file ?? `.example.${language}`;
  if (!file) writeFiles(folder, { [script]: code });
  if (language === 'ts') {
    const decorators = ['--experimentalDecorators', '--emitDecoratorMetadata'];
    expect(typeErrors(folder, [...strictFlags, ...decorators, '--skipLibCheck', script])).toBe('');
    return execute({ language: 'js', file: script.replace(/ts$/, 'js') }, folder);
  }
  const command = { sh: 'sh -e', js: 'node', sql: check ? 'rowcast check' : 'rowcast run' }[language];
  const env = { ...process.env, PATH: `${path.join(folder, '.bin')}${path.delimiter}${process.env.PATH}` };
  return spawnSync('sh', ['-c', `${command} ${script} 2>&1`], { cwd: folder, env, encoding: 'utf8', timeout: 100_000 });
}

function expectPrinted(printed, expected) {
  let position = 0;
  for (const part of expected.split(/\n|\.\.\./).map((text) => text.trim())) {
    expect(printed.slice(position)).toContain(part);
    position = printed.indexOf(part, position) + part.length;
  }
}

export function runExamples(page, bootstrapServers = 'localhost:9092') {
  const folder = appFolder();
  let printed = '';
  for (const written of examplesOf(page)) {
    const example = { ...written, code: written.code.replace(/(localhost|127\.0\.0\.1):9092/g, bootstrapServers) };
    if (example.file) writeFiles(folder, { [example.file]: example.code });
    if (example.output) expectPrinted(printed, example.code);
    if (!example.run && !example.check) continue;
    const { status, stdout } = execute(example, folder);
    expect(status, `${example.code}\n${stdout}`).toBe(Number(example.exit ?? 0));
    printed = stdout;
  }
}
