import { DataError, type DataType, type Row, type Serializer } from '@rowcast/core';
import { elementPath, entryPath, fieldPath } from '../column-path.js';
import { entryTypes } from '../records/shapes.js';
import { firstDifference } from './difference.js';
import { type Library, nothing } from './library.js';
import { entriesOf, simplify } from './library-values.js';
import { plainValueReader, type ReadingContext } from './plain-value-reader.js';
import { plainValueWriter } from './plain-value-writer.js';
import { carriedKinds, roundTrip } from './probes.js';

const ignore = (): void => {};
const silent = { debug: ignore, info: ignore, warn: ignore };

/**
 * Writes rows with a library, and reads each back before it is handed out. No trial beforehand could show that a
 * library keeps every value: some change only one key, only long text, or one date in a thousand.
 */
export class CheckedSerializer implements Serializer {
  private readonly toValue: (row: Row) => Record<string, unknown>;
  private readonly fromValue: ReturnType<typeof plainValueReader>;

  /** `fit` makes a record what its file will give back, so that those are the bytes that are checked. */
  constructor(
    private readonly library: Library,
    private readonly context: ReadingContext,
    private readonly fit: (record: Buffer) => Uint8Array,
  ) {
    const { schema, limits } = context;
    this.toValue = plainValueWriter(context, carriedKinds(library));
    // The row is in memory already, and none of the options for reading may excuse a change.
    this.fromValue = plainValueReader({
      schema,
      options: {},
      limits: { ...limits, recordValues: undefined },
      logger: silent,
    });
  }

  serialize(row: Row): Uint8Array {
    const { library } = this;
    const value = this.toValue(row);
    let message: Uint8Array;
    let rows: Row[];
    try {
      message = library.toMessage(this.fit(library.encode(value)));
      rows = this.rowsOf(library.decode(message));
    } catch (error) {
      throw error instanceof DataError ? this.blameColumn(error, row) : error;
    }
    if (rows.length !== 1) throw refusal(`the row would be read back as ${rows.length} rows`);
    const { schema } = this.context;
    if (!firstDifference(schema, row, rows[0])) return message;
    // The caller may have spelled a value in another way than a row holds it, such as a Date for a timestamp.
    const difference = firstDifference(schema, this.rowsOf(this.toValue(row))[0], rows[0]);
    if (!difference) return message;
    throw refusal(difference.reason(), difference.path.slice(1));
  }

  private rowsOf(value: unknown): Row[] {
    const rows: Row[] = [];
    if (value !== nothing) this.fromValue(value, { collect: (row) => rows.push(row) });
    return rows;
  }

  /** A library's own errors name no column, so the parts of the row are tried one by one. */
  private blameColumn(error: DataError, row: Row): DataError {
    if (error.column !== undefined) return refusal(`it could not be read back, as ${error.reason}`, error.column);
    const isSchemaless = roundTrip(this.library, 1) !== undefined;
    const column = isSchemaless ? this.culprit(this.context.schema, this.toValue(row), '') : '';
    return error.fix
      ? new DataError({ reason: error.reason, fix: error.fix, column: column || undefined })
      : refusal(error.reason, column);
  }

  private culprit(type: DataType, value: unknown, path: string): string {
    const fails = (part: unknown, key?: string): boolean =>
      part !== null && roundTrip(this.library, part, key) === undefined;
    if (type.kind === 'ARRAY') {
      const index = (value as unknown[]).findIndex((element) => fails([element]));
      return index < 0 ? path : this.culprit(type.element, (value as unknown[])[index] ?? [], elementPath(path, index));
    }
    if (type.kind !== 'ROW' && type.kind !== 'MAP' && type.kind !== 'MULTISET') return path;
    for (const [key, member] of entriesOf(simplify(value)) ?? []) {
      if (!fails(member, typeof key === 'string' ? key : undefined)) continue;
      if (type.kind !== 'ROW') return this.culprit(entryTypes(type).value, member, entryPath(path, key));
      const field = type.fields.find(({ name }) => name === key)!;
      return this.culprit(field.type, member, fieldPath(path, field.name));
    }
    return path;
  }
}

function refusal(cause: string, column?: string): DataError {
  return new DataError({
    reason: `the format's library cannot carry this ${column ? 'value' : 'row'}: ${cause}`,
    column: column || undefined,
    fix: 'Change the value in the query, or use a setting of the library or another format that holds it.',
  });
}
