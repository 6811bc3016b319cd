import {
  type ChangeKind,
  type FactoryClass,
  type FileWriter,
  type FormatContext,
  type FormatFactory,
  FormatRegistry,
  printType,
  type RecordHeader,
  type Row,
  type RowType,
  type TableFormat,
  type TableOptions,
} from '@rowcast/core';
import { Bench, silentLogger, type WantedMetadata } from './bench.js';
import { readFile, type Reading } from './file-driver.js';
import { clearMessage, collectInto, emptyOutcome, type Message, type Outcome } from './outcome.js';
import { LeftOut } from './report.js';
import type { ConformanceOptions } from './settings.js';
import { standIn, standInName } from './stand-in.js';
import { isExactValueOf, show } from './values.js';

export type Decode = (message: Message) => Promise<Outcome>;
/** `headers` are those that the record has before the format adds its own. */
export type Encode = (row: Row, kind?: ChangeKind, headers?: RecordHeader[]) => Promise<Message>;

/** What a table sets besides the columns and the options that the author gave. */
export interface Setup {
  readonly options?: TableOptions;
  readonly metadata?: WantedMetadata;
}

const topic = 'conformance';

/** A format under test, reached as a table would reach it. It notes what every check sees in passing. */
export class Subject {
  /** Keys that the format has looked up in its options without declaring them. */
  readonly undeclaredOptions = new Set<string>();
  /** What it has told the logger. */
  readonly warnings: string[] = [];
  readonly kindsGiven = new Set<ChangeKind>();
  /** Describes the first row that was not in exactly the form of its columns. */
  inexactRow: string | undefined;
  wasSetUp = false;
  /** The keys of its options of type `format`. */
  readonly innerKeys: readonly string[];
  private readonly bench: Bench;
  private readonly options: TableOptions;
  private opened: { close?(): unknown }[] = [];

  private constructor(
    readonly factory: FormatFactory,
    readonly settings: ConformanceOptions,
    private readonly registries: readonly FormatRegistry[],
    inner?: FormatFactory,
  ) {
    const specs = Object.entries(factory.options ?? {}).filter(([, { type }]) => type === 'format');
    const given = Object.entries(settings.options ?? {});
    const replaced = specs.flatMap(([key, spec]) => {
      const keys = [key, ...(spec.aliases ?? [])];
      const isNamed = 'default' in spec || given.some(([written]) => keys.includes(written));
      return inner || !isNamed ? [keys] : [];
    });
    const isKept = ([written]: (typeof given)[number]): boolean =>
      !replaced.flat().some((key) => `${written}.`.startsWith(`${key}.`));
    this.innerKeys = specs.map(([key]) => key);
    this.options = Object.fromEntries([...given.filter(isKept), ...replaced.map(([key]) => [key, standInName])]);
    this.bench = new Bench([this.watched(), inner ?? standIn()], registries, (message) => this.warnings.push(message));
  }

  static async of(
    given: FormatFactory | FactoryClass<FormatFactory>,
    settings: ConformanceOptions,
    nearby?: FormatRegistry,
  ): Promise<Subject> {
    const registry = new FormatRegistry({ logger: silentLogger, services: settings.services }).register(given);
    const [{ identifier }] = await registry.listFormats();
    const registries = [nearby, settings.registry].filter((each) => each !== undefined);
    return new Subject(await registry.loadFormat(identifier), settings, registries);
  }

  /** The same format with `inner` for each of its inner formats. It is closed with this one. */
  around(inner: FormatFactory): Subject {
    const other = new Subject(this.factory, { ...this.settings, examples: [] }, this.registries, inner);
    other.opened = this.opened;
    return other;
  }

  get reads(): boolean {
    return !!this.factory.createDeserializer;
  }

  get writes(): boolean {
    return !!this.factory.createSerializer;
  }

