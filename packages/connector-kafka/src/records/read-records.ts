import {
  type Awaitable,
  classifyError,
  DataError,
  errorDetails,
  guardDeserializer,
  limitError,
  type Limits,
} from '@rowcast/core';
import type { FetchedRecords } from '../consumer/fetched-records.js';
import type { OffsetStore } from '../consumer/offset-store.js';
import { readerSettings } from '../options/reader-settings.js';
import { offsetStoreFrom } from '../options/user-code.js';
import { copyOf } from '../wire/record-cursor.js';
import { clientContext } from './client-context.js';
import type { KafkaRecord, RecordDeserializer, RecordOptions } from './types.js';

/** What to read, and how. */
export interface ReadRecordsOptions<T> extends RecordOptions {
  readonly deserializer: RecordDeserializer<T>;
  readonly offsetStore?: OffsetStore;
  /** Ends the iteration quietly, after the record in hand. */
  readonly signal?: AbortSignal;
  /** Is told of each record that cannot be read, which is then skipped. Without it, such a record ends the reading. */
  readonly onError?: (error: DataError) => Awaitable<void>;
}

/**
 * Reads the values that a deserializer makes of whole records. A record is committed once the loop has come back for
 * more after its last value, so the one in hand when a loop breaks or throws is read again next time.
 */
export async function* readRecords<T>(given: ReadRecordsOptions<T>): AsyncGenerator<T, void> {
  const { deserializer, signal = new AbortController().signal, onError } = given;
  const { options, baseDirectory, logger, metrics, limits } = clientContext(given);
  const offsetStore = given.offsetStore ?? (await offsetStoreFrom(options, baseDirectory));
  const { Reader } = await import('../consumer/reader.js');
  const reader = new Reader(readerSettings(options, baseDirectory), { logger, metrics, limits, offsetStore });
  const [clean, empty, rejected] = ['clean', 'empty', 'rejected'].map((outcome) =>
    metrics.counter('records_total', { outcome }),
  );
  const deserialize = guardDeserializer<KafkaRecord, T>(deserializer, 'the deserializer');

  await deserializer.open?.({ logger, metrics });
  try {
    for await (const { records } of reader.polls(signal)) {
      while (records?.next() && !signal.aborted) {
        const values: T[] = [];
        try {
          const waiting = deserialize(recordAt(records, limits), { collect: (value) => void values.push(value) });
          if (waiting) await waiting;
        } catch (cause) {
          if (classifyError(cause) !== 'data') throw cause;
          rejected.add();
          const error = new DataError({ ...errorDetails(cause), place: records.place(), cause });
          if (!onError) throw error;
          await onError(error);
          continue;
        }
        (values.length > 0 ? clean : empty).add();
        for (const value of values) {
          // Past the record that says so, or the next run would end at once as well.
          if (deserializer.isEndOfStream?.(value)) return records.takeCurrent();
          yield value;
        }
      }
      await reader.commit();
    }
  } finally {
    await reader.commit().finally(() => Promise.all([reader.close(), deserializer.close?.()]));
  }
}

function recordAt({ record, partition, offset, refusal }: FetchedRecords, limits: Limits): KafkaRecord {
  if (refusal) throw refusal;
  if (record.largestField() > limits.recordSize) throw limitError('recordSize', limits);
  const timestamp = record.timestamp();
  return {
    topic: partition.topic,
    partition: partition.partition,
    offset: BigInt(offset),
    key: copyOf(record.key()),
    value: copyOf(record.value()),
    headers: record.headers(),
    timestamp: timestamp < 0 ? null : timestamp,
    timestampType: record.timestampType(),
  };
}
