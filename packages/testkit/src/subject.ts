import {
  classifyError,
  errorDetails,
  type FactoryClass,
  type FormatContext,
  type FormatFactory,
  FormatRegistry,
  type Issue,
  type RegistryOptions,
  type Row,
  type RowType,
  type TableOptions,
} from '@rowcast/core';
import { LeftOut } from './report.js';
import { show } from './values.js';

/** A message and what it means. */
export interface FormatExample {
  /** Columns as SQL text. */
  readonly schema: string;
  readonly message: Uint8Array | string;
  readonly rows: readonly Row[];
}

export interface ConformanceOptions {
  /** Options to test the format with, under their bare keys. */
  readonly options?: TableOptions;
  /** What a class factory asks for. */
  readonly services?: RegistryOptions['services'];
  /** Known messages. A format that cannot write, or cannot derive its schema, is tested on these. */
  readonly examples?: readonly FormatExample[];
}

/** What came of one message. `error` is a clear error's message; any other throw fails the check. */
export interface Decoded {
  readonly rows: Row[];
  readonly issues: Issue[];
  readonly error?: string;
}

export type Decode = (bytes: Uint8Array | null) => Promise<Decoded>;
export type Encode = (row: Row) => Uint8Array | null;

export const silentLogger = { debug(): void {}, info(): void {}, warn(): void {} };

/** The message of an error that blames the data. Any other error is the format's own fault. */
export function clearMessage(error: unknown, input: unknown): string {
  const { reason } = errorDetails(error);
  if (classifyError(error) === 'data' && reason) return reason;
  throw new Error(`${show(input)} made it throw ${String(error)}, which is no clear error about the data`);
}

/** A format under test, reached through a registry as a table would reach it. */
export class Subject {
  /** Keys that the format has looked up in its options without declaring them. */
  readonly undeclaredOptions = new Set<string>();
  /** What the factory was last given, for the members that only connectors call. */
  lastContext: FormatContext | undefined;
  private readonly registry = new FormatRegistry({ logger: silentLogger });
  private readonly opened: { close?(): unknown }[] = [];

  private constructor(
    readonly factory: FormatFactory,
    readonly settings: ConformanceOptions,
  ) {
    const { identifier, version, supportsSchemaDerivation, options, supportedTypes } = factory;
    const { createDeserializer, createSerializer } = factory;
    this.registry.register({
      ...{ identifier, version, supportsSchemaDerivation, options, supportedTypes },
      schemaFromOptions: factory.schemaFromOptions?.bind(factory),
      createDeserializer: createDeserializer && ((context) => createDeserializer.call(factory, this.watch(context))),
      createSerializer: createSerializer && ((context) => createSerializer.call(factory, this.watch(context))),
    });
  }

  static async of(given: FormatFactory | FactoryClass<FormatFactory>, settings: ConformanceOptions): Promise<Subject> {
    const registry = new FormatRegistry({ logger: silentLogger, services: settings.services }).register(given);
    const [{ identifier }] = await registry.listFormats();
    return new Subject(await registry.loadFormat(identifier), settings);
  }

  async decoder(schema: RowType, options: TableOptions = {}): Promise<Decode> {
    if (!this.factory.createDeserializer) throw new LeftOut('the format does not read');
    const deserializer = await this.registry.createDeserializer(schema, this.tableOptions(options));
    this.opened.push(deserializer);
    return async (bytes) => {
      const rows: Row[] = [];
      const issues: Issue[] = [];
      try {
        await deserializer.deserialize(bytes, {
          collect: (row) => rows.push(row),
          report: (issue) => issues.push(issue),
        });
        return { rows, issues };
      } catch (error) {
        return { rows: [], issues, error: clearMessage(error, bytes) };
      }
    };
  }

  async encoder(schema: RowType, options: TableOptions = {}): Promise<Encode> {
    if (!this.factory.createSerializer) throw new LeftOut('the format does not write');
    const serializer = await this.registry.createSerializer(schema, this.tableOptions(options));
    this.opened.push(serializer);
    return (row) => serializer.serialize(row);
  }

  async close(): Promise<void> {
    for (const each of this.opened.splice(0)) await each.close?.();
  }

  private tableOptions(more: TableOptions): TableOptions {
    const options = Object.entries({ ...this.settings.options, ...more });
    return {
      format: this.factory.identifier,
      ...Object.fromEntries(options.map(([key, value]) => [`format.${key}`, value])),
    };
  }

  private watch(context: FormatContext): FormatContext {
    const options = new Proxy(context.options, {
      get: (target, key) => {
        // `await` and JSON.stringify look for these two on any object.
        const isOption = typeof key === 'string' && key !== 'then' && key !== 'toJSON';
        if (isOption && !(key in target)) this.undeclaredOptions.add(key);
        return Reflect.get(target, key);
      },
    });
    return (this.lastContext = { ...context, options });
  }
}
