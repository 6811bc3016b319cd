import { parseSchema, type Row, type SchemaInput } from '@rowcast/core';
import { type Column, physicalColumns, toSchema } from '@rowcast/core/internal';
import type { Session } from './session.js';

export interface ReadColumns<T> {
  readonly columns: readonly Column[];
  readonly primaryKey?: readonly string[];
  readonly revive?: (row: Row) => T;
}

/** Whatever is more than names and types holds one of these words. A column named so merely takes the longer way. */
const needsSqlParser = /\b(AS|METADATA|PRIMARY|WATERMARK)\b/i;

/** Reads columns given outside a CREATE TABLE. Plain ones do not wait for the SQL parser to load. */
export async function readColumns<T>(session: Session, input: SchemaInput<T>): Promise<ReadColumns<T>> {
  if (typeof input !== 'string') {
    const { type, revive } = toSchema(input);
    return { columns: physicalColumns(type), revive };
  }
  if (!needsSqlParser.test(input) || /^\s*ROW\s*[<(]/i.test(input))
    return { columns: physicalColumns(parseSchema(input)) };
  const { columns, primaryKey, notices } = (await import('@rowcast/sql')).parseColumns(input);
  for (const notice of notices) session.logger.info(notice);
  return { columns, primaryKey };
}
