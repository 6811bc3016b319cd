import { expect, test } from 'vitest';
import { commandHelp, overviewHelp } from '../src/arguments/help.ts';
import { parseCall } from '../src/arguments/parse-call.ts';
import { commands } from '../src/program.ts';

test.each([
  [
    ['run', 'a.sql', '--set', 'a=1', '--set=b=2'],
    { command: 'run', argument: 'a.sql', flags: { set: ['a=1', 'b=2'] } },
  ],
  [
    ['--plugin', 'run', '--debug', 'check', '-'],
    { command: 'check', argument: '-', flags: { plugin: ['run'], debug: true } },
  ],
  [['run', '-e', '-- a comment\nSELECT 1'], { argument: undefined, flags: { execute: ['-- a comment\nSELECT 1'] } }],
  [['decode', '--output', 'csv', '--output', 'table'], { flags: { output: 'table', sampleSize: '4 MiB' } }],
  [['decode', '--', '--odd.json'], { argument: '--odd.json' }],
  [['replay', '--include-partial', 'a.sql'], { argument: 'a.sql', flags: { includePartial: true } }],
  [['help', 'create-format'], { command: 'create-format', flags: { help: true } }],
  [['-V'], { command: undefined, flags: { version: true } }],
])('%j is read', (args, call) => expect(parseCall(args, commands)).toMatchObject(call));

test.each([
  [['job.sql'], "Did you mean 'rowcast run job.sql'?"],
  [['constructor'], 'unknown command'],
  [['run', '--constructor'], 'unknown option'],
  [['check', '--output', 'csv'], 'unknown option "--output"'],
  [['formats', '--json=false'], '--json takes no value'],
  [['create-format'], 'needs an argument: <name>'],
])('%j is refused', (args, message) => expect(() => parseCall(args, commands)).toThrow(message));

test('the help names every command and every flag, in lines that fit', () => {
  for (const [name, spec] of Object.entries(commands)) {
    const lines = commandHelp(name, spec);
    expect(overviewHelp(commands).join('\n')).toContain(`\n  ${name} `);
    for (const flag of Object.keys(spec.flags ?? {})) expect(lines.join('\n')).toContain(` --${flag} `);
    expect(lines.filter((line) => line.length > 100)).toEqual([]);
  }
});
