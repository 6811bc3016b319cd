import type { Row } from '@rowcast/core';

/**
 * A function that gives one value. Arguments and the result are values as rows hold them, and NULL is `null`.
 * It must be synchronous. If it throws an Error, the record is a bad one; a TypeError or the like stops the job.
 *
 * ```js
 * export default { parameters: ['STRING'], returns: 'STRING', evaluate: (email) => email?.split('@')[1] };
 * ```
 */
export interface ScalarFunction {
  /** SQL types, against which calls are checked. Leave them out to take any arguments. */
  readonly parameters?: readonly string[];
  /** The SQL type of the result. */
  readonly returns: string;
  evaluate(...values: unknown[]): unknown;
}

/**
 * A function that gives rows, for `LATERAL TABLE(f(x))`. It follows the rules of a scalar function.
 *
 * ```js
 * export default { parameters: ['STRING'], columns: 'word STRING', evaluate: (text) => text?.split(' ').map((word) => ({ word })) };
 * ```
 */
export interface TableFunction {
  /** SQL types, against which calls are checked. Leave them out to take any arguments. */
  readonly parameters?: readonly string[];
  /** The columns of its rows: `x STRING, y INT`. */
  readonly columns: string;
  /** Gives objects by column name, or arrays in column order. It may be a generator. */
  evaluate(...values: unknown[]): Iterable<Row | readonly unknown[]> | null | undefined;
}

/** What `CREATE FUNCTION` expects as a module's default export, and what code registers. */
export type UserFunction = ScalarFunction | TableFunction;
