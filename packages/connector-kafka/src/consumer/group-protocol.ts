// What the members of a group tell each other. The outer layout is that of Java's consumer, so that brokers and tools
// can show who reads what; rowcast's own part travels in its user data, as JSON.
import { OutageError } from '@rowcast/core';
import { groupBy, groupByTopic, partitionsOf, type TopicPartition } from '../client/topic-partition.js';
import { Decoder, Encoder } from '../kafkajs/internals.js';
import type { Role } from './commit-marks.js';
import type { StartPlan } from './start-plan.js';

/** The version is in the name, so the broker keeps members that would misread each other apart. */
export const PROTOCOL_NAME = 'rowcast-1';
const LAYOUT_VERSION = 0;

export interface TopicInterest {
  readonly topic: string;
  /** A change in it changes the subscription, which is what makes the broker start a rebalance. */
  readonly partitionCount: number;
  readonly plan?: StartPlan;
  /** Whether the member has already read by that plan. */
  readonly isUnderWay: boolean;
  /** Members of the first release do not say. */
  readonly role?: Role;
}

export interface Assignment {
  readonly partitions: readonly TopicPartition[];
  /** The plan that the group goes by, for each topic that has one. */
  readonly plans: readonly (readonly [topic: string, plan: StartPlan])[];
}

export function encodeSubscription(interests: readonly TopicInterest[]): Buffer {
  const topics = interests.map(({ topic }) => topic);
  return new Encoder().writeInt16(LAYOUT_VERSION).writeArray(topics).writeBytes(JSON.stringify(interests)).buffer;
}

export function decodeSubscription(bytes: Buffer): TopicInterest[] {
  const decoder = new Decoder(bytes);
  decoder.readInt16();
  decoder.readArray(() => decoder.readString());
  return JSON.parse(String(decoder.readBytes())) as TopicInterest[];
}

export function encodeAssignment({ partitions, plans }: Assignment): Buffer {
  const topics = groupByTopic(partitions, ({ partition }) => partition).map(({ topic, partitions: numbers }) =>
    new Encoder().writeString(topic).writeArray(numbers),
  );
  return new Encoder().writeInt16(LAYOUT_VERSION).writeArray(topics).writeBytes(JSON.stringify(plans)).buffer;
}

export function decodeAssignment(bytes: Buffer): Assignment {
  if (bytes.length === 0) throw new OutageError({ reason: "the group's leader sent no assignment" });
  const decoder = new Decoder(bytes);
  decoder.readInt16();
  const topics = decoder.readArray(() => {
    const topic = decoder.readString();
    return decoder.readArray(() => ({ topic, partition: decoder.readInt32() }));
  });
  return { partitions: topics.flat(), plans: JSON.parse(String(decoder.readBytes())) as Assignment['plans'] };
}

/**
 * Gives each partition to the member with the fewest so far, among those that asked for its topic. Where a job has
 * asked, queries get neither partitions nor a say in the plan.
 */
export function assign(subscriptions: ReadonlyMap<string, readonly TopicInterest[]>): Map<string, Assignment> {
  const members = [...subscriptions.keys()].sort().map((id) => ({
    id,
    partitions: [] as TopicPartition[],
    plans: [] as [string, StartPlan][],
  }));
  const wishes = members.flatMap((member) =>
    subscriptions.get(member.id)!.map((interest) => ({ ...interest, member })),
  );
  for (const [topic, all] of groupBy(wishes, (wish) => wish.topic)) {
    const rivals = all.some(({ role }) => role === 'job') ? all.filter(({ role }) => role !== 'query') : all;
    const { plan } = rivals.find(({ isUnderWay }) => isUnderWay) ?? rivals[0];
    if (plan) for (const { member } of rivals) member.plans.push([topic, plan]);
    for (const partition of partitionsOf(topic, Math.max(...rivals.map(({ partitionCount }) => partitionCount)))) {
      const { member } = rivals.reduce((a, b) => (b.member.partitions.length < a.member.partitions.length ? b : a));
      member.partitions.push(partition);
    }
  }
  return new Map(members.map(({ id, ...assignment }) => [id, assignment]));
}
