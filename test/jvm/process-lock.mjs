// Lets one process at a time do something, across all checkouts on this machine.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** Runs `work` while holding the lock called `name`. A lock whose holder has died is taken over. */
export async function withProcessLock(name, work) {
  const file = join(tmpdir(), `rowcast-${name}-${userInfo().uid}.lock`);
  while (!tryToTake(file)) await sleep(200);
  try {
    return await work();
  } finally {
    rmSync(file, { force: true });
  }
}

function tryToTake(file) {
  try {
    writeFileSync(file, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
    if (holderHasDied(file)) rmSync(file, { force: true });
    return false;
  }
}

function holderHasDied(file) {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number(readFileSync(file, 'utf8')), 0);
    return false;
  } catch (error) {
    return error.code === 'ESRCH';
  }
}
