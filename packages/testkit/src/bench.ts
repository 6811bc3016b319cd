// Binds a format as a table would, so that the suite meets it just as connectors do.
import {
  type ConnectorFactory,
  type FormatFactory,
  FormatRegistry,
  parseType,
  type RowType,
  type TableFormat,
  type TableOptions,
} from '@rowcast/core';
import { type Column, type ResolvedTable, resolveTable } from '@rowcast/core/internal';

export const silentLogger = { debug(): void {}, info(): void {}, warn(): void {} };

/** A table needs a connector. This one is never asked for a source or a sink. */
const connector: ConnectorFactory = { identifier: 'conformance', version: 1, createSource: () => Promise.reject() };

/** The column that the suite reads a metadata key into. It differs from the key, which a format must not take for it. */
export const metadataColumn = (key: string): string => `metadata of ${key}`;

/** The types of the metadata to read, by key. */
export type WantedMetadata = Readonly<Record<string, { readonly type: string }>>;

export class Bench extends FormatRegistry {
  constructor(
    private readonly factories: readonly FormatFactory[],
    /** Asked in turn for any format that is not among the factories. */
    private readonly others: readonly FormatRegistry[],
    warn: (message: string) => void,
  ) {
    super({ logger: { ...silentLogger, warn } });
    for (const factory of [connector, ...factories]) this.register(factory);
  }

  /** @internal As the method that it overrides is. */
  override async load(...wanted: Parameters<FormatRegistry['load']>): ReturnType<FormatRegistry['load']> {
    const isWanted = ({ identifier }: { identifier: string }): boolean => identifier === wanted[1];
    if (wanted[0] === 'FormatFactory' && !this.factories.some(isWanted)) {
      for (const other of this.others) if ((await other.listFormats()).some(isWanted)) return other.load(...wanted);
    }
    return super.load(...wanted);
  }

  /** The first of the factories, under options with bare keys. */
  async bind(options: TableOptions, metadata: WantedMetadata): Promise<TableFormat> {
    const columns = Object.entries(metadata).map(([key, { type }]): Column => ({
      kind: 'metadata',
      name: metadataColumn(key),
      type: parseType(type),
      key: `value.${key}`,
      virtual: true,
    }));
    return (await this.table(options, columns, true)).context({ bounded: true, shared: new Map() }).format;
  }

  /** The columns that a table without any would get. Throws a DefinitionError if the options give none. */
  async statedSchema(options: TableOptions): Promise<RowType> {
    return (await this.table(options, [], false)).schema;
  }

  private table(given: TableOptions, columns: readonly Column[], forSampling: boolean): Promise<ResolvedTable> {
    const prefixed = Object.entries(given).map(([key, value]) => [`format.${key}`, value]);
    const options = {
      connector: connector.identifier,
      'format.type': this.factories[0].identifier,
      ...Object.fromEntries(prefixed),
    };
    return resolveTable(this, { name: 'conformance', columns, options }, { forSampling });
  }
}
