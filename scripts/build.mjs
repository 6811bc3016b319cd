// Installs, checks types and builds. Needs only Node and npm.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { install } from './install.mjs';
import { runTool, workspacePackages } from './workspace.mjs';

install();
for (const { directory } of workspacePackages) {
  const generator = path.join(directory, 'generate.mjs');
  if (fs.existsSync(generator)) await import(pathToFileURL(generator).href);
}
runTool('typescript/bin/tsc', []);
await import('./bundle.mjs');
