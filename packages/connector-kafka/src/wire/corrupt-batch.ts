import { OutageError } from '@rowcast/core';

/** A batch's bytes are not what the protocol allows. That is damage in transit or on disk, so no record is blamed. */
export class CorruptBatchError extends OutageError {
  constructor(baseOffset: number, fault: string, cause?: unknown) {
    super({ reason: `the batch at offset ${baseOffset} ${fault}`, cause });
  }
}

/** Says which partition a damaged batch is in; other errors pass through. */
export function locateDamage(error: unknown, { topic, partition }: { topic: string; partition: number }): unknown {
  if (!(error instanceof CorruptBatchError)) return error;
  return new OutageError({ place: { topic, partition }, reason: error.reason, cause: error.cause });
}
