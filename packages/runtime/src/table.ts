import { DefinitionError, type Row } from '@rowcast/core';
import type { RunOptions } from './job/job.js';
import { type Change, createChangeStream, createRowStream, type RowStream } from './row-stream.js';
import type { DeclaredTable, Session } from './session.js';
import { writeRows } from './write-rows.js';

/** A declared table, to read or write from code. Each call is a job of its own. */
export interface Table<T = Row> {
  readonly name: string;
  /** All its rows, as `SELECT *` gives them. A table of changes is refused. */
  rows(options?: RunOptions): RowStream<T>;
  /** All its rows, each with its change kind. */
  changes(options?: RunOptions): RowStream<Change<T>>;
  /**
   * A row for each element of an array or map, with the other columns repeated, as `CROSS JOIN UNNEST` gives.
   * A path such as `data.items` goes down several levels.
   */
  unnest<Flat = Row>(paths: string | readonly string[], options?: RunOptions): RowStream<Flat>;
  /** Resolves to the number of rows, once all are durable. A wrong value fails the call, whatever `on-error` says. */
  write(rows: Iterable<T> | AsyncIterable<T>, options?: Pick<RunOptions, 'signal'>): Promise<number>;
}

export function createTableHandle<T>(session: Session, table: DeclaredTable, revive?: (row: Row) => T): Table<T> {
  const source = { table };
  return {
    name: table.name,
    rows: (options = {}) => createRowStream(session, async () => ({ source }), options, revive),
    changes: (options = {}) => createChangeStream(session, async () => ({ source }), options, revive),
    unnest: (paths, options = {}) =>
      createRowStream(session, async () => ({ source, unnest: [paths].flat() }), options),
    async write(rows, { signal } = {}) {
      if (typeof rows !== 'object' || !(Symbol.iterator in Object(rows) || Symbol.asyncIterator in Object(rows))) {
        throw new DefinitionError({
          reason: 'write() takes an iterable of rows',
          fix: 'Put a single row in an array.',
        });
      }
      return session.secrets.guard(async () => writeRows(await table.resolve(), rows, signal));
    },
  };
}
