// A format on its own, without a table or a connector.
import { DataError, DefinitionError, errorDetails } from '../errors.js';
import { OptionBag } from '../options/option-bag.js';
import type { TableOptions } from '../options/option-spec.js';
import { parseOptions } from '../options/parse-options.js';
import { type SchemaInput, toSchema } from '../schema/schema.js';
import type { Collector } from '../spi/collector.js';
import { forwardCollector } from '../spi/forward-collector.js';
import type { MessageDeserializer, Serializer } from '../spi/messages.js';
import type { MetadataBinding } from '../spi/metadata.js';
import type { Logger, Metrics } from '../spi/services.js';
import type { BoundFormat } from '../table/bound-format.js';
import { bindMetadata, formatMetadataPrefix } from '../table/columns.js';
import { type FormatSource, takeValueFormat } from '../table/format-keys.js';
import { limitOptions, limitsFrom, takeTableOptions } from '../table/table-options.js';
import type { Row, RowType } from '../types/data-type.js';
import { type MetadataColumn, parseMetadataColumns } from '../types/parse-schema.js';
import { printType } from '../types/print-type.js';
import { issueLogging } from './unreported-issues.js';

export interface Host extends Omit<FormatSource, 'services'> {
  readonly logger: Logger;
  readonly metrics: Metrics;
}

async function bind(host: Host, declared: RowType, options: TableOptions): Promise<[BoundFormat, RowType]> {
  const { logger, metrics, ...source } = host;
  const bag = new OptionBag(options);
  const limits = limitsFrom(takeTableOptions(bag, limitOptions));
  const services = { logger, metrics, limits, baseDirectory: process.cwd() };
  const format = await takeValueFormat(bag, { ...source, services });
  const unknown = bag.takeWhere((key) => key);
  parseOptions(limitOptions, unknown, { owner: 'a format on its own', otherKeys: format.writtenKeys() });
  return [format, declared.fields.length > 0 ? declared : ((await format.ownSchema()) ?? format.refuseNoColumns())];
}

/** A connector's metadata is left out, so that the columns of a table can be used as they stand. */
function formatMetadataColumns(schema: SchemaInput<unknown>, { fields }: RowType): MetadataColumn[] {
  if (typeof schema !== 'string') return [];
  const columns = parseMetadataColumns(schema).filter(({ key }) => key.startsWith(formatMetadataPrefix));
  const repeated = columns.find((column) =>
    [...fields, ...columns].some((other) => other !== column && other.name === column.name),
  );
  if (repeated) throw new DefinitionError({ column: repeated.name, reason: 'it is declared twice' });
  return columns;
}

/** Makes what casts a METADATA column from the metadata's own type to the declared one, if those differ. */
async function castsFor(
  host: Host,
  { name, type }: MetadataColumn,
  binding: MetadataBinding,
): Promise<((row: Row) => void)[]> {
  const own = printType(binding.type);
  if ([own, printType({ ...binding.type, nullable: true })].includes(printType(type))) return [];
  const cast = (await host.loadRowRules?.())?.caster(binding.type, type);
  if (!cast) {
    const reason = `the metadata cannot be cast from ${own} to ${printType(type)}`;
    throw new DefinitionError({ column: name, reason, fix: `Declare the column as ${own}.` });
  }
  return [
    (row) => {
      try {
        row[name] = cast(row[name] ?? null);
      } catch (cause) {
        throw new DataError({ ...errorDetails(cause), column: name, cause });
      }
    },
  ];
}

export async function createLoneDeserializer<T>(
  host: Host,
  schema: SchemaInput<T>,
  options: TableOptions,
): Promise<MessageDeserializer<T>> {
  const { type, revive } = toSchema(schema);
  const [format, columns] = await bind(host, type, options);
  const wanted = formatMetadataColumns(schema, columns);
  const { ofFormat } = bindMetadata(
    wanted.map((column) => ({ ...column, kind: 'metadata', virtual: true })),
    { subject: format.subject, specs: format.metadataSpecs() },
  );
  const casts = (await Promise.all(wanted.map((column, index) => castsFor(host, column, ofFormat[index])))).flat();
  const castAll = (row: Row): T => {
    for (const cast of casts) cast(row);
    return row as T;
  };
  const finish = casts.length > 0 ? castAll : revive && ((row: Row): T => revive(row));
  const deserializer = await format.withMetadata(ofFormat).createDeserializer(columns);
  const withReport = issueLogging<Row>(format.factory.identifier, host.logger, host.metrics);
  return {
    deserialize: (bytes, out, message) =>
      deserializer.deserialize(bytes, withReport(finish ? forwardCollector(out, finish) : (out as Collector)), message),
    close: () => deserializer.close(),
  };
}

export async function createLoneSerializer<T>(
  host: Host,
  schema: SchemaInput<T>,
  options: TableOptions,
): Promise<Serializer<T>> {
  const [format, columns] = await bind(host, toSchema(schema).type, options);
  const serializer = await format.createSerializer(columns);
  await serializer.open?.();
  return serializer as Serializer<T>;
}
