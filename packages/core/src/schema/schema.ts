import { DefinitionError } from '../errors.js';
import { type Row, type RowType, rowType } from '../types/data-type.js';
import { parseSchema } from '../types/parse-schema.js';

/** Columns together with the static type of their rows. */
export interface Schema<T = Row> {
  readonly type: RowType;
  /** Turns a decoded row into a `T`, where that is more than a plain row. */
  readonly revive?: (row: Row) => T;
}

/** Columns as SQL text (`uid STRING, n BIGINT`), as a ROW type, or as a typed schema. */
export type SchemaInput<T = Row> = string | RowType | Schema<T>;

/** The static type of a schema's rows: `RowOf<typeof visits>`. */
export type RowOf<S> = S extends Schema<infer T> ? T : never;

export function toSchema<T>(input: SchemaInput<T>): Schema<T> {
  if (typeof input === 'string') return { type: parseSchema(input) };
  if ((input as RowType | undefined)?.kind === 'ROW') return { type: rowType((input as RowType).fields) };
  if ((input as Schema<T> | undefined)?.type?.kind === 'ROW') return input as Schema<T>;
  throw new DefinitionError({
    reason: 'that is not a schema',
    fix: "Give columns such as 'uid STRING, n BIGINT', or the result of defineSchema or schemaOf.",
  });
}
