// Child JVMs. Each watches its standard input and halts when that closes, so none outlives this process.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { jdkTool } from './maven.mjs';

export const LOOPBACK = '127.0.0.1';

const COMMON_FLAGS = [
  '-XX:+UseSerialGC',
  '-XX:-UsePerfData',
  '-Djava.net.preferIPv4Stack=true',
  '-Dfile.encoding=UTF-8',
];
const QUIET_LOGS = '-Dorg.slf4j.simpleLogger.defaultLogLevel=warn';
const KEPT_LOG_CHARS = 8000;

/** Trades peak speed for a quick start, which suits everything but a benchmark. */
export const QUICK_START = ['-XX:TieredStopAtLevel=1'];

/** Finds loopback ports that are free now. A `wanted` entry of 0 means any; another number must itself be free. */
export async function freePorts(wanted) {
  const servers = wanted.map((port) => createServer().listen(port, LOOPBACK));
  try {
    await Promise.all(servers.map((server) => once(server, 'listening')));
    return servers.map((server) => server.address().port);
  } finally {
    await Promise.all(servers.map((server) => new Promise((resolve) => server.close(resolve))));
  }
}

/** Newer Nodes' readline also ends a line at U+2028 and U+2029, which JSON may hold as they are. */
function onEachLine(stream, take) {
  let unfinished = '';
  stream.setEncoding('utf8').on('data', (text) => {
    const lines = text.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop();
    lines.forEach(take);
  });
}

/**
 * Starts a Java program that answers one line of JSON with one line of JSON (see shared/LineServer.java).
 * Requests are answered in the order they were made.
 */
export function startJava({ classPath, mainClass, flags = QUICK_START }) {
  // A JVM that is killed leaves behind what it unpacked.
  const scratch = mkdtempSync(join(tmpdir(), 'rowcast-jvm-'));
  const args = [...COMMON_FLAGS, QUIET_LOGS, `-Djava.io.tmpdir=${scratch}`, ...flags, '-cp', classPath, mainClass];
  // Its own process group: Ctrl-C reaches only this process, which then stops the child in good order.
  const child = spawn(jdkTool('java'), args, { detached: true });
  const waiting = [];
  let log = '';
  let failure;

  child.stderr.setEncoding('utf8').on('data', (text) => (log = (log + text).slice(-KEPT_LOG_CHARS)));
  child.on('error', (error) => (log += error.message));
  child.stdin.on('error', (error) => (log += error.message));
  onEachLine(child.stdout, (line) => {
    // The JVM itself may print a warning here.
    if (!line.startsWith('{')) return void (log += line);
    const { result, error } = JSON.parse(line);
    const { resolve, reject } = waiting.shift();
    if (error === undefined) resolve(result);
    else reject(new Error(error));
  });
  const ended = new Promise((resolve) => {
    child.on('close', (code, signal) => {
      rmSync(scratch, { recursive: true, force: true });
      failure = new Error(`${mainClass} ended (${signal ?? `exit code ${code}`}). Its last output:\n${log}`);
      for (const { reject } of waiting.splice(0)) reject(failure);
      resolve(failure);
    });
  });

  return {
    /** Resolves, with an Error that describes the end, once the program has ended for any reason. */
    ended,
    request(op, fields = {}) {
      if (failure) return Promise.reject(failure);
      child.stdin.write(`${JSON.stringify({ ...fields, op })}\n`);
      return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
    },
    async stop(signal = 'SIGKILL') {
      child.kill(signal);
      await ended;
    },
  };
}
