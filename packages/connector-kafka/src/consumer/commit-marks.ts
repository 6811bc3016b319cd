// What the metadata of a commit says about the reader that made it.
//
//   rowcast-1 exactly-once        an exactly-once job
//   rowcast-1 job UUID            a run of any other job
//   rowcast-1 UUID over JSON      a run of a query, with the commit that stood before queries moved the offset
//   rowcast-1 UUID                a run of a job or a query, by a release that did not say which
//   anything else                 an operator, or another kind of client
import { randomUUID } from 'node:crypto';
import { NO_EPOCH, type CommittedOffset } from '../client/topic-partition.js';

/** A job writes its rows to a table. A query hands them to its caller, and must take none away from a job. */
export type Role = 'job' | 'query';

const RUN_PREFIX = 'rowcast-1 ';
const JOB_PREFIX = `${RUN_PREFIX}job `;

/** An exactly-once job is one run for good, or each restart would apply the startup mode and repeat its output. */
export const EXACTLY_ONCE_RUN = `${RUN_PREFIX}exactly-once`;

const QUERY_MARK = /^(rowcast-1 [\w -]+) over (null|\[\d+,-?\d+,"[\w -]*"\])$/;
const RUN = /^rowcast-1 [\w -]+$/;

export function newRun(role: Role): string {
  return `${role === 'job' ? JOB_PREFIX : RUN_PREFIX}${randomUUID()}`;
}

export function isByRowcast({ metadata }: CommittedOffset): boolean {
  return metadata.startsWith(RUN_PREFIX);
}

export function isByJob(commit: CommittedOffset): boolean {
  return !isByQuery(commit) && (commit.metadata === EXACTLY_ONCE_RUN || commit.metadata.startsWith(JOB_PREFIX));
}

export function isByQuery({ metadata }: CommittedOffset): boolean {
  return QUERY_MARK.test(metadata);
}

export function runOf({ metadata }: CommittedOffset): string {
  return QUERY_MARK.exec(metadata)?.[1] ?? metadata;
}

/**
 * The metadata of a query's commit. A query cannot always tell that a job reads by the same offsets: the job may have
 * yet to start, or an operator may have set them. So it keeps what it replaces, and a job goes on from that.
 */
export function queryMark(run: string, replaced: CommittedOffset | undefined): string {
  const kept = replaced && beforeQueries(replaced);
  // Another client's metadata is left out, as it may already be as long as the broker allows.
  const fields = kept && [kept.offset, kept.leaderEpoch ?? NO_EPOCH, RUN.test(kept.metadata) ? kept.metadata : ''];
  return `${run} over ${JSON.stringify(fields ?? null)}`;
}

/** The commit as it would stand if no query had moved it. */
export function beforeQueries(commit: CommittedOffset): CommittedOffset | undefined {
  const [, , kept] = QUERY_MARK.exec(commit.metadata) ?? [];
  if (kept === undefined) return commit;
  if (kept === 'null') return undefined;
  const [offset, leaderEpoch, metadata] = JSON.parse(kept) as [number, number, string];
  return { ...commit, offset, leaderEpoch, metadata };
}
