import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));
export const commandPath = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** Runs the built command to its end. `options` are those of spawnSync, plus `nodeFlags`. */
export function rowcast(args, { nodeFlags = [], env = {}, ...options } = {}) {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [...nodeFlags, commandPath, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    timeout: 120_000,
    // pnpm's launchers set NODE_PATH, which would hide a module that the command cannot find.
    env: { ...process.env, NODE_PATH: '', ...env },
    ...options,
  });
  if (error) throw error;
  return { status, stdout, stderr, lines: String(stdout).split('\n').filter(Boolean) };
}
