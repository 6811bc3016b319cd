import type { RowType } from '@rowcast/core';
import type { CsvContext } from '../options.js';

type Topic = 'titles' | 'spaces' | 'no-header';

/** A table's schema is the one object that the readers of all its files share. */
const mentioned = new WeakMap<RowType, Set<Topic>>();

/** Logs each topic once for a table, as a folder may hold thousands of files that are alike. */
export function notice({ schema, logger }: CsvContext, topic: Topic, message: string): void {
  const topics = mentioned.get(schema) ?? new Set();
  if (!topics.has(topic)) logger.info(message);
  mentioned.set(schema, topics.add(topic));
}
