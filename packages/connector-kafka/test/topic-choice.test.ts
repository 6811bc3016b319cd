import { expect, test } from 'vitest';
import { matchingTopics } from '../src/options/topic-choice.ts';

test.each([
  ['orders-\\d+', 'orders-12', 'my-orders-12'],
  ['(?!internal).*', 'orders', 'internal-orders'],
  ['.*', 'orders', 'no spaces'],
  ['(\\w+_?)+\\.v1', `${'a'.repeat(200)}.v1`, `${'a'.repeat(200)}.v2`],
  ['(\\w+)-\\1', 'eu-eu', 'eu-us'],
])("'topic-pattern' %s", async (pattern, taken, left) => {
  const topics = matchingTopics(pattern);
  await topics.prepare();
  expect([taken, left, taken, left].map(topics.accepts)).toEqual([true, false, true, false]);
});
