import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { projectRoot } from './command.ts';

/** Runs this project's TypeScript compiler in `folder`, and gives what it complains of. */
export function typeErrors(folder, args = []) {
  const compiler = path.join(projectRoot, 'node_modules/typescript/bin/tsc');
  const typeRoots = ['--typeRoots', path.join(projectRoot, 'node_modules/@types'), '--types', 'node'];
  const { stdout, stderr } = spawnSync(process.execPath, [compiler, ...typeRoots, ...args], {
    cwd: folder,
    encoding: 'utf8',
  });
  return stdout + stderr;
}

export const strictFlags = ['--strict', '--module', 'nodenext', '--target', 'es2022'];
