// Installs the workspace with pnpm, unless nothing has changed since the last time.
import fs from 'node:fs';
import path from 'node:path';
import { updateRootDependencies } from './root-dependencies.mjs';
import { fingerprint, root, run, workspacePackages } from './workspace.mjs';

const stamp = path.join(root, 'node_modules', '.installed-from');
const manifests = ['.', 'test', ...workspacePackages.map(({ folder }) => folder)].map(
  (folder) => `${folder}/package.json`,
);
const inputs = ['pnpm-lock.yaml', ...manifests].map((file) => path.join(root, file));

updateRootDependencies();
if (!fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== fingerprint(inputs)) {
  // Scripts stay off: no dependency needs one, and the root's own `prepare` would start this build again.
  // An install from a git URL finds a node_modules that npm made, which pnpm may replace without asking.
  const flags = ['--ignore-scripts', '--config.confirmModulesPurge=false', '--prod=false'];
  run('npx', ['--yes', 'pnpm@10.34.9', 'install', ...flags], {
    shell: process.platform === 'win32',
    // `npm pack` prints the tarball's name on stdout, and callers read it.
    stdio: ['ignore', 2, 2],
  });
  fs.writeFileSync(stamp, fingerprint(inputs));
}
