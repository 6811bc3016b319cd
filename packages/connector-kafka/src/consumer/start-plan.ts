// Where reading starts. A startup mode is turned into offsets once, and shared with the members that join later, so
// that a partition which changes hands goes on from its last commit rather than from the mode again.
import { DefinitionError } from '@rowcast/core';
import type { Cluster } from '../client/cluster.js';
import { nameOf, partitionsOf, type CommittedOffset, type TopicPartition } from '../client/topic-partition.js';
import { allPartitions, type TopicSizes } from '../client/topics.js';
import type { ReaderSettings } from '../options/reader-settings.js';
import { EXACTLY_ONCE_RUN, isByRowcast, runOf } from './commit-marks.js';
import { placeAt, type LogPlace } from './epoch-history.js';
import { EARLIEST, LATEST, offsetsAt, offsetsFromTime, type Offsets } from './offset-lookups.js';

export interface Start {
  /** An offset, EARLIEST, or null where only a commit will do. */
  readonly offset: number | null;
  /** Whether it wins over what an earlier run has committed. */
  readonly overridesCommits: boolean;
}

export interface StartPlan {
  /** Goes into the metadata of each commit, and so tells this run's commits from older ones. */
  readonly run: string;
  /** By partition. One that has appeared since is read from its start. */
  readonly starts: readonly Start[];
}

export async function planStarts(
  cluster: Cluster,
  settings: ReaderSettings,
  topics: TopicSizes,
  run: string,
): Promise<Map<string, StartPlan>> {
  const all = allPartitions(topics);
  const chosen = await chosenOffsets(cluster, settings, all);
  const { offsetReset, readCommitted } = settings;
  const ends = offsetReset === 'latest' ? await offsetsAt(cluster, all, LATEST, readCommitted) : undefined;

  function startOf(partition: TopicPartition): Start {
    const offset = chosen.get(nameOf(partition));
    if (offset !== undefined) return { offset, overridesCommits: true };
    return {
      offset: offsetReset === 'none' ? null : (ends?.get(nameOf(partition)) ?? EARLIEST),
      overridesCommits: false,
    };
  }
  return new Map([...topics].map(([topic, size]) => [topic, { run, starts: partitionsOf(topic, size).map(startOf) }]));
}

async function chosenOffsets(
  cluster: Cluster,
  settings: ReaderSettings,
  all: readonly TopicPartition[],
): Promise<Offsets> {
  const { startup, readCommitted } = settings;
  switch (startup.mode) {
    case 'group-offsets':
      return new Map();
    case 'earliest-offset':
      return new Map(all.map((partition) => [nameOf(partition), EARLIEST]));
    case 'latest-offset':
      return offsetsAt(cluster, all, LATEST, readCommitted);
    case 'timestamp':
      return offsetsFromTime(cluster, all, startup.timestamp, readCommitted);
    case 'specific-offsets':
      return listedOffsets(startup.offsets, all, 'scan.startup.specific-offsets');
  }
}

/** Puts names to the offsets that an option lists for the table's one topic. */
export function listedOffsets(
  listed: ReadonlyMap<number, number>,
  all: readonly TopicPartition[],
  option: string,
): Offsets {
  const offsets = new Map<string, number>();
  for (const [partition, offset] of listed) {
    if (partition >= all.length) {
      const reason = `'${option}' lists partition ${partition}, but the topic's last is ${all.length - 1}`;
      throw new DefinitionError({ reason });
    }
    offsets.set(nameOf(all[partition]), offset);
  }
  return offsets;
}

/**
 * Whether a commit belongs to the run that goes by `plan`, and so wins over the startup mode. An exactly-once job's run
 * goes on while the job is stopped, so an offset that an operator sets then is part of it.
 */
export function continuesPlan(commit: CommittedOffset, plan: StartPlan | undefined): boolean {
  return runOf(commit) === plan?.run || (plan?.run === EXACTLY_ONCE_RUN && !isByRowcast(commit));
}

/** Where to take up a partition. The offset may be EARLIEST. */
export function resumePlace(
  partition: TopicPartition,
  plan: StartPlan | undefined,
  commit: CommittedOffset | undefined,
): LogPlace {
  const start = plan?.starts[partition.partition];
  if (commit && (!start?.overridesCommits || continuesPlan(commit, plan)))
    return placeAt(commit.offset, commit.leaderEpoch);
  if (start?.offset !== null) return placeAt(start?.offset ?? EARLIEST);
  throw new DefinitionError({
    place: partition,
    reason: "no offset is committed, and 'properties.auto.offset.reset' is 'none'",
    fix: "Set it to 'earliest' or 'latest', or set 'scan.startup.mode'.",
  });
}
