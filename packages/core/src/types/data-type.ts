/** A type that takes no parameters. */
export interface SimpleType {
  readonly kind: 'BOOLEAN' | 'TINYINT' | 'SMALLINT' | 'INT' | 'BIGINT' | 'FLOAT' | 'DOUBLE' | 'DATE' | 'NULL';
  readonly nullable: boolean;
}

export interface DecimalType {
  readonly kind: 'DECIMAL';
  readonly nullable: boolean;
  readonly precision: number;
  readonly scale: number;
}

/** STRING stands for CHAR and VARCHAR too, and BYTES for BINARY and VARBINARY. */
export interface SizedType {
  readonly kind: 'STRING' | 'BYTES';
  readonly nullable: boolean;
  /** The declared length, if any. As in Flink, formats do not enforce it. */
  readonly length?: number;
  /** True for CHAR and BINARY. */
  readonly fixed?: boolean;
}

export interface TimeType {
  readonly kind: 'TIME' | 'TIMESTAMP' | 'TIMESTAMP_LTZ';
  readonly nullable: boolean;
  /** Digits of a second's fraction, 0 to 9. */
  readonly precision: number;
}

export interface CollectionType {
  readonly kind: 'ARRAY' | 'MULTISET';
  readonly nullable: boolean;
  readonly element: DataType;
}

export interface MapType {
  readonly kind: 'MAP';
  readonly nullable: boolean;
  readonly key: DataType;
  readonly value: DataType;
}

export interface RowType {
  readonly kind: 'ROW';
  readonly nullable: boolean;
  readonly fields: readonly Field[];
}

export interface Field {
  /** Any text at all, `__proto__` included. */
  readonly name: string;
  readonly type: DataType;
}

/** One of Flink's data types, as plain data. */
export type DataType = SimpleType | DecimalType | SizedType | TimeType | CollectionType | MapType | RowType;

/**
 * A plain object with one property per column.
 *
 * | Type | Value |
 * |---|---|
 * | BOOLEAN | boolean |
 * | TINYINT, SMALLINT, INT, DOUBLE | number |
 * | FLOAT | number, rounded to 32 bits |
 * | BIGINT | bigint |
 * | DECIMAL(p, s) | string with exactly s fraction digits |
 * | STRING; BYTES | string; Uint8Array |
 * | DATE, TIME(p), TIMESTAMP(p) | ISO text with exactly p fraction digits |
 * | TIMESTAMP_LTZ(p) | the same in UTC, ending in `Z` |
 * | ARRAY; ROW | array; object |
 * | MAP; MULTISET | Map; Map from element to count |
 * | NULL | null |
 */
export type Row = Record<string, unknown>;

/** The type of a table's rows. */
export function rowType(fields: readonly Field[]): RowType {
  return { kind: 'ROW', nullable: false, fields };
}

/** The types directly inside a type. */
export function childTypes(type: DataType): readonly DataType[] {
  switch (type.kind) {
    case 'ARRAY':
    case 'MULTISET':
      return [type.element];
    case 'MAP':
      return [type.key, type.value];
    case 'ROW':
      return type.fields.map((field) => field.type);
    default:
      return [];
  }
}

/** As in Flink, the columns of a primary key are NOT NULL. That changes an Avro record's bytes. */
export function withPrimaryKey<T extends Field>(fields: readonly T[], primaryKey: readonly string[]): T[] {
  return fields.map((field) =>
    primaryKey.includes(field.name) ? { ...field, type: { ...field.type, nullable: false } } : field,
  );
}
