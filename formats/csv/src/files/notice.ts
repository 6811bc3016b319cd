import type { RowType } from '@rowcast/core';
import type { CsvContext } from '../options.js';

type Topic = 'titles' | 'rows-as-titles' | 'spaces' | 'no-header' | 'header-again' | 'unsampled';

/** A folder may hold thousands of files, each with a title of its own. */
const messagesPerTopic = 5;

/** A table's schema is the one object that the readers of all its files share. */
const mentioned = new WeakMap<RowType, Map<Topic, Set<string>>>();

export const sampleMoreFix = 'Raise --sample-size, or declare the columns.';

/** Logs a message once for a table, and only the first few on each topic. */
export function notice({ schema, logger }: CsvContext, level: 'info' | 'warn', topic: Topic, message: string): void {
  const topics = mentioned.get(schema) ?? new Map<Topic, Set<string>>();
  const messages = topics.get(topic) ?? new Set();
  if (messages.has(message) || messages.size === messagesPerTopic) return;
  mentioned.set(schema, topics.set(topic, messages.add(message)));
  logger[level](messages.size < messagesPerTopic ? message : `${message} More of this kind are not mentioned.`);
}
