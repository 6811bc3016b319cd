// Installs, checks types and builds. Needs only Node and npm.
import './install.mjs';
import { generateSources, runTool } from './workspace.mjs';

await generateSources();
runTool('typescript/bin/tsc', []);
await import('./bundle.mjs');
