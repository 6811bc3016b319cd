// A starting point: each message is a row of name=value pairs, as in a URL's query (`id=7&name=Ada%20L`).
// Replace the two functions with your own format, and `npm test` will tell you what is still wrong.
import { DataError, defineFormat, quote } from 'rowcast';
import type { Deserializer, FormatContext, OptionValues, Row, Serializer } from 'rowcast';
import { nullFailure, orThrow, textReader, valueChecker } from 'rowcast/codec';

// Declared once: validation, the static types and `rowcast formats __IDENTIFIER__` follow from this.
const options = {
  separator: { type: 'choice', values: ['&', ';', ','], default: '&', doc: 'Stands between the pairs of a row.' },
} as const;

type Context = FormatContext<OptionValues<typeof options>>;

export default defineFormat({
  // These two must agree with the manifest, the "rowcast" section of package.json.
  identifier: '__IDENTIFIER__',
  version: 1,
  supportsSchemaDerivation: true,
  supportedTypes: ['STRING', 'BOOLEAN', 'INT', 'BIGINT', 'DECIMAL', 'DATE', 'TIME', 'TIMESTAMP', 'TIMESTAMP_LTZ'],
  options,
  createDeserializer,
  createSerializer,
});

function createDeserializer({ schema, options, limits }: Context): Deserializer {
  // Do the work that depends on the schema here, once, and not for each message.
  const columns = schema.fields.map(({ name, type }) => ({ name, type, read: textReader(type, { limits }) }));
  const utf8 = new TextDecoder('utf-8', { fatal: true });
  return {
    deserialize(bytes, out) {
      if (bytes.length === 0) return;
      const pairs = new Map(utf8.decode(bytes).split(options.separator).map(readPair));
      const values = columns.map(({ name, type, read }) => {
        const text = pairs.get(name);
        if (text !== undefined) return [name, orThrow(read(text), name)];
        return [name, type.nullable ? null : orThrow(nullFailure, name)];
      });
      out.collect(Object.fromEntries(values));
    },
  };
}

/** A name with no `=` stands for NULL. */
function readPair(pair: string): [name: string, text: string | undefined] {
  const equals = pair.indexOf('=');
  try {
    if (equals < 0) return [decodeURIComponent(pair), undefined];
    return [decodeURIComponent(pair.slice(0, equals)), decodeURIComponent(pair.slice(equals + 1))];
  } catch {
    throw new DataError({ reason: `${quote(pair)} holds a broken % escape`, fix: 'Write a percent sign as %25.' });
  }
}

function createSerializer({ schema, options }: Context): Serializer {
  const columns = schema.fields.map(({ name, type }) => ({ name, check: valueChecker(type) }));
  return {
    serialize(row: Row) {
      const pairs = columns.map(({ name, check }) => {
        const value = orThrow(check(Object.hasOwn(row, name) ? row[name] : null), name);
        return encodeURIComponent(name) + (value === null ? '' : `=${encodeURIComponent(String(value))}`);
      });
      return Buffer.from(pairs.join(options.separator));
    },
  };
}
