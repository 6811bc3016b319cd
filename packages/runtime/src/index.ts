export type { ScalarFunction, TableFunction, UserFunction } from '@rowcast/sql';
export { type ReplayOptions, TableEnvironment, type TableSpec } from './environment.js';
export type { Counts } from './job/counts.js';
export type { RunOptions } from './job/job.js';
export type { Change, RowStream } from './row-stream.js';
export type { EnvironmentOptions } from './session.js';
export type { Table } from './table.js';
