import { DataError, forwardCollector, limitError, loadCharset } from '@rowcast/core';
import type { Collector, MessageDeserializer, RecordDecoder, SourceRecord, TableFormat } from '@rowcast/core';
import path from 'node:path';
import { fileFormat, withByteOrder, type FileFormat } from '../file-format.js';
import type { Context } from '../options.js';
import { metadataAdder } from './metadata.js';
import { Transcoder } from './transcoder.js';

/** Reads the dead letters that carry one set of format options. */
interface Decoding {
  readonly deserializer: MessageDeserializer;
  readonly transcoder: Transcoder | undefined;
}

function isSet({ factory, options }: TableFormat, key: string): boolean {
  const spec = factory.options?.[key];
  return options[key] !== undefined && !(spec && 'default' in spec && spec.default === options[key]);
}

async function createDecoding(context: Context, table: FileFormat, record: SourceRecord): Promise<Decoding> {
  const { charset: foundCharset, ...found } = record.formatOptions ?? {};
  // What the table sets wins over what was found in the file, as setting it is often the very mend.
  const formatOptions = Object.fromEntries(Object.entries(found).filter(([key]) => !isSet(table.format, key)));
  const charset = await withByteOrder(foundCharset === undefined ? table.charset : await loadCharset(foundCharset));
  return {
    deserializer: await table.format.withOptions(formatOptions).createDeserializer(context.schema),
    transcoder: charset.isUtf8 ? undefined : new Transcoder(charset),
  };
}

function withMetadata({ metadata: bindings }: Context, record: SourceRecord, out: Collector): Collector {
  if (bindings.length === 0) return out;
  const { file } = record.source;
  const metadata: Record<string, string> = { ...(file && { 'file.name': path.basename(file) }), ...record.metadata };
  const missing = bindings.find(({ key }) => metadata[key] === undefined);
  if (missing) {
    throw new DataError({
      column: missing.column,
      reason: `the dead letter does not hold '${missing.key}', as its table had no such column`,
    });
  }
  return forwardCollector(out, metadataAdder(bindings, metadata));
}

/** Decodes dead letters as their records would be read from a file by this table. */
export async function createRecordDecoder(context: Context): Promise<RecordDecoder> {
  const table = await fileFormat(context);
  const decodings = new Map<string, Decoding>();

  const decodeWith = (
    { deserializer, transcoder }: Decoding,
    record: SourceRecord,
    out: Collector,
  ): void | Promise<void> => {
    if (record.valueOmitted) throw limitError('recordSize', context.limits);
    const bytes = record.value && transcoder ? transcoder.convert(record.value, true) : record.value;
    try {
      return deserializer.deserialize(bytes, withMetadata(context, record, out));
    } catch (error) {
      throw transcoder ? transcoder.blameCharset(error, bytes) : error;
    }
  };

  return {
    decode(record, out) {
      const key = JSON.stringify(record.formatOptions ?? {});
      const known = decodings.get(key);
      if (known) return decodeWith(known, record, out);
      return createDecoding(context, table, record).then((decoding) => {
        decodings.set(key, decoding);
        return decodeWith(decoding, record, out);
      });
    },
    async close() {
      for (const { deserializer } of decodings.values()) await deserializer.close();
    },
  };
}
