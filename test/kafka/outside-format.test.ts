import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, inject, onTestFinished, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { appFolder } from '../support/app.ts';
import { projectRoot } from '../support/command.ts';
import { temporaryFolder } from '../support/folder.ts';
import { emptyApp, installedCommand, installers, packBuild, packExample, run } from '../support/packing.ts';
import { until, useTopics } from './support/topics.ts';

const example = (file) => fs.readFileSync(path.join(projectRoot, 'examples', file), 'utf8');
const timeout = 600_000;

describeJvm('formats in other apps', () => {
  const topics = useTopics();

  const messages = ['{"uid":"a","n":9007199254740993}', '{"uid":"b","n":', '{"uid":"c","n":3}'];
  const visitsTopic = () => topics.create({ messages });

  test.for(['npm', 'pnpm'])('a legacy table selects a package that %s installed', { timeout }, async (installer) => {
    const app = emptyApp({
      'job.sql': `CREATE TABLE visits (uid VARCHAR, n BIGINT) WITH (
        'connector.type' = 'kafka', 'connector.version' = 'universal', 'connector.topic' = '${await visitsTopic()}',
        'connector.startup-mode' = 'earliest-offset', 'update-mode' = 'append',
        'connector.properties.0.key' = 'bootstrap.servers', 'connector.properties.0.value' = '${inject('bootstrapServers')}',
        'format.type' = 'custom', 'format.derive-schema' = 'true'
      );
      SELECT * FROM visits LIMIT 2;`,
    });
    await installers[installer](app, packBuild(), await packExample());
    const printed = await run(app, installedCommand(app), 'run', 'job.sql');
    expect(printed).toBe('{"uid":"a","n":9007199254740993}\n{"uid":"c","n":3}\n');
    const report = await run(app, installedCommand(app), 'test-format', 'node_modules/rowcast-example-format-custom');
    expect(report).toMatch(/, 0 failed/);
  });

  test('an app bundled by esbuild registers it, with a service', { timeout }, async () => {
    const app = emptyApp({
      'main.mjs': example('bundled-app/main.mjs'),
      'build.mjs': example('bundled-app/build.mjs'),
    });
    await installers.npm(app, packBuild(), await packExample());
    fs.symlinkSync(path.join(projectRoot, 'node_modules/esbuild'), path.join(app, 'node_modules/esbuild'));
    await run(app, process.execPath, 'build.mjs');
    const alone = temporaryFolder({ 'main.mjs': fs.readFileSync(path.join(app, 'out/main.mjs')) });
    const printed = await run(alone, process.execPath, 'main.mjs', inject('bootstrapServers'), await visitsTopic());
    expect(printed.trim().split('\n').sort()).toEqual([
      expect.stringMatching(/^skipped: /),
      "{ uid: 'a', n: 9007199254740993n }",
      "{ uid: 'c', n: 3n }",
    ]);
  });

  test('an app on plain kafkajs decodes in its own handler', async () => {
    const cwd = appFolder({ 'consume.mjs': example('plain-kafkajs/consume.mjs') });
    const child = spawn(process.execPath, ['consume.mjs', inject('bootstrapServers'), await visitsTopic()], { cwd });
    onTestFinished(() => void child.kill('SIGKILL'));
    let printed = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (printed += text));
    await until(() => expect(printed).toContain("{ uid: 'c', n: 3n }"));
    child.kill('SIGINT');
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(printed).toContain("{ uid: 'a', n: 9007199254740993n }");
    expect(printed).toContain('offset 1 is rejected');
  });
});
