// The errors for a record that is too large where only the broker could tell.
import { DataError, OutageError, quote } from '@rowcast/core';
import type { TopicPartition } from '../client/topic-partition.js';
import { contentSize, soleRecordBatchSize, type OutgoingRecord } from '../wire/batch-builder.js';

const SHOWN_BYTES = 60;
const RAISE_LIMIT = "raise the topic's max.message.bytes, and its segment.bytes if that is lower";

/** For a record that has been dropped, and goes to whoever gave it. */
export function refusedAsTooLarge(topic: string, record: OutgoingRecord): DataError {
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
