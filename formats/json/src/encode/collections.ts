import { elementPath, entryPath, orThrow, valueChecker, withinColumn } from '@rowcast/codec';
import { DataError, type DataType, quote } from '@rowcast/core';
import type { JsonContext } from '../options.js';
import { Byte } from '../scan/byte.js';
import { JsonWriter } from './json-writer.js';
import { checkedWriter, type ValueWriter } from './scalars.js';

export function writeElements(out: JsonWriter, elements: readonly unknown[], write: ValueWriter): void {
  out.byte(Byte.OpenArray);
  let index = 0;
  try {
    for (; index < elements.length; index++) {
      write(out, elements[index]);
      out.byte(Byte.Comma);
    }
  } catch (error) {
    throw withinColumn(error, elementPath('', index));
  }
  out.close(Byte.CloseArray);
}

export type EntriesWriter = (out: JsonWriter, map: ReadonlyMap<unknown, unknown>, write: ValueWriter) => void;

export function entriesWriter(keyType: DataType, context: JsonContext): EntriesWriter {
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

const keyWriter = new JsonWriter();

/** A key is spelled as the same value would be, without its quotes. Undefined for one that is to be dropped. */
function keyTextMaker(type: DataType, context: JsonContext): (key: unknown) => string | undefined {
  const { 'map-null-key.mode': mode, 'map-null-key.literal': literal } = context.options;
  const check = valueChecker({ ...type, nullable: true }, context);
  const write = checkedWriter(type, context) as ValueWriter;
  return (given) => {
    const key = orThrow(check(given));
    if (key === null) {
      if (mode !== 'FAIL') return mode === 'LITERAL' ? literal : undefined;
      throw new DataError({ reason: 'a key of the map is NULL', fix: "Set 'map-null-key.mode' to DROP or LITERAL." });
    }
    if (type.kind === 'STRING') return key as string;
    keyWriter.begin();
    write(keyWriter, key);
    return keyWriter.finish().toString('latin1').replaceAll('"', '');
  };
}
