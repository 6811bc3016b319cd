import type { TableOptions } from '../options/option-spec.js';
import type { DataType } from '../types/data-type.js';

export type Column =
  | { readonly kind: 'physical'; readonly name: string; readonly type: DataType }
  | {
      readonly kind: 'metadata';
      readonly name: string;
      readonly type: DataType;
      readonly key: string;
      readonly virtual: boolean;
    }
  /** `expression` is SQL text. */
  | { readonly kind: 'computed'; readonly name: string; readonly expression: string };

/** What `CREATE TABLE` says. */
export interface TableDefinition {
  readonly name: string;
  /** With no physical column, the table takes those of its format. */
  readonly columns: readonly Column[];
  readonly primaryKey?: readonly string[];
  readonly options: TableOptions;
  /** Options that win over those, however either is spelled. */
  readonly overrides?: TableOptions;
  /** The folder that relative paths start from; the working directory, if left out. */
  readonly baseDirectory?: string;
}