  format({ options, metadata = {} }: Setup = {}): Promise<TableFormat> {
    return this.bench.bind({ ...this.options, ...options }, metadata);
  }

  statedSchema(): Promise<RowType> {
    return this.bench.statedSchema(this.options);
  }

  async decoder(schema: RowType, setup: Setup = {}): Promise<Decode> {
    if (!this.reads) throw new LeftOut('the format does not read');
    const deserializer = await (await this.format(setup)).createDeserializer(schema, topic);
    this.opened.push(deserializer);
    return async (message) => {
      const { bytes, headers = [] } = message;
      // A topic that is set to undefined stands for a record from a file.
      const context = { topic: 'topic' in message ? message.topic : topic, headers };
      const outcome = emptyOutcome();
      try {
        await deserializer.deserialize(bytes, collectInto(outcome), context);
      } catch (error) {
        return { ...emptyOutcome(), errors: [clearMessage(error, bytes)] };
      }
      return this.note(outcome, schema, setup, bytes);
    };
  }

  async encoder(schema: RowType, setup: Setup = {}): Promise<Encode> {
    if (!this.writes) throw new LeftOut('the format does not write');
    const serializer = await (await this.format(setup)).createSerializer(schema, topic);
    this.opened.push(serializer);
    await serializer.open?.();
    return async (row, kind, headers = []) => ({ bytes: serializer.serialize(row, kind, { topic, headers }), headers });
  }

  /** Undefined if the format leaves that to the default, one record a line. */
  async fileWriter(schema: RowType, setup?: Setup): Promise<FileWriter | undefined> {
    return (await this.format(setup)).createFileWriter(schema);
  }

  /** Undefined if the format leaves that to the default, one record a line. */
  async readFile(schema: RowType, file: Uint8Array, how: Setup & Reading = {}): Promise<Outcome | undefined> {
    const reader = await (await this.format(how)).createFileReader(schema);
    return reader && this.note(await readFile(reader, file, how), schema, how, file);
  }

  async close(): Promise<void> {
    for (const each of this.opened.splice(0)) await each.close?.();
  }

  private note(outcome: Outcome, schema: RowType, { metadata }: Setup, input: unknown): Outcome {
    for (const kind of outcome.kinds) this.kindsGiven.add(kind);
    if (this.factory.exactRows && !metadata) {
      const index = outcome.rows.findIndex((row) => !isExactValueOf(schema, row));
      if (index >= 0) this.inexactRow ??= `${show(input)} gave ${show(outcome.rows[index])} for ${printType(schema)}`;
    }
    return outcome;
  }

  /** The factory, with an eye on the options that it reads. It may be an instance, whose methods need their `this`. */
  private watched(): FormatFactory {
    const watch = (context: FormatContext): FormatContext => {
      this.wasSetUp = true;
      const options = new Proxy(context.options, {
        get: (target, key) => {
          // `await` and JSON.stringify look for these two on any object.
          const isOption = typeof key === 'string' && key !== 'then' && key !== 'toJSON';
          if (isOption && !(key in target)) this.undeclaredOptions.add(key);
          return Reflect.get(target, key);
        },
      });
      return { ...context, options };
    };
    const { factory } = this;
    const { identifier, version, supportsSchemaDerivation, options, supportedTypes, files } = factory;
    const { exactRows, metadata, usesMessageContext, changeMode } = factory;
    return {
      ...{ identifier, version, supportsSchemaDerivation, options, supportedTypes },
      ...{ exactRows, metadata, usesMessageContext, changeMode },
      schemaFromOptions: factory.schemaFromOptions?.bind(factory),
      createDeserializer: factory.createDeserializer && ((context) => factory.createDeserializer!(watch(context))),
      createSerializer: factory.createSerializer && ((context) => factory.createSerializer!(watch(context))),
      files: files && {
        createReader: (context) => files.createReader?.(watch(context)),
        createWriter: (context) => files.createWriter?.(watch(context)),
      },
    };
  }
}
