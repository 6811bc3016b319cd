import { DefinitionError } from '../errors.js';
import { type DataType, type Row, rowType } from '../types/data-type.js';
import { parseType } from '../types/parse-schema.js';
import { type Schema, toSchema } from './schema.js';

/** A data type together with the static type of its values. As in SQL, it takes NULL unless told otherwise. */
export interface ColumnType<T> {
  readonly type: DataType;
  /** Turns a decoded value other than null into a `T`, where that is more than the value itself. */
  readonly revive?: (value: never) => T;
  notNull(): ColumnType<NonNullable<T>>;
}

export type Columns = Readonly<Record<string, ColumnType<unknown>>>;

export type RowOfColumns<C extends Columns> = {
  -readonly [Name in keyof C]: C[Name] extends ColumnType<infer T> ? T : never;
};

export function columnType<T>(type: DataType, revive?: (value: never) => unknown): ColumnType<T> {
  return {
    type,
    revive: revive as ColumnType<T>['revive'],
    notNull: () => columnType({ ...type, nullable: false }, revive),
  };
}

function scalar<T>(text: string): ColumnType<T | null> {
  return columnType(parseType(text));
}

function revived(column: ColumnType<unknown>, value: unknown): unknown {
  return value == null || !column.revive ? value : column.revive(value as never);
}

/** Makes a schema whose row type the compiler knows: `defineSchema({ uid: types.string().notNull() })`. */
export function defineSchema<C extends Columns>(columns: C): Schema<RowOfColumns<C>> {
  const entries = Object.entries(columns);
  const [first] = Object.keys(columns);
  if (entries.length > 1 && /^(0|[1-9]\d*)$/.test(first) && Number(first) < 2 ** 32 - 1) {
    throw new DefinitionError({
      column: first,
      reason: 'JavaScript moves a key that is a number to the front, so the order of the columns is lost',
      fix: 'Give the columns as SQL text.',
    });
  }
  return schemaOfEntries(entries);
}

export function schemaOfEntries<T>(entries: readonly (readonly [string, ColumnType<unknown>])[]): Schema<T> {
  for (const [name, column] of entries) {
    if (typeof column?.notNull === 'function') continue;
    throw new DefinitionError({
      column: name,
      reason: 'that is not a column type',
      fix: 'Call one of `types`, as in types.string().',
    });
  }
  const type = rowType(entries.map(([name, column]) => ({ name, type: column.type })));
  const reviving = entries.filter(([, column]) => column.revive);
  if (reviving.length === 0) return { type };
  const revive = (row: Row): T => {
    for (const [name, column] of reviving) row[name] = revived(column, row[name]);
    return row as T;
  };
  return { type, revive };
}

/** The column types for `defineSchema`, named as in SQL and with the same defaults. */
export const types = {
  boolean: (): ColumnType<boolean | null> => scalar('BOOLEAN'),
  tinyint: (): ColumnType<number | null> => scalar('TINYINT'),
  smallint: (): ColumnType<number | null> => scalar('SMALLINT'),
  int: (): ColumnType<number | null> => scalar('INT'),
  bigint: (): ColumnType<bigint | null> => scalar('BIGINT'),
  float: (): ColumnType<number | null> => scalar('FLOAT'),
  double: (): ColumnType<number | null> => scalar('DOUBLE'),
  decimal: (precision: number, scale: number): ColumnType<string | null> => scalar(`DECIMAL(${precision}, ${scale})`),
  string: (): ColumnType<string | null> => scalar('STRING'),
  bytes: (): ColumnType<Uint8Array | null> => scalar('BYTES'),
  date: (): ColumnType<string | null> => scalar('DATE'),
  time: (precision = 0): ColumnType<string | null> => scalar(`TIME(${precision})`),
  timestamp: (precision = 6): ColumnType<string | null> => scalar(`TIMESTAMP(${precision})`),
  timestampLtz: (precision = 6): ColumnType<string | null> => scalar(`TIMESTAMP_LTZ(${precision})`),
  array: <T>(element: ColumnType<T>): ColumnType<T[] | null> =>
    columnType(
      { kind: 'ARRAY', nullable: true, element: element.type },
      element.revive && ((items: unknown[]) => items.map((item) => revived(element, item))),
    ),
  map: <K, V>(key: ColumnType<K>, value: ColumnType<V>): ColumnType<Map<K, V> | null> =>
    columnType(
      { kind: 'MAP', nullable: true, key: key.type, value: value.type },
      (key.revive ?? value.revive) &&
        ((map: Map<unknown, unknown>) => new Map([...map].map(([k, v]) => [revived(key, k), revived(value, v)]))),
    ),
  multiset: <T>(element: ColumnType<T>): ColumnType<Map<T, number> | null> =>
    columnType({ kind: 'MULTISET', nullable: true, element: element.type }, types.map(element, types.int()).revive),
  /** Nests a schema from `defineSchema` or `schemaOf`. */
  row: <T>(schema: Schema<T>): ColumnType<T | null> =>
    columnType({ ...toSchema(schema).type, nullable: true }, schema.revive),
};
