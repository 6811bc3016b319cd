import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { projectRoot } from '../support/command.ts';

test('the public surface is the one in api/', () => {
  const { status, stderr } = spawnSync(process.execPath, ['scripts/api-report.mjs', '--check'], { cwd: projectRoot });
  expect([status, String(stderr)]).toEqual([0, '']);
});
