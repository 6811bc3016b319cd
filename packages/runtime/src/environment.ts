import {
  DefinitionError,
  type FormatRegistry,
  quote,
  type Row,
  type SchemaInput,
  type TableOptions,
} from '@rowcast/core';
import type { UserFunction } from '@rowcast/sql';
import { checkScript } from './check.js';
import { readColumns } from './columns.js';
import { prepareReplays, type ReplayChoice } from './dead-letters/replay.js';
import type { Counts } from './job/counts.js';
import type { Job, RunOptions } from './job/job.js';
import { prepareJobs } from './job/job-sequence.js';
import { type Output, prepareJob } from './job/prepare-job.js';
import type { Query } from './query.js';
import { type Change, createChangeStream, createRowStream, type RowStream } from './row-stream.js';
import { declareScript } from './script.js';
import { type EnvironmentOptions, Session } from './session.js';
import { createTableHandle, type Table } from './table.js';

/** What `CREATE TABLE` says, as a plain object. */
export interface TableSpec<T = Row> {
  readonly name: string;
  /** Left out, the table takes those of its format. As text they may include METADATA and computed columns. */
  readonly columns?: SchemaInput<T>;
  readonly primaryKey?: readonly string[];
  readonly options: TableOptions;
}

/** How to run a replay. */
export interface ReplayOptions extends RunOptions, ReplayChoice {}

const refuseSelect: Output = () => {
  throw new DefinitionError({ reason: 'a SELECT has nowhere to send its rows here', fix: 'Read them with query().' });
};

async function runAll(jobs: AsyncIterable<Job>, options: RunOptions): Promise<Counts[]> {
  const counts: Counts[] = [];
  for await (const job of jobs) counts.push(await job.run(options));
  return counts;
}

/** Holds tables and functions, and runs jobs on them. */
export class TableEnvironment {
  readonly #session: Session;

  constructor(registry: FormatRegistry, options?: EnvironmentOptions) {
    if (typeof registry?.loadFormat !== 'function') {
      const fix = 'Write new TableEnvironment(await FormatRegistry.discover()).';
      throw new DefinitionError({ reason: 'a TableEnvironment needs a FormatRegistry', fix });
    }
    this.#session = new Session(registry, options);
  }

  /** Declares a table. Its options are checked and its format is loaded, but nothing connects. */
  createTable<T = Row>({ name, columns = '', primaryKey, options }: TableSpec<T>): Promise<Table<T>> {
    const session = this.#session;
    return session.secrets.guard(async () => {
      if (typeof name !== 'string' || typeof options !== 'object' || options === null) {
        throw new DefinitionError({ reason: 'a table needs a `name` and `options`' });
      }
      const read = await readColumns(session, columns);
      const definition = { name, columns: read.columns, primaryKey: primaryKey ?? read.primaryKey };
      const table = await session.declareTable({ ...definition, options: session.expand(options) });
      return createTableHandle(session, table, read.revive);
    });
  }

  /** A table that has been declared. `T` is the caller's word for its rows. */
  table<T = Row>(name: string): Table<T> {
    const table = this.#session.tables.get(name);
    if (!table) throw new DefinitionError(this.#session.unknownTable(name));
    return createTableHandle(this.#session, table);
  }

  /** Makes a function known to queries and computed columns, in any letter case. */
  registerFunction(name: string, implementation: UserFunction): this {
    const { functions } = this.#session;
    if (functions.has(name.toLowerCase())) {
      throw new DefinitionError({ reason: `the function ${quote(name)} is already declared` });
    }
    functions.set(name.toLowerCase(), implementation);
    return this;
  }

  /** Runs CREATE and INSERT statements in order, having checked them all. Resolves to the counts of each INSERT. */
  execute(sql: string, options: RunOptions = {}): Promise<Counts[]> {
    const session = this.#session;
    return session.secrets.guard(async () => {
      const queries = await declareScript(session, sql);
      return runAll(
        prepareJobs(queries, (query) => prepareJob(session, query, refuseSelect)),
        options,
      );
    });
  }

  /** The rows of one SELECT, which CREATE statements may precede. Errors come from the iteration. */
  query<T = Row>(sql: string, options: RunOptions = {}): RowStream<T> {
    return createRowStream(this.#session, () => this.#oneSelect(sql, 'query'), options);
  }

  /** As `query`, but each row comes with its change kind. */
  changes<T = Row>(sql: string, options: RunOptions = {}): RowStream<Change<T>> {
    return createChangeStream(this.#session, () => this.#oneSelect(sql, 'changes'), options);
  }

  /** Validates statements as `rowcast check` does, and throws what a run would. Nothing connects or stays declared. */
  check(sql: string): Promise<void> {
    const session = this.#session.copy();
    return session.secrets.guard(async () => checkScript(session, await declareScript(session, sql)));
  }

  /** As `execute`, but each INSERT reads the dead letters of its source table. Those that still fail are kept. */
  replay(sql: string, options: ReplayOptions = {}): Promise<Counts[]> {
    const session = this.#session;
    return session.secrets.guard(async () => {
      return runAll(prepareReplays(session, await declareScript(session, sql), refuseSelect, options), options);
    });
  }

  async #oneSelect(sql: string, method: string): Promise<Query> {
    const queries = await declareScript(this.#session, sql);
    if (queries.length === 1 && !queries[0].sink) return queries[0];
    throw new DefinitionError({
      reason: `${method}() takes exactly one SELECT`,
      fix: 'Run other jobs with execute().',
    });
  }
}
