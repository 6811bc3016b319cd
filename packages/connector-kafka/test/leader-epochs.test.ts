// The cases that take several elections to bring about. test/kafka/truncation.test.ts has one on real brokers.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Leaders } from '../src/client/leaders.ts';
import { epochAt, historyAfter, placeAt } from '../src/consumer/epoch-history.ts';
import { placeAfterElection } from '../src/consumer/truncation.ts';
import { UnsupportedRequestError } from '../src/kafkajs/connection.ts';

const partition = { topic: 't', partition: 0 };
const ledBy = (leader, leaderEpoch) => [{ topic: 't', partitionMetadata: [{ partitionId: 0, leader, leaderEpoch }] }];

describe('the leader of a partition', () => {
  test('is not taken from an earlier epoch, unless every answer has named that for a while', () => {
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => vi.useRealTimers());
    const leaders = new Leaders();
    const leaderAfter = (ms, answer) => (vi.advanceTimersByTime(ms), leaders.learn(answer), leaders.of(partition).node);
    expect(leaderAfter(0, ledBy(1, 5))).toBe(1);
    expect(leaderAfter(0, ledBy(2, 4))).toBe(1);
    expect(leaderAfter(4000, ledBy(1, 5))).toBe(1);
    expect(leaderAfter(4000, ledBy(2, 0))).toBe(1);
    expect(leaderAfter(5000, ledBy(2, 0))).toBe(2);
  });

  test('is not one from before the epoch of a commit', () => {
    const leaders = new Leaders();
    leaders.learn(ledBy(1, 4));
    leaders.expectEpoch(partition, 5);
    expect([leaders.learn(ledBy(1, 4)), leaders.of(partition).node]).toEqual([false, -1]);
  });
});

describe('a reader that has read offsets 0 to 49 in epoch 0, and up to 99 in epoch 2', () => {
  const epochs = historyAfter(placeAt(0), [
    { leaderEpoch: 0, baseOffset: 0, lastOffset: 49 },
    { leaderEpoch: 2, baseOffset: 60, lastOffset: 99 },
  ]);

  async function goesOnFrom(answer) {
    const leaders = new Leaders();
    leaders.learn(ledBy(1, 3));
    const cluster = { leaders, leaderOf: () => ({}), send: async () => answer() };
    const place = await placeAfterElection(cluster, {}, { warn() {} }, partition, { offset: 100, epochs });
    return [place.offset, epochAt(place)];
  }

  test('counts a gap that compaction left with the later epoch', () => {
    expect([50, 60].map((offset) => epochAt({ offset, epochs }))).toEqual([0, 2]);
  });

  test.each([
    ['has it all', { epoch: 2, endOffset: 100 }, [100, 2]],
    ['has a part of epoch 2', { epoch: 2, endOffset: 70 }, [70, 2]],
    ['has a part of epoch 0', { epoch: 0, endOffset: 20 }, [20, 0]],
    ['has more of epoch 0, in place of epoch 2', { epoch: 0, endOffset: 120 }, [50, 0]],
  ])('finds its place under a leader that %s', async (_, end, expected) => {
    expect(await goesOnFrom(() => end)).toEqual(expected);
  });

  test('fails under a leader that has never heard of epoch 2', async () => {
    await expect(goesOnFrom(() => ({ epoch: -1, endOffset: -1 }))).rejects.toThrow(
      'a log that the leader does not know',
    );
  });

  test('keeps its place under a leader that cannot be asked', async () => {
    expect(await goesOnFrom(() => Promise.reject(new UnsupportedRequestError()))).toEqual([100, 2]);
  });
});
