import type { Logger } from '@rowcast/core';
import type { Cluster } from '../client/cluster.js';
import { nameOf, partitionsOf, type CommittedOffset, type TopicPartition } from '../client/topic-partition.js';
import type { ReaderSettings } from '../options/reader-settings.js';
import { EXACTLY_ONCE_RUN, isByRowcast } from './commit-marks.js';
import { epochAt, placeAt, type LogPlace } from './epoch-history.js';
import type { OwnedPartition } from './fetched-records.js';
import type { Assignment } from './group-protocol.js';
import { EARLIEST, LATEST, offsetsAt, type Offsets } from './offset-lookups.js';
import { offsetBackInRange } from './out-of-range.js';
import { loadProgress, type Keeper, type Progress } from './progress.js';
import { continuesPlan, resumePlace, type Start, type StartPlan } from './start-plan.js';
import { placeAfterElection } from './truncation.js';

/** What a reader knows of its partitions, beside the offsets that are kept. */
export interface KnownOffsets {
  readonly keeper: Keeper;
  /** How far this process has read under earlier assignments, committed or not. */
  readonly reached: ReadonlyMap<string, LogPlace>;
  /** Whether other members may have read on from there for it. */
  readonly sharesWork: boolean;
  /** Undefined for an unbounded read. */
  readonly stops: Offsets | undefined;
}

/** Finds where each partition of an assignment is to be read from. */
export async function takeUpPartitions(
  cluster: Cluster,
  settings: ReaderSettings,
  logger: Logger,
  assignment: Assignment,
  known: KnownOffsets,
): Promise<OwnedPartition[]> {
  const { partitions } = assignment;
  const { keeper, stops } = known;
  const [progress, firsts, ends] = await Promise.all([
    loadProgress(cluster, keeper, partitions),
    offsetsAt(cluster, partitions, EARLIEST),
    offsetsAt(cluster, partitions, LATEST, settings.readCommitted),
  ]);
  const places = choosePlaces(logger, assignment, progress, known);
  await allowForElections(cluster, settings, logger, places);

  const owned: OwnedPartition[] = [];
  for (const [partition, { offset, epochs }] of places) {
    const name = nameOf(partition);
    let position = offset === EARLIEST ? firsts.get(name)! : offset;
    const end = ends.get(name)!;
    // A bounded read would take this for its end, and make no fetch that the broker could refuse.
    if (position > end) position = await offsetBackInRange(cluster, settings, logger, partition, position);
    owned.push({
      ...partition,
      position,
      epochs: position === offset ? epochs : [],
      fetchOffset: position,
      end,
      stop: stops ? (stops.get(name) ?? 0) : Infinity,
      found: (keeper.store ? progress.stored : progress.commits).get(name),
    });
  }
  return owned;
}

/** An offset here may be EARLIEST. */
function choosePlaces(
  logger: Logger,
  { partitions, plans }: Assignment,
  { stored, commits, undoesQueries }: Progress,
  { reached, sharesWork }: KnownOffsets,
): Map<TopicPartition, LogPlace> {
  const planOf = new Map(plans);
  const places = new Map<TopicPartition, LogPlace>();
  let passedOver = 0;
  let isSetFromOutside = false;
  for (const partition of partitions) {
    const name = nameOf(partition);
    const [plan, commit, kept, own] = [
      planOf.get(partition.topic),
      commits.get(name),
      stored.get(name),
      reached.get(name),
    ];
    const resumed = kept ? placeAt(kept.offset, kept.leaderEpoch) : resumePlace(partition, plan, commit);
    places.set(partition, own && (own.offset >= resumed.offset || !sharesWork) ? own : resumed);
    if (kept || !commit) continue;
    passedOver += Math.max(resumed.offset - commit.offset, 0);
    if (plan?.run === EXACTLY_ONCE_RUN && plan.starts[partition.partition]?.overridesCommits)
      isSetFromOutside ||= !isByRowcast(commit);
  }
  if (passedOver > 0) {
    logger.warn(
      `'scan.startup.mode' passes over ${passedOver} offsets that the group has not read. 'group-offsets' would resume there.`,
    );
  }
  if (isSetFromOutside) {
    logger.warn(
      "the job goes on from offsets that an operator or another client set for its group. To start by 'scan.startup.mode' instead, change the group.",
    );
  }
  if (undoesQueries) logger.warn('a query has moved the offsets, and this job starts as if it had not.');
  return places;
}

/** Moves back each place that an election has cut out of its log since the place was kept. */
async function allowForElections(
  cluster: Cluster,
  settings: ReaderSettings,
  logger: Logger,
  places: Map<TopicPartition, LogPlace>,
): Promise<void> {
  const unchecked = new Map([...places].filter(([, { epochs }]) => epochs.length > 0));
  if (unchecked.size === 0) return;
  for (const [partition, place] of unchecked) cluster.leaders.expectEpoch(partition, epochAt(place));
  await cluster.retries.run('look up offsets', async () => {
    await cluster.describe([...new Set([...unchecked.keys()].map(({ topic }) => topic))]);
    for (const [partition, place] of unchecked) {
      places.set(partition, await placeAfterElection(cluster, settings, logger, partition, place));
      unchecked.delete(partition);
    }
  });
}

/**
 * A job that resumes has kept an offset for every partition that it knew. The others have appeared since, so they are
 * read from their start: the startup mode would pass over what they already hold.
 */
export async function allowForRestart(
  cluster: Cluster,
  { startup, topics }: ReaderSettings,
  plans: Map<string, StartPlan>,
  keeper: Keeper,
): Promise<Map<string, StartPlan>> {
  const isFixed = ({ offset, overridesCommits: isListed }: Start): boolean =>
    offset !== null && offset !== EARLIEST && !(isListed && startup.mode === 'specific-offsets');
  if (![...plans.values()].some(({ starts }) => starts.some(isFixed))) return plans;
  const all = [...plans].flatMap(([topic, { starts }]) => partitionsOf(topic, starts.length));
  const { stored, commits } = await loadProgress(cluster, keeper, all);
  const isResumed = (commit: CommittedOffset): boolean =>
    continuesPlan(commit, plans.get(commit.topic)) || (startup.mode === 'group-offsets' && isByRowcast(commit));
  const resumed = [...stored.values(), ...[...commits.values()].filter(isResumed)].filter(({ topic }) =>
    plans.has(topic),
  );
  return new Map(
    [...plans].map(([topic, plan]) => {
      // A named topic without offsets is new to the table, and takes the mode; one that a pattern finds is just new.
      if (!resumed.some((partition) => !topics.names || partition.topic === topic)) return [topic, plan];
      return [
        topic,
        { ...plan, starts: plan.starts.map((start) => (isFixed(start) ? { ...start, offset: EARLIEST } : start)) },
      ];
    }),
  );
}
