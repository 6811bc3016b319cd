#!/usr/bin/env node

// Source maps slow the start, so they are read only when stack traces are shown. They apply to what is loaded afterwards.
if (process.argv.includes('--debug')) process.setSourceMapsEnabled?.(true);
const [{ runCommand }, { FormatRegistry }] = await Promise.all([import('@rowcast/cli'), import('./registry.js')]);

// V8 doubles its young generation step by step over a job's first millions of records, whatever the job keeps. One step
// to the same cap saves collections, and lets memory level off at once. A short command never loads the module.
setTimeout(async () => (await import('node:v8')).setFlagsFromString('--semi-space-growth-factor=16'), 100).unref();

const exitCode = await runCommand(process.argv.slice(2), (options) => FormatRegistry.discover(options));
// A timer or a socket that a plugin has left open must not keep the command alive, but its last words must get out.
await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
process.exit(exitCode);
