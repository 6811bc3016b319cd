import type { Sample } from '@rowcast/core';
import { Reader } from '../consumer/reader.js';
import { readerSettings } from '../options/reader-settings.js';
import { copyOf } from '../wire/record-cursor.js';
import type { KafkaContext } from './columns.js';

/** Reads values outside any group, so that no offset moves and no running job is disturbed. */
export async function sample(context: KafkaContext, maxBytes: number): Promise<Sample> {
  const { options, baseDirectory, logger, metrics, limits, deadLetterTopic } = context;
  const settings = readerSettings(options, baseDirectory);
  const reader = new Reader(
    {
      ...settings,
      groupId: undefined,
      commits: false,
      startup: { mode: 'earliest-offset' },
      bound: { mode: 'latest-offset' },
    },
    { logger, metrics, limits, isWrittenByJob: (topic) => topic === deadLetterTopic },
  );
  const messages: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const { records } of reader.polls(new AbortController().signal)) {
      while (size < maxBytes && records?.next()) {
        const value = records.refusal ? null : records.record.value();
        if (!value?.length || value.length > limits.recordSize) continue;
        messages.push(copyOf(value)!);
        size += value.length;
      }
      if (size >= maxBytes) break;
    }
  } finally {
    await reader.close();
  }
  return { kind: 'messages', messages, topic: settings.topics.only };
}
