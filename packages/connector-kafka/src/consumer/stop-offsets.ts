import { DefinitionError } from '@rowcast/core';
import type { Cluster } from '../client/cluster.js';
import { nameOf } from '../client/topic-partition.js';
import { allPartitions, type TopicSizes } from '../client/topics.js';
import type { ReaderSettings } from '../options/reader-settings.js';
import { groupOffsets, LATEST, offsetsAt, offsetsFromTime, type Offsets } from './offset-lookups.js';
import { listedOffsets } from './start-plan.js';

/** The offsets before which a bounded read ends, fixed when it starts. A partition without one is not read. */
export async function stopOffsets(
  cluster: Cluster,
  settings: ReaderSettings,
  topics: TopicSizes,
): Promise<Offsets | undefined> {
  const { bound, groupId, readCommitted } = settings;
  const all = allPartitions(topics);
  switch (bound.mode) {
    case 'unbounded':
      return undefined;
    case 'latest-offset':
      return offsetsAt(cluster, all, LATEST, readCommitted);
    case 'timestamp':
      return offsetsFromTime(cluster, all, bound.timestamp, readCommitted);
    case 'specific-offsets':
      return listedOffsets(bound.offsets, all, 'scan.bounded.specific-offsets');
    case 'group-offsets': {
      const commits = await groupOffsets(cluster, groupId, all);
      const place = all.find((partition) => !commits.has(nameOf(partition)));
      if (!place) return new Map([...commits].map(([name, { offset }]) => [name, offset]));
      const reason = "the group has committed no offset for 'scan.bounded.mode' = 'group-offsets' to stop at";
      throw new DefinitionError({ place, reason, fix: 'Choose another bounded mode.' });
    }
  }
}
