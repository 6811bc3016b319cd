import { expect, test } from 'vitest';
import { nameOf } from '../src/client/topic-partition.ts';
import { assign, decodeAssignment, encodeAssignment } from '../src/consumer/group-protocol.ts';

const interest = (topic, partitionCount, rest) => ({ topic, partitionCount, isUnderWay: false, ...rest });
const assigned = (members) => Object.fromEntries(assign(new Map(Object.entries(members))));

test('each partition goes to one member that asked for its topic', () => {
  const { a, b } = assigned({ a: [interest('x', 2), interest('y', 1)], b: [interest('x', 3), interest('z', 1)] });
  expect(a.partitions.map(nameOf)).toEqual(['x-0', 'x-2', 'y-0']);
  expect(b.partitions.map(nameOf)).toEqual(['x-1', 'z-0']);
});

test('a newcomer takes on the start plan of the members under way', () => {
  const [fresh, running] = [{ run: 'fresh' }, { run: 'running' }];
  const { a } = assigned({
    a: [interest('x', 1, { plan: fresh })],
    b: [interest('x', 1, { plan: running, isUnderWay: true })],
  });
  expect(a.plans).toEqual([['x', running]]);
});

test('an assignment survives encoding, whatever the topic is called', () => {
  const { a } = assigned({ a: [interest('__proto__', 2, { plan: { run: 'r', starts: [{ offset: null }] } })] });
  expect(decodeAssignment(encodeAssignment(a))).toEqual(a);
});
