// When a reader must keep out of its group and commit nothing, because that would take records from a job.
import { quote } from '@rowcast/core';
import type { Cluster } from '../client/cluster.js';
import { allPartitions, type TopicSizes } from '../client/topics.js';
import { describeGroups } from '../kafkajs/requests.js';
import { EXACTLY_ONCE_RUN, isByJob } from './commit-marks.js';
import { decodeSubscription, PROTOCOL_NAME } from './group-protocol.js';
import { loadProgress, type Keeper } from './progress.js';

const TAKE_OVER = "set 'properties.commit.offsets.on.checkpoint' to true.";
const OWN_PLACE = "To keep its place, give it a 'properties.group.id' or an offset store of its own.";

/** Those to whom a reader gives way, and how it says so. */
export const GIVING_WAY = {
  'exactly-once job': `the group's offsets are those of an exactly-once job, so this one commits none. To take them over, ${TAKE_OVER}`,
  "job's offsets": `the offsets are those of a job, so this query commits none. ${OWN_PLACE}`,
  'running job': `a job is running in the group, so this query reads outside it and commits nothing. ${OWN_PLACE}`,
  'older member': `an older rowcast is running in the group and may be a job, so this query reads outside the group and commits nothing until it has left. If it is a query too, ${TAKE_OVER}`,
};

export type Rival = keyof typeof GIVING_WAY;

/** The reader's rival for these topics, if it has one. Who is in a group cannot be told while it is `rebalancing`. */
export async function findRival(
  cluster: Cluster,
  keeper: Keeper,
  takesOver: boolean,
  topics: TopicSizes,
): Promise<Rival | 'rebalancing' | undefined> {
  const { role, groupId, store } = keeper;
  if (!takesOver && (role === 'query' || !store)) {
    const { stored, commits } = await loadProgress(cluster, keeper, allPartitions(topics));
    const kept = [...(store ? stored : commits).values()];
    if (role === 'query' && kept.some(isByJob)) return "job's offsets";
    // A job to files would make an exactly-once job repeat or miss records.
    if (kept.some(({ metadata }) => metadata === EXACTLY_ONCE_RUN)) return 'exactly-once job';
  }
  if (role === 'job' || groupId === undefined) return undefined;

  const { groups } = await cluster.retries.run(`look up the group ${quote(groupId)}`, () =>
    cluster.askCoordinator('group', groupId, describeGroups({ groupIds: [groupId] })),
  );
  const [{ state, protocol, members }] = groups;
  if (state.endsWith('Rebalance')) return 'rebalancing';
  if (protocol !== PROTOCOL_NAME) return undefined;
  const roles = members
    .flatMap(({ memberMetadata }) => decodeSubscription(memberMetadata))
    .flatMap((interest) => (topics.has(interest.topic) ? [interest.role] : []));
  if (roles.includes('job')) return 'running job';
  return roles.includes(undefined) && !takesOver ? 'older member' : undefined;
}
