import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { startJavaPeer } from '../jvm/java-peer.mjs';
import { seededRandom } from '../support/random.mjs';
import { GUARANTEES, startPipeline } from './support/pipeline.ts';

describeJvm('the guarantees, for rows and dead letters', () => {
  const random = seededRandom(11);
  let java;
  beforeAll(async () => void (java = await startJavaPeer(inject('bootstrapServers'))));
  afterAll(() => java.stop());
  const pipelineOf = (guarantee, options) => startPipeline(inject('bootstrapServers'), guarantee, options);

  describe.each(GUARANTEES)('%s holds', (guarantee) => {
    test('when the job is killed at random moments', async () => {
      // A restart does not apply the startup mode to an exactly-once job's own commits.
      const pipeline = await pipelineOf(guarantee, {
        source: guarantee === 'exactly-once' && { 'scan.startup.mode': 'earliest-offset' },
      });
      for (let kill = 0; kill < 5; kill++) {
        const instance = pipeline.start();
        // One kill falls in the start-up, and the others in the flow.
        if (kill === 2) await sleep(random.integer(300, 2500));
        else await pipeline.untilProgress().then(() => sleep(random.integer(0, 400)));
        instance.child.kill('SIGKILL');
        await instance.ended;
      }
      const { writtenAgain } = await pipeline.finish(pipeline.start(), java);
      expect(writtenAgain, 'a kill came between a write and its commit').toBeGreaterThan(0);
    });

    test('when a second instance joins, and leaves, is killed or freezes', async () => {
      const pipeline = await pipelineOf(guarantee);
      const first = pipeline.start();
      await pipeline.untilProgress();
      for (const signal of ['SIGTERM', 'SIGKILL', 'SIGSTOP']) {
        const second = pipeline.start();
        await pipeline.untilMembers(2);
        await pipeline.untilProgress();
        await sleep(random.integer(0, 200));
        second.child.kill(signal);
        await pipeline.untilMembers(1);
        await pipeline.untilProgress();
        if (signal !== 'SIGSTOP') continue;
        // It wakes in the belief that its partitions are still its own.
        second.child.kill('SIGCONT');
        await pipeline.untilMembers(2);
        await pipeline.untilProgress();
        first.child.kill('SIGKILL');
        await pipeline.finish(second, java);
      }
    });
  });

  test('an exactly-once job does the work of a transaction that timed out again', async () => {
    const pipeline = await pipelineOf('exactly-once', {
      source: { 'properties.session.timeout.ms': 60_000 },
      sink: { 'properties.transaction.timeout.ms': 2000, 'sink.checkpoint-interval': '500 ms' },
    });
    const instance = pipeline.start();
    // A freeze may fall between two transactions, and then there is none to time out.
    while (!instance.printed.stderr.includes('a transaction was aborted')) {
      await pipeline.untilProgress();
      await sleep(150);
      instance.child.kill('SIGSTOP');
      await sleep(3500);
      instance.child.kill('SIGCONT');
      await pipeline.untilProgress();
    }
    await pipeline.finish(instance, java);
  });
});
