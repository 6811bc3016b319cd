import { classifyError, DefinitionError, errorDetails } from '../errors.js';
import { limitError } from '../limit-error.js';
import { type GivenOption, showKey } from '../options/option-bag.js';
import type { OptionValues } from '../options/option-spec.js';
import { findSpec, parseOptions } from '../options/parse-options.js';
import { expectBytes, expectRow, heldToContract } from '../spi/contract.js';
import type { FileReader, FileWriter } from '../spi/files.js';
import type { Awaitable, FormatContext, FormatFactory, InferredSchema, Sample, Serializer } from '../spi/format.js';
import type { FactoryContext } from '../spi/services.js';
import type { MessageDeserializer, TableFormat } from '../spi/table-format.js';
import type { RowType } from '../types/data-type.js';
import { checkFit, checkTypes } from './check-schema.js';
import { tableOptions } from './table-options.js';

export type FormatServices = Omit<FactoryContext<unknown>, 'options'>;

interface Binding {
  readonly role: 'key' | 'value';
  readonly services: FormatServices;
  readonly given: readonly GivenOption[];
  readonly deriveSchema: boolean | undefined;
  /** What this table writes before the format's own options, and before `derive-schema`. */
  readonly prefix: string;
  readonly choicePrefix: string;
}

export class BoundFormat implements TableFormat {
  readonly options: OptionValues;
  private readonly subject: string;
  /** A folder gets a reader for each file, and one check serves them all. */
  private readonly checked = new WeakSet<RowType>();

  constructor(
    readonly factory: FormatFactory,
    private readonly binding: Binding,
  ) {
    this.subject = `the format ${showKey(factory.identifier)}`;
    const scope = { owner: this.subject, prefix: binding.prefix, outerSpecs: tableOptions };
    this.options = parseOptions(factory.options ?? {}, binding.given, scope);
  }

  withOptions(options: Readonly<Record<string, string | undefined>>): TableFormat {
    const nameOf = (key: string): string | undefined => findSpec(this.factory.options ?? {}, key)?.name;
    const replaced = new Set(Object.keys(options).map(nameOf));
    const added = Object.entries(options).flatMap(([key, value]) =>
      value === undefined || !nameOf(key) ? [] : { key, value, written: `${this.binding.prefix}${key}` },
    );
    const given = [...this.binding.given.filter(({ key }) => !replaced.has(nameOf(key))), ...added];
    return new BoundFormat(this.factory, { ...this.binding, given });
  }

  async createDeserializer(schema: RowType, topic?: string): Promise<MessageDeserializer> {
    const created = await this.create(schema, topic, (context) => this.factory.createDeserializer?.(context));
    const deserializer = created ?? this.refuse('cannot read');
    const deserialize = heldToContract(deserializer, this.subject, expectRow);
    const { limits } = this.binding.services;
    return {
      deserialize(bytes, out) {
        if (bytes == null) return deserializer.deserializeNull?.(out);
        if (typeof bytes === 'object' && bytes.length <= limits.recordSize) return deserialize(bytes, out);
        if (!ArrayBuffer.isView(bytes) || bytes.length === undefined)
          throw new DefinitionError({ reason: 'deserialize takes a Uint8Array or null', fix: 'Use Buffer.from().' });
        const error = limitError('recordSize', limits);
        if (!deserializer.reject) throw error;
        deserializer.reject({ outcome: 'rejected', code: 'limit', reason: error.reason, fix: error.fix }, out);
      },
      close: async () => deserializer.close?.(),
    };
  }

  async createSerializer(schema: RowType, topic?: string): Promise<Serializer> {
    const created = await this.create(schema, topic, (context) => this.factory.createSerializer?.(context));
    const serializer = created ?? this.refuse('cannot write');
    const { subject } = this;
    return {
      open: () => serializer.open?.(),
      serialize(row) {
        const bytes = serializer.serialize(row);
        return bytes === null ? null : expectBytes(bytes, subject);
      },
      close: () => serializer.close?.(),
    };
  }

  createFileReader(schema: RowType): Promise<FileReader | undefined> {
    return this.create(schema, undefined, (context) => this.factory.files?.createReader?.(context));
  }

  createFileWriter(schema: RowType): Promise<FileWriter | undefined> {
    return this.create(schema, undefined, (context) => this.factory.files?.createWriter?.(context));
  }

  async inferSchema(sample: Sample): Promise<InferredSchema> {
    const inferred = await this.factory.inferSchema?.(sample, this.context());
    return inferred ?? this.refuse('cannot infer a schema', 'Declare the columns.');
  }

  /** The format's options as this table would write them. */
  writtenKeys(): string[] {
    return Object.keys(this.factory.options ?? {}).map((key) => `${this.binding.prefix}${key}`);
  }

  /** The schema that the options spell out, if they do. */
  ownSchema(declared?: RowType): Promise<RowType | undefined> {
    return this.setUp(() => this.factory.schemaFromOptions?.(this.context(), declared));
  }

  refuseNoColumns(): never {
    throw new DefinitionError({
      reason: `no columns are declared, and the options of ${this.subject} give no schema`,
      fix: 'Declare the columns. `rowcast infer` writes them for a sample.',
    });
  }

  /** Refuses columns that the format cannot carry under these options. */
  async check(schema: RowType): Promise<void> {
    if (this.checked.has(schema)) return;
    const { deriveSchema, choicePrefix, services } = this.binding;
    const key = `'${choicePrefix}derive-schema'`;
    checkTypes(schema, this.factory, services.limits);
    const own = await this.ownSchema(schema);
    if (own) checkFit(schema, own);
    if (!this.factory.supportsSchemaDerivation && (deriveSchema || !own)) {
      const fix = `Give the schema in its options, and leave ${key} unset. Options: ${this.writtenKeys().join(', ') || 'none'}.`;
      this.refuse("cannot derive its schema from the table's columns", fix);
    }
    if (deriveSchema === false && !own) {
      this.refuse(`has no schema, as ${key} is false and its options give none`, `Remove ${key}, or give a schema.`);
    }
    this.checked.add(schema);
  }

  private context(): FactoryContext<OptionValues> {
    return { ...this.binding.services, options: this.options };
  }

  private async create<T>(
    schema: RowType,
    topic: string | undefined,
    make: (context: FormatContext) => Awaitable<T>,
  ): Promise<T> {
    await this.check(schema);
    return this.setUp(() => make({ ...this.context(), schema, topic, role: this.binding.role }));
  }

  /** No record has been seen yet, so a plain error from a factory is about the definition. */
  private async setUp<T>(step: () => Awaitable<T>): Promise<T> {
    try {
      return await step();
    } catch (cause) {
      if (classifyError(cause) !== 'data') throw cause;
      const details = errorDetails(cause);
      throw new DefinitionError({ ...details, reason: `${this.subject} cannot be set up: ${details.reason}`, cause });
    }
  }

  private refuse(reason: string, fix?: string): never {
    throw new DefinitionError({ reason: `${this.subject} ${reason}`, fix });
  }
}
