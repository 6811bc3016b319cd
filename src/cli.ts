#!/usr/bin/env node
import { runCommand } from '@rowcast/cli';
import { FormatRegistry } from './registry.js';

const exitCode = await runCommand(process.argv.slice(2), (options) => FormatRegistry.discover(options));
// A timer or a socket that a plugin has left open must not keep the command alive, but its last words must get out.
await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
process.exit(exitCode);
