// A format around a format. The outer one need only turn bytes into bytes: all else is passed on here.
import { DefinitionError } from '../errors.js';
import type { ChangeKind, Collector } from '../spi/collector.js';
import type { FileReader, FileWriter } from '../spi/files.js';
import { forwardCollector } from '../spi/forward-collector.js';
import type {
  Awaitable,
  InnerFormat,
  MessageContext,
  MessageDeserializer,
  OutgoingMessageContext,
  Serializer,
} from '../spi/messages.js';
import type { TableFormat } from '../spi/table-format.js';
import type { RowType } from '../types/data-type.js';
import { forwardFileReader } from './checked-rows.js';

export interface NestedFormat extends TableFormat {
  /** True if the table reads some of its metadata, which it then adds to its rows. */
  readonly addsMetadata: boolean;
}

interface OuterUse {
  readonly subject: string;
  /** Undefined where the outer format is not being created, as when it infers a schema. */
  readonly schema: RowType | undefined;
  readonly topic: string | undefined;
  /** True if the outer format gives and takes change kinds only because an inner one does. */
  readonly inheritsKinds: boolean;
}

interface Part {
  open?(): Awaitable<void>;
  close?(): Awaitable<void>;
}

function once(step: () => Awaitable<void>): () => Promise<void> {
  let done: Promise<void> | undefined;
  return () => (done ??= (async () => step())());
}

/** The inner formats of one deserializer, serializer, file reader or file writer. */
export class InnerFormats {
  /** The values of the outer format's options of type `format`. */
  readonly options: Readonly<Record<string, InnerFormat>>;
  private readonly parts: Part[] = [];
  private isOpen = false;
  // What the outer format was last called with.
  private kind: ChangeKind | undefined;
  private message: MessageContext | undefined;

  constructor(
    formats: ReadonlyMap<string, NestedFormat>,
    private readonly use: OuterUse,
  ) {
    const optionFor = (format: NestedFormat): InnerFormat => ({
      createDeserializer: (schema) => this.createDeserializer(format, schema),
      createSerializer: (schema) => this.createSerializer(format, schema),
    });
    this.options = Object.fromEntries([...formats].map(([key, format]) => [key, optionFor(format)]));
  }

  aroundDeserializer(outer: MessageDeserializer): MessageDeserializer {
    return {
      deserialize: (bytes, out, message) => {
        this.message = message;
        return outer.deserialize(bytes, this.needingKinds(out), message);
      },
      close: () => this.close(outer),
    };
  }

  aroundSerializer(outer: Serializer): Serializer {
    return {
      open: () => this.open(outer),
      serialize: (row, kind, message) => {
        [this.kind, this.message] = [kind, message];
        return outer.serialize(row, kind, message);
      },
      close: () => this.close(outer),
    };
  }

  aroundFileReader(outer: FileReader): FileReader {
    const reader = forwardFileReader(outer, (out) => this.needingKinds(out));
    return Object.assign(reader, { close: () => this.close(outer) });
  }

  aroundFileWriter(outer: FileWriter): FileWriter {
    return {
      open: () => this.open(outer),
      header: outer.header?.bind(outer),
      serialize: (row, kind) => outer.serialize(row, (this.kind = kind)),
      frame: (records) => outer.frame(records),
      footer: outer.footer?.bind(outer),
      close: () => this.close(outer),
    };
  }

  private async createDeserializer(format: NestedFormat, schema?: RowType): Promise<MessageDeserializer> {
    if (format.addsMetadata && schema !== undefined && schema !== this.use.schema) {
      throw new DefinitionError({
        reason: `${this.use.subject} makes rows of its own, so they cannot hold the metadata of its inner format`,
        fix: 'Remove those METADATA columns.',
      });
    }
    const inner = await format.createDeserializer(this.schemaFor(schema), this.use.topic);
    const spellsKinds = format.changeMode !== 'insert-only';
    const part: MessageDeserializer = {
      deserialize: (bytes, out, message = this.message) =>
        inner.deserialize(bytes, spellsKinds ? spellingKinds(out) : out, message),
      close: once(() => inner.close()),
    };
    this.parts.push(part);
    return part;
  }

  private async createSerializer(format: NestedFormat, schema?: RowType): Promise<Serializer> {
    const inner = await format.createSerializer(this.schemaFor(schema), this.use.topic);
    const takesKinds = format.changeMode !== 'insert-only';
    const part: Serializer = {
      open: once(() => inner.open?.()),
      serialize: (row, kind, message = this.message as OutgoingMessageContext) =>
        inner.serialize(row, takesKinds ? (kind ?? this.kind) : undefined, message),
      close: once(() => inner.close?.()),
    };
    this.parts.push(part);
    if (this.isOpen) await part.open?.();
    return part;
  }

  private schemaFor(given: RowType | undefined): RowType {
    const schema = given ?? this.use.schema;
    if (schema?.kind === 'ROW') return schema;
    throw new TypeError(`${this.use.subject} must give its inner format a ROW type here, as parseSchema makes it`);
  }

  /** A delete that lost its kind on the way through the outer format would be taken for an insert. */
  private needingKinds<Out extends Collector>(out: Out): Out {
    if (!this.use.inheritsKinds) return out;
    return forwardCollector(out, (row, kind) => {
      if (kind !== undefined) return row;
      throw new TypeError(`${this.use.subject} dropped the change kind of its inner format; use forwardCollector`);
    }) as Out;
  }

  private async open(outer: Part): Promise<void> {
    this.isOpen = true;
    for (const part of this.parts) await part.open?.();
    await outer.open?.();
  }

  private async close(outer: Part): Promise<void> {
    try {
      await outer.close?.();
    } finally {
      await Promise.all(this.parts.map((part) => part.close?.()));
    }
  }
}

/** Gives inserts their kind too, so that a missing one shows that it was dropped. */
function spellingKinds(out: Collector): Collector {
  const forwarded = forwardCollector(out, (row) => row);
  const { collect } = forwarded;
  forwarded.collect = (row, kind = '+I') => collect(row, kind);
  return forwarded;
}
