import { ATTRIBUTE } from './layout.js';
import type { RecordBatch } from './record-batch.js';
import { RecordCursor } from './record-cursor.js';

export interface AbortedTransaction {
  readonly producerId: number;
  readonly firstOffset: number;
}

const ABORT_MARKER = 0;

/**
 * The batches that hold records for a reader: no transaction markers, none of the `aborted` transactions' batches.
 * The broker lists those in no order, and a fetch may start inside several of them.
 */
export function committedBatches(
  batches: readonly RecordBatch[],
  aborted: readonly AbortedTransaction[],
): RecordBatch[] {
  const notYetBegun = [...aborted].sort((a, b) => b.firstOffset - a.firstOffset);
  const abortingProducers = new Set<number>();
  return batches.filter((batch) => {
    while (notYetBegun.length > 0 && notYetBegun.at(-1)!.firstOffset <= batch.lastOffset) {
      abortingProducers.add(notYetBegun.pop()!.producerId);
    }
    if (batch.attributes & ATTRIBUTE.control) {
      if (isAbortMarker(batch)) abortingProducers.delete(batch.producerId);
      return false;
    }
    return batch.count > 0 && !(batch.attributes & ATTRIBUTE.transactional && abortingProducers.has(batch.producerId));
  });
}

function isAbortMarker(batch: RecordBatch): boolean {
  const cursor = new RecordCursor();
  cursor.open(batch);
  const key = cursor.next() ? cursor.key() : null;
  return key !== null && key.length >= 4 && key.readInt16BE(2) === ABORT_MARKER;
}
