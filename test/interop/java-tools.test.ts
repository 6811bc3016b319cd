import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, inject, onTestFinished, test, vi } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { startJavaPeer } from '../jvm/java-peer.mjs';
import { projectRoot } from '../support/command.ts';
import { temporaryFolder } from '../support/folder.ts';

const RUN_BROKER = 'test/jvm/run-broker.mjs';

function node(args, env = {}) {
  const options = {
    cwd: projectRoot,
    encoding: 'utf8',
    timeout: 100_000,
    env: { ...process.env, NO_COLOR: '1', ...env },
  };
  return spawnSync(process.execPath, args, options);
}

describeJvm('npm run kafka', () => {
  test('creates topics on first use, and leaves nothing behind after Ctrl-C', async () => {
    const scratch = temporaryFolder();
    const env = { ...process.env, TMPDIR: scratch };
    const child = spawn(process.execPath, [RUN_BROKER, '--port', '0'], { cwd: projectRoot, env });
    onTestFinished(() => void child.kill('SIGKILL'));
    let printed = '';
    child.stdout.setEncoding('utf8').on('data', (text) => (printed += text));
    await vi.waitFor(() => expect(printed).toContain('Kafka is ready'), { timeout: 100_000 });

    const java = await startJavaPeer(/127\.0\.0\.1:\d+/.exec(printed)[0]);
    onTestFinished(() => java.stop());
    expect(await java.produce('new-topic', [{ value: 'first' }])).toEqual([{ partition: 0, offset: 0 }]);
    expect(fs.readdirSync(scratch)).not.toEqual([]);

    child.kill('SIGINT');
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(fs.readdirSync(scratch)).toEqual([]);
  });

  test('says so when its port is in use', () => {
    const [, port] = inject('bootstrapServers').split(':');
    const stderr = `Port ${port} is in use. Choose another: npm run kafka -- --port N\n`;
    expect(node([RUN_BROKER, '--port', port])).toMatchObject({ status: 1, stderr });
  });
});

describe('without Java', () => {
  const runTests = (CI) =>
    node(['node_modules/vitest/vitest.mjs', 'run', 'test/interop/kafka-tables'], { JAVA_HOME: temporaryFolder(), CI });

  test('npm run kafka says what it needs', () => {
    const result = node([RUN_BROKER], { JAVA_HOME: temporaryFolder() });
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('needs a JDK (Java 17 or later)') });
  });

  test('a test run names the tests that it skipped', () => {
    const { status, stderr } = runTests('');
    expect(stderr).toMatch(/Skipped for lack of a JDK[^]*test\/interop\/kafka-tables\.test\.ts/);
    expect(status).toBe(0);
  });

  test('with CI=true a skip fails', () => {
    expect(runTests('true')).toMatchObject({ status: 1, stderr: expect.stringContaining('CI may not skip them') });
  });
});
