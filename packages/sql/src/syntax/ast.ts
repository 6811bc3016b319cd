import type { DataType } from '@rowcast/core';
import type { TableDefinition } from '@rowcast/core/internal';
import type { Span } from './span.js';

export interface Name {
  readonly name: string;
  readonly at: Span;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';
export type ComparisonOperator = '=' | '<>' | '<' | '<=' | '>' | '>=';

/** `NOT IN`, `IS NOT NULL` and the like are a NOT around the plain form. */
export type Expression = { readonly at: Span } & Readonly<
  | {
      kind: 'literal';
      type: 'null' | 'boolean' | 'number' | 'string' | 'bytes' | 'DATE' | 'TIME' | 'TIMESTAMP';
      text: string;
    }
  | { kind: 'interval' }
  | { kind: 'column'; name: string }
  | { kind: 'field'; operand: Expression; name: string }
  | { kind: 'index'; operand: Expression; index: Expression }
  | { kind: 'unary'; operator: '+' | '-' | 'NOT'; operand: Expression }
  | {
      kind: 'binary';
      operator: ArithmeticOperator | ComparisonOperator | '||' | 'IS DISTINCT FROM';
      left: Expression;
      right: Expression;
    }
  | { kind: 'logic'; operator: 'AND' | 'OR'; operands: Expression[] }
  | { kind: 'is'; test: 'NULL' | 'TRUE' | 'FALSE' | 'UNKNOWN'; operand: Expression }
  | { kind: 'in'; operand: Expression; list: Expression[] }
  | { kind: 'between'; operand: Expression; low: Expression; high: Expression }
  | { kind: 'like'; operand: Expression; pattern: Expression; escape?: string }
  | {
      kind: 'case';
      operand?: Expression;
      branches: { when: Expression[]; then: Expression }[];
      otherwise?: Expression;
    }
  | { kind: 'cast'; operand: Expression; type: DataType; orNull: boolean }
  | { kind: 'array' | 'map' | 'row'; items: Expression[] }
  | { kind: 'call'; name: string; items: Expression[] }
>;

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

export type SelectItem =
  | { readonly kind: 'star'; readonly path: readonly Name[]; readonly at: Span }
  | { readonly kind: 'expression'; readonly expression: Expression; readonly alias?: Name };

export interface Unnest {
  readonly kind: 'unnest';
  readonly collection: Expression;
  readonly ordinality: boolean;
  readonly at: Span;
}

/** Pairs each row with the elements of one of its collections, or with the rows of a table function. */
export interface Join {
  readonly rows: Unnest | ExpressionOf<'call'>;
  readonly outer: boolean;
  readonly condition?: Expression;
  readonly alias?: Name;
  readonly columns?: readonly Name[];
}

/** A table as a query names it. */
export interface TableReference extends Name {
  /** From an OPTIONS hint. They replace the table's own, for this statement. */
  readonly options: Readonly<Record<string, string>>;
}

interface StatementBase {
  /** Sentences for the user, about what was accepted but has no effect. */
  readonly notices: readonly string[];
  readonly at: Span;
}

/** `CREATE TABLE`. */
export interface CreateTableStatement extends StatementBase {
  readonly kind: 'create-table';
  readonly table: TableDefinition;
  readonly ifNotExists: boolean;
}

/** `CREATE FUNCTION`. */
export interface CreateFunctionStatement extends StatementBase {
  readonly kind: 'create-function';
  readonly name: string;
  /** The path as it was written. The module's default export is the function. */
  readonly module: string;
  readonly ifNotExists: boolean;
}

/** `SELECT`, or with a sink, `INSERT`. */
export interface QueryStatement extends StatementBase {
  readonly kind: 'query';
  readonly source: TableReference;
  readonly sink?: TableReference;
  readonly sinkColumns?: readonly Name[];
  readonly overwrite: boolean;
  readonly items: readonly SelectItem[];
  readonly alias?: Name;
  readonly joins: readonly Join[];
  readonly where?: Expression;
  readonly limit?: number;
}

/** A statement that only matters to Flink, such as `SET`. */
export interface IgnoredStatement extends StatementBase {
  readonly kind: 'ignored';
}

/** One statement of a job file. */
export type Statement = CreateTableStatement | CreateFunctionStatement | QueryStatement | IgnoredStatement;
