import { DefinitionError } from '../errors.js';
import { suggest } from '../nearest.js';
import { showKey } from '../options/option-bag.js';
import type { ConnectorFactory } from '../spi/connector.js';
import type { MetadataBinding, MetadataSpec } from '../spi/metadata.js';
import { type RowType, rowType, withPrimaryKey } from '../types/data-type.js';
import { parseType } from '../types/parse-schema.js';
import type { Column } from './table-definition.js';

/** Schema derivation: the columns that formats carry, which leaves out metadata and computed ones. */
export function physicalSchema(columns: readonly Column[]): RowType {
  return rowType(
    columns.flatMap((column) => (column.kind === 'physical' ? { name: column.name, type: column.type } : [])),
  );
}

export function physicalColumns({ fields }: RowType): Column[] {
  return fields.map(({ name, type }) => ({ kind: 'physical', name, type }));
}

/** Checks the names of the columns and of the primary key, whose columns become NOT NULL. */
export function settleColumns(columns: readonly Column[], primaryKey: readonly string[]): Column[] {
  const names = new Set<string>();
  for (const { name } of columns) {
    if (names.has(name)) throw new DefinitionError({ column: name, reason: 'it is declared twice' });
    names.add(name);
  }
  const physicalNames = physicalSchema(columns).fields.map(({ name }) => name);
  const stray = primaryKey.find((name) => !physicalNames.includes(name));
  if (stray !== undefined) {
    const fix = suggest(stray, physicalNames, 'Physical columns');
    throw new DefinitionError({ column: stray, reason: 'it is in the PRIMARY KEY, but is no physical column', fix });
  }
  return columns.flatMap<Column>((column) =>
    column.kind === 'physical' ? withPrimaryKey([column], primaryKey) : column,
  );
}

/** What a table writes before a key of its format's metadata. */
export const formatMetadataPrefix = 'value.';

/** A connector or format, with the metadata that it declares. */
interface MetadataOwner {
  readonly subject: string;
  readonly specs: ReadonlyMap<string, MetadataSpec>;
}

/** Finds the owner of each METADATA column. A format's bindings have their keys without the prefix. */
export function bindMetadata(
  columns: readonly Column[],
  format: MetadataOwner,
  connector?: MetadataOwner,
): { ofFormat: MetadataBinding[]; ofConnector: MetadataBinding[] } {
  const [ofFormat, ofConnector]: MetadataBinding[][] = [[], []];
  for (const column of columns) {
    if (column.kind !== 'metadata') continue;
    const { name, key: written, virtual } = column;
    const isFormats = !connector || (written.startsWith(formatMetadataPrefix) && !connector.specs.has(written));
    const owner = isFormats ? format : connector;
    const key = isFormats ? written.slice(formatMetadataPrefix.length) : written;
    const spec = owner.specs.get(key);
    if (!spec) {
      const known = [
        ...(connector?.specs.keys() ?? []),
        ...[...format.specs.keys()].map((each) => formatMetadataPrefix + each),
      ];
      const reason = `${owner.subject} has no metadata ${showKey(key)}`;
      throw new DefinitionError({ column: name, reason, fix: suggest(written, known, 'Metadata') });
    }
    (isFormats ? ofFormat : ofConnector).push({ column: name, key, type: parseType(spec.type), virtual });
  }
  return { ofFormat, ofConnector };
}

/** Refuses a sink with a METADATA column that is not VIRTUAL and cannot be written. */
export function checkWritableMetadata(metadata: readonly MetadataBinding[], connector: ConnectorFactory): void {
  const readOnly = metadata.find(({ key, virtual }) => !virtual && !connector.metadata?.[key]?.writable);
  if (!readOnly) return;
  throw new DefinitionError({
    column: readOnly.column,
    reason: `the metadata ${showKey(readOnly.key)} cannot be written`,
    fix: 'Declare the column as METADATA VIRTUAL.',
  });
}
