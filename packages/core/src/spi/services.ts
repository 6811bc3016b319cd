/** Takes messages for people. Never pass it a secret. */
export interface Logger {
  debug(message: string): void;
  /** Something that the user should know, though nothing is wrong. */
  info(message: string): void;
  warn(message: string): void;
}

export type MetricLabels = Readonly<Record<string, string>>;

/** Look an instrument up once, outside the work on each record. Names are in Prometheus style: `kafka_commits_total`. */
export interface Metrics {
  counter(name: string, labels?: MetricLabels): { add(amount?: number): void };
  gauge(name: string, labels?: MetricLabels): { set(value: number): void; remove(): void };
}

/** A table's `limit.*` options. A record past a limit is refused with an error that names the option. */
export interface Limits {
  /** `limit.record-size`, in bytes. */
  readonly recordSize: number;
  /** `limit.nesting-depth`: objects and arrays inside each other. */
  readonly nestingDepth: number;
  /** `limit.number-digits`: digits in the text of one number. */
  readonly numberDigits: number;
  /** `limit.number-exponent`: the size of a number's decimal exponent. */
  readonly numberExponent: number;
  /** `limit.schema-size`: types in a schema, once its references are expanded. */
  readonly schemaSize: number;
  /** `limit.collection-size`: items that a binary format's counts may claim in one record or block. */
  readonly collectionSize: number;
  /** `limit.decompressed-size`: bytes that one compressed block or batch may grow to. */
  readonly decompressedSize: number;
  /** `limit.record-values`: the values in the rows of one record. Limits made by hand may leave it out, for no limit. */
  readonly recordValues?: number;
}

/** What every format and connector is given. */
export interface FactoryContext<Options> {
  readonly options: Options;
  readonly logger: Logger;
  readonly metrics: Metrics;
  readonly limits: Limits;
  /** The folder that relative paths in options start from. */
  readonly baseDirectory: string;
}
