import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { root, run, workspacePackages } from './workspace.mjs';

const stamp = path.join(root, 'node_modules', '.installed-from');

function fingerprint() {
  const folders = ['.', 'test', ...workspacePackages.map(({ folder }) => folder)];
  const files = ['pnpm-lock.yaml', ...folders.map((folder) => `${folder}/package.json`)];
  const hash = createHash('sha256');
  for (const file of files.map((name) => path.join(root, name))) {
    if (fs.existsSync(file)) hash.update(fs.readFileSync(file));
  }
  return hash.digest('hex');
}

/** Installs the workspace with pnpm, unless nothing has changed since the last time. */
export function install() {
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === fingerprint()) return;
  // Scripts stay off: no dependency needs one, and the root's own `prepare` would start this build again.
  // An install from a git URL finds a node_modules that npm made, which pnpm may replace without asking.
  const flags = ['--ignore-scripts', '--config.confirmModulesPurge=false', '--prod=false'];
  run('npx', ['--yes', 'pnpm@10.34.9', 'install', ...flags], {
    shell: process.platform === 'win32',
    // `npm pack` prints the tarball's name on stdout, and callers read it.
    stdio: ['ignore', 2, 2],
  });
  fs.writeFileSync(stamp, fingerprint());
}
