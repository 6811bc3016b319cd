// What becomes of a record that proves bad only when it is written.
import { DataError, OutageError, quote } from '@rowcast/core';
import type { TopicPartition } from '../client/topic-partition.js';
import { contentSize, soleRecordBatchSize, type OutgoingRecord } from '../wire/batch-builder.js';
import { checkRecord, mayBeTooLarge, type TargetTopic } from './target-topic.js';

const SHOWN_BYTES = 60;
const RAISE_LIMIT = "raise the topic's max.message.bytes, and its segment.bytes if that is lower";

/** Gathers the records of one write that are left out, for whoever gave them. */
export class Refusals {
  /** Whether the list is complete only when the broker has answered for every record. */
  awaitsBroker = false;
  private readonly found: { index: number; error: DataError }[] = [];

  constructor(private readonly records: readonly OutgoingRecord[]) {}

  /** For a record that was made before its topic's rules were known. */
  breaksRules(index: number, topic: TargetTopic): boolean {
    try {
      checkRecord(topic, this.records[index], Date.now());
      return false;
    } catch (error) {
      this.found.push({ index, error: error as DataError });
      return true;
    }
  }

  /** Gives what to call if the broker finds the record too large, unless it is known to fit. */
  watch(index: number, topic: TargetTopic): (() => void) | undefined {
    return mayBeTooLarge(topic, this.records[index]) ? this.newWatcher(index, topic.name) : undefined;
  }

  report(onRefused: (index: number, error: DataError) => void): void {
    for (const { index, error } of this.found.sort((a, b) => a.index - b.index)) onRefused(index, error);
  }

  private newWatcher(index: number, topic: string): () => void {
    this.awaitsBroker = true;
    return () => void this.found.push({ index, error: refusedAsTooLarge(topic, this.records[index]) });
  }
}

function refusedAsTooLarge(topic: string, record: OutgoingRecord): DataError {
  return new DataError({
    reason: `the record takes ${soleRecordBatchSize(contentSize(record))} bytes, and the broker finds that too large for the topic ${quote(topic, 250)}`,
    fix: `If that is expected, ${RAISE_LIMIT}.`,
  });
}

/** For a record whose origin is no longer known, so that only its own bytes can name it. */
export function stoppedByLargeRecord(
  { topic, partition }: TopicPartition,
  record: OutgoingRecord,
  cause: Error,
): OutageError {
  const size = soleRecordBatchSize(contentSize(record));
  const content = `key ${startOf(record.key)}, value ${startOf(record.value)}`;
  return new OutageError({
    reason: `cannot write to the topic ${quote(topic, 250)}: the broker finds a record of ${size} bytes too large (partition ${partition}, ${content})`,
    fix: `To write it, ${RAISE_LIMIT}.`,
    cause,
  });
}

function startOf(bytes: Uint8Array | null): string {
  // More than is shown, so that a cut is marked as one.
  return bytes ? quote(Buffer.from(bytes.subarray(0, 8 * SHOWN_BYTES)).toString(), SHOWN_BYTES) : 'null';
}
