import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, vi } from 'vitest';
import { commandPath } from '../support/command.ts';

/** Starts the built command, for a test that acts while it runs. It is killed when the test ends. */
export function startRowcast(args, options) {
  const child = spawn(process.execPath, [commandPath, ...args], options);
  const printed = { stdout: '', stderr: '' };
  for (const name of Object.keys(printed))
    child[name]?.setEncoding('utf8').on('data', (text) => (printed[name] += text));
  onTestFinished(() => void child.kill('SIGKILL'));
  return {
    child,
    printed,
    ended: once(child, 'close').then(([status]) => status),
    until: (name, pattern) =>
      vi.waitFor(() => expect(printed[name]).toMatch(pattern), { timeout: 60_000, interval: 10 }),
  };
}

/** The statement for a table on the filesystem connector. */
export function fileTable(name, columns, options) {
  const pairs = Object.entries({ connector: 'filesystem', ...options }).map(([key, value]) => `'${key}' = '${value}'`);
  return `CREATE TABLE ${name} ${columns && `(${columns})`} WITH (${pairs.join(', ')});\n`;
}
