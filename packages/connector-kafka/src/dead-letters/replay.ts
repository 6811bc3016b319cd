import {
  DataError,
  type DeadLetter,
  type DeadLetterSource,
  describePlace,
  type Logger,
  type RecordDecoder,
  type SourceRecord,
} from '@rowcast/core';
import type { FetchedRecords } from '../consumer/fetched-records.js';
import type { Reader } from '../consumer/reader.js';
import { readerSettings, type ReaderSettings } from '../options/reader-settings.js';
import { namedTopics } from '../options/topic-choice.js';
import type { KafkaContext } from '../table/columns.js';
import { declareSource } from '../table/job.js';
import type { Message } from '../table/metadata.js';
import { createRowDecoder } from '../table/row-decoder.js';
import { recordToLetter } from './layout.js';

/** Reads the letters that no replay has committed yet. Each topic has one group for that, whichever table replays it. */
export function createLetterSource(context: KafkaContext, topic: string): DeadLetterSource {
  const settings: ReaderSettings = {
    ...readerSettings(context.options, context.baseDirectory),
    topics: namedTopics([topic]),
    groupId: `rowcast-replay-${topic}`,
    commits: true,
    takesOverGroup: true,
    startup: { mode: 'group-offsets' },
    bound: { mode: 'latest-offset' },
    offsetReset: 'earliest',
  };
  // A letter's bytes must come through whole, or putting it back would lose them. The format applies the table's limit.
  const newReader = declareSource({ ...context, limits: { ...context.limits, recordSize: Infinity } }, settings);
  let reader: Reader | undefined;
  return {
    async *batches(signal) {
      for await (const { records } of (reader = newReader()).polls(signal)) {
        const { letters, failure } = takeLetters(records, context.logger);
        yield letters;
        if (failure) throw failure;
      }
    },
    commit: async () => reader?.commit(),
    close: async () => reader?.close(),
  };
}

/** The letters before one that cannot be read have been taken, so they are handed on before the failure is. */
function takeLetters(
  records: FetchedRecords | undefined,
  logger: Logger,
): { letters: DeadLetter[]; failure?: unknown } {
  const letters: DeadLetter[] = [];
  try {
    while (records?.next()) {
      if (records.refusal) throw records.refusal;
      const letter = recordToLetter(records.snapshot());
      if (letter) letters.push(letter);
      else logger.warn(`${describePlace(records.place())}: this record is no dead letter, and is passed over.`);
    }
    return { letters };
  } catch (failure) {
    return { letters, failure };
  }
}

export async function createRecordDecoder(context: KafkaContext): Promise<RecordDecoder> {
  const decoder = await createRowDecoder(context);
  return {
    decode(record, out) {
      if (record.source.offset !== undefined || context.metadata.length === 0)
        return decoder.decode(messageOf(record), out);
      throw new DataError({
        column: context.metadata[0].column,
        reason: 'the record did not come from Kafka, so it has no such metadata',
      });
    },
    close: () => decoder.close(),
  };
}

function messageOf({ source, key, value, headers = [], timestamp = -1, metadata }: SourceRecord): Message {
  return {
    partition: { topic: source.topic!, partition: source.partition! },
    offset: Number(source.offset),
    record: {
      key: () => key ?? null,
      value: () => value,
      headers: () => headers,
      timestamp: () => timestamp,
      timestampType: () => (metadata?.['timestamp-type'] === 'LogAppendTime' ? 'LogAppendTime' : 'CreateTime'),
      leaderEpoch: () => Number(metadata?.['leader-epoch'] ?? -1),
    },
  };
}
