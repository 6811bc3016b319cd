// What the factory of a format on a library makes.
import {
  DataError,
  type Deserializer,
  type FactoryContext,
  type FileReader,
  type FileWriter,
  type FormatContext,
  type InferredSchema,
  type OptionSpecs,
  type OptionValues,
  type Sample,
  type Serializer,
} from '@rowcast/core';
import { messageCharset } from '../charset/message-charset.js';
import type { RecordOptions } from '../records/record-options.js';
import { CheckedSerializer } from './checked-serializer.js';
import { framedReader, framedWriter, type Framing, layoutOf } from './framing/framed-files.js';
import { Library, nothing } from './library.js';
import { plainValueReader, rejectRecord } from './plain-value-reader.js';
import { readsSeveralLines, writesSeveralLines } from './probes.js';
import { inferColumns } from './sample-inference.js';
import type { ValueFormat } from './value-format.js';

export { framedReader, framedWriter, plainValueReader };
export { plainValueWriter } from './plain-value-writer.js';

type Format = ValueFormat<OptionSpecs>;
type Options = RecordOptions & { readonly charset?: string };

export async function createDeserializer(format: Format, context: FormatContext<Options>): Promise<Deserializer> {
  return deserializerOf(await libraryOf(format, context), context);
}

export async function createSerializer(format: Format, context: FormatContext<Options>): Promise<Serializer> {
  const library = await libraryOf(format, context);
  return new CheckedSerializer(
    library,
    context,
    framingOf(format, library) === 'lines' ? withoutLineEnd : (record) => record,
  );
}

export async function createReader(format: Format, context: FormatContext<Options>): Promise<FileReader | undefined> {
  const library = await libraryOf(format, context);
  const framing = framingOf(format, library);
  return framing === 'lines' ? undefined : framedReader(framing, deserializerOf(library, context), context.limits);
}

export async function createWriter(format: Format, context: FormatContext<Options>): Promise<FileWriter | undefined> {
  const library = await libraryOf(format, context);
  const framing = framingOf(format, library);
  if (framing === 'lines') return undefined;
  return framedWriter(framing, new CheckedSerializer(library, context, layoutOf(framing).fit));
}

export async function inferSchema(
  format: Format,
  sample: Sample,
  context: FactoryContext<Options>,
): Promise<InferredSchema> {
  const library = await libraryOf(format, context);
  const framing = framingOf(format, library);
  return inferColumns(sample, library, framing === 'lines' ? undefined : layoutOf(framing), context);
}

async function libraryOf(format: Format, { options }: FactoryContext<Options>): Promise<Library> {
  // A library's own function may be given as it is, and would take a second argument for its settings.
  const rest = (format.options ? [options] : []) as [OptionValues];
  return new Library(
    format.identifier,
    { decode: (bytes) => format.decode(bytes, ...rest), encode: (value) => format.encode?.(value, ...rest) },
    format.binary ? undefined : await messageCharset(options.charset),
  );
}

function framingOf({ files, binary, encode }: Format, library: Library): 'lines' | Framing {
  if (files?.framing !== undefined) return files.framing;
  if (binary) return 'length-prefix';
  return (encode ? writesSeveralLines : readsSeveralLines)(library) ? 'documents' : 'lines';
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
