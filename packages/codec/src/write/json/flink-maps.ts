import { DataError, type DataType, quote } from '@rowcast/core';
import { entryPath, withinColumn } from '../../column-path.js';
import { orThrow } from '../../failure.js';
import { nullKeyText } from '../../records/record-options.js';
import { valueChecker } from '../value-checker.js';
import { Byte } from './byte.js';
import { checkedWriter, type JsonEncoding } from './flink-scalars.js';
import { JsonWriter } from './json-writer.js';
import type { EntriesWriter, ValueWriter } from './notation.js';

export function entriesWriter(keyType: DataType, context: JsonEncoding): EntriesWriter {
  const textOf = keyTextMaker(keyType, context);
  const sortsKeys = context.options['encode.sort-keys'];

  /** Keys that differ in a Map may be spelled alike (1 and 1n, NULL and its literal), and a reader would keep one. */
  function byText(map: ReadonlyMap<unknown, unknown>): ReadonlyMap<string, unknown> {
    if (keyType.kind === 'STRING' && hasOnlyStringKeys(map)) return map;
    const entries = new Map<string, unknown>();
    for (const [key, value] of map) {
      const text = textOf(key);
      if (text === undefined) continue;
      if (entries.has(text)) throw new DataError({ reason: `two keys of the map are both written as ${quote(text)}` });
      entries.set(text, value);
    }
    return entries;
  }

  return function writeEntries(out, map, write) {
    const entries = byText(map);
    out.byte(Byte.OpenObject);
    for (const key of sortsKeys ? [...entries.keys()].sort() : entries.keys()) {
      out.string(key);
      out.byte(Byte.Colon);
      try {
        write(out, entries.get(key));
      } catch (error) {
        throw withinColumn(error, entryPath('', key));
      }
      out.byte(Byte.Comma);
    }
    out.close(Byte.CloseObject);
  };
}

function hasOnlyStringKeys(map: ReadonlyMap<unknown, unknown>): map is ReadonlyMap<string, unknown> {
  for (const key of map.keys()) if (typeof key !== 'string') return false;
  return true;
}

/** A key is spelled as the same value would be, without its quotes. Undefined for one that is to be dropped. */
function keyTextMaker(type: DataType, context: JsonEncoding): (key: unknown) => string | undefined {
  const keyWriter = new JsonWriter('flink');
  const check = valueChecker({ ...type, nullable: true }, context);
  const write = checkedWriter(type, context) as ValueWriter;
  return (given) => {
    const key = orThrow(check(given));
    if (key === null) return nullKeyText(context.options);
    if (type.kind === 'STRING') return key as string;
    keyWriter.begin();
    write(keyWriter, key);
    return keyWriter.finish().toString('latin1').replaceAll('"', '');
  };
}
