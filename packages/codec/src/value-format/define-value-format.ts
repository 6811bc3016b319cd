import {
  DataError,
  type Deserializer,
  type FactoryContext,
  type FileReader,
  type FileSupport,
  type FileWriter,
  type FormatContext,
  type FormatFactory,
  type OptionSpecs,
  type OptionValues,
  type Sample,
  type Serializer,
  type InferredSchema,
} from '@rowcast/core';
import { messageCharset } from '../charset/message-charset.js';
import { type RecordOptions, recordOptions } from '../records/record-options.js';
import { CheckedSerializer } from './checked-serializer.js';
import { framedReader, framedWriter, type Framing, layoutOf } from './framing/framed-files.js';
import { Library, nothing } from './library.js';
import { plainValueReader, rejectRecord } from './plain-value-reader.js';
import { readsSeveralLines, writesSeveralLines } from './probes.js';
import { inferColumns } from './sample-inference.js';

/** A format as the two functions of a library, which must neither wait nor remember earlier records. */
export interface ValueFormat<Specs extends OptionSpecs> extends Pick<
  FormatFactory,
  'identifier' | 'version' | 'supportedTypes'
> {
  /** True if the bytes are not text. */
  readonly binary?: boolean;
  /** Its own options, which it has besides those of every such format. The two functions then get their values. */
  readonly options?: Specs;
  /** Gives an object or a Map, or an array of them. Whatever it throws is a bad record. Text comes as valid UTF-8. */
  decode(bytes: Buffer, options: OptionValues<Specs>): unknown;
  /** Without it, the format only reads. */
  encode?(value: Record<string, unknown>, options: OptionValues<Specs>): Uint8Array | ArrayBuffer | string;
  readonly files?: Pick<FileSupport<never>, 'extension' | 'recognize'> & {
    /** By default `length-prefix` if binary, `documents` if a record takes several lines, and otherwise `lines`. */
    readonly framing?: 'lines' | Framing;
  };
}

const charsetOption = {
  type: 'string',
  doc: 'The character set of the bytes, such as `windows-1252` or `GBK`. UTF-8, if not set.',
} as const;

type Options = RecordOptions & { readonly charset?: string };

/**
 * Makes a whole format from a library that turns bytes into JavaScript values and back. It reads and writes every type
 * as the json format does, infers columns and lays out files. A row that the library would change is refused.
 */
export function defineValueFormat<const Specs extends OptionSpecs = Record<never, never>>(
  format: ValueFormat<Specs>,
): FormatFactory<Specs> {
  const { identifier, version, supportedTypes, binary = false, files = {} } = format;
  if (typeof format.decode !== 'function') throw new TypeError(`the format '${identifier}' has no function decode`);
  if (binary && files.framing === 'lines')
    throw new TypeError(`the format '${identifier}' is binary, so it has no lines`);

  async function open({ options }: FactoryContext<Options>): Promise<Library> {
    // A library's own function may be given as it is, and would take a second argument for its settings.
    const rest = (format.options ? [options] : []) as [OptionValues<Specs>];
    return new Library(
      identifier,
      { decode: (bytes) => format.decode(bytes, ...rest), encode: (value) => format.encode?.(value, ...rest) },
      binary ? undefined : await messageCharset(options.charset),
    );
  }

  function framingOf(library: Library): 'lines' | Framing {
    if (files.framing !== undefined) return files.framing;
    if (binary) return 'length-prefix';
    return (format.encode ? writesSeveralLines : readsSeveralLines)(library) ? 'documents' : 'lines';
  }

  async function createDeserializer(context: FormatContext<Options>): Promise<Deserializer> {
    return deserializerOf(await open(context), context);
  }

  async function inferSchema(sample: Sample, context: FactoryContext<Options>): Promise<InferredSchema> {
    const library = await open(context);
    const framing = framingOf(library);
    return inferColumns(sample, library, framing === 'lines' ? undefined : layoutOf(framing), context);
  }

  async function createReader(context: FormatContext<Options>): Promise<FileReader | undefined> {
    const library = await open(context);
    const framing = framingOf(library);
    return framing === 'lines' ? undefined : framedReader(framing, deserializerOf(library, context), context.limits);
  }

  async function createSerializer(context: FormatContext<Options>): Promise<Serializer> {
    const library = await open(context);
    const framing = framingOf(library);
    return new CheckedSerializer(library, context, framing === 'lines' ? withoutLineEnd : (record) => record);
  }

  async function createWriter(context: FormatContext<Options>): Promise<FileWriter | undefined> {
    const library = await open(context);
    const framing = framingOf(library);
    if (framing === 'lines') return undefined;
    return framedWriter(framing, new CheckedSerializer(library, context, layoutOf(framing).fit));
  }

  const { extension, recognize } = files;
  const factory: FormatFactory = {
    identifier,
    version,
    supportedTypes,
    supportsSchemaDerivation: true,
    exactRows: true,
    options: { ...(binary ? {} : { charset: charsetOption }), ...recordOptions, ...format.options },
    files: { binary, extension, recognize, createReader, ...(format.encode && { createWriter }) },
    createDeserializer,
    inferSchema,
    ...(format.encode && { createSerializer }),
  };
  return factory as FormatFactory<Specs>;
}

function deserializerOf(library: Library, context: FormatContext<Options>): Deserializer {
  const read = plainValueReader(context);
  return {
    deserialize(bytes, out) {
      let value;
      try {
        value = library.decode(bytes);
      } catch (error) {
        if (!(error instanceof DataError)) throw error;
        return rejectRecord(error, context.options, (issue) => out.report?.(issue));
      }
      if (value !== nothing) read(value, out);
    },
    reject: (issue, out) => rejectRecord(new DataError(issue), context.options, () => out.report?.(issue)),
  };
}

/** Many libraries end their text with a line end, which a file of lines adds itself. */
function withoutLineEnd(record: Buffer): Buffer {
  return record.at(-1) === 0x0a ? record.subarray(0, record.at(-2) === 0x0d ? -2 : -1) : record;
}
