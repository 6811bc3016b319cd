import { NO_EPOCH } from '../client/topic-partition.js';
import type { RecordBatch } from '../wire/record-batch.js';

/** The leaders under which the records read so far were written, oldest first. Empty if that is not known. */
export type EpochHistory = readonly { readonly epoch: number; readonly from: number }[];

/** A place in a partition. After an unclean election, the offset alone may stand for another record. */
export interface LogPlace {
  readonly offset: number;
  readonly epochs: EpochHistory;
}

/** A place of which no more is known than that `epoch` reached at least as far. */
export function placeAt(offset: number, epoch = NO_EPOCH): LogPlace {
  return { offset, epochs: epoch === NO_EPOCH ? [] : [{ epoch, from: offset }] };
}

/** The epoch that must reach `offset` in any log that still holds what was read before it. */
export function epochAt({ offset, epochs }: LogPlace): number {
  return (epochs.findLast(({ from }) => from < offset) ?? epochs[0])?.epoch ?? NO_EPOCH;
}

/** The history after `batches`, which were fetched from a place. */
export function historyAfter({ offset, epochs }: LogPlace, batches: readonly RecordBatch[]): EpochHistory {
  for (const { leaderEpoch: epoch, lastOffset } of batches) {
    // A gap that compaction left counts with the batch after it, as the epoch before it may have ended inside.
    if (epoch !== epochs.at(-1)?.epoch)
      epochs = [...epochs.filter((earlier) => earlier.epoch < epoch), { epoch, from: offset }];
    offset = lastOffset + 1;
  }
  return epochs;
}
