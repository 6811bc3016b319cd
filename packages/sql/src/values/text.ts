// Values as CAST writes them, and the string operations whose SQL meaning is not JavaScript's.
import { isUtf8 } from 'node:buffer';
import { floatText } from '@rowcast/codec';
import { DataError, type DataType, type Row } from '@rowcast/core';

type ToText = (value: never) => string;

/** As Java prints it: `1.0`, `0.001`, `1.0E7`. */
function javaNumber(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const withPoint = (digits: string): string => (digits.includes('.') ? digits : `${digits}.0`);
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e7)) return Object.is(value, -0) ? '-0.0' : withPoint(String(value));
  const [digits, exponent] = value.toExponential().split('e');
  return `${withPoint(digits)}E${Number(exponent)}`;
}

function utf8Text(bytes: Uint8Array): string {
  if (!isUtf8(bytes)) throw new DataError({ reason: 'the bytes are not UTF-8 text' });
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString();
}

export function utf8Bytes(text: string): Uint8Array {
  if (/\p{Cs}/u.test(text)) throw new DataError({ reason: 'the text holds half a surrogate pair, which UTF-8 cannot' });
  return new TextEncoder().encode(text);
}

/** A field that a row lacks is NULL, even if its name is `constructor`. */
export const fieldOf = (row: Row, name: string): unknown =>
  name in Object.prototype && !Object.hasOwn(row, name) ? null : (row[name] ?? null);

function innerText(type: DataType): (value: unknown) => string {
  const text = textOf(type);
  return (value) => (value === null || value === undefined ? 'NULL' : text(value as never));
}

function mapText(keyText: (key: unknown) => string, valueText: (value: unknown) => string): ToText {
  return (map: Map<unknown, unknown>) =>
    `{${Array.from(map, ([key, value]) => `${keyText(key)}=${valueText(value)}`).join(', ')}}`;
}

/** Writes values that are not NULL as Flink's `CAST(… AS STRING)` does. */
export function textOf(type: DataType): ToText {
  switch (type.kind) {
    case 'BOOLEAN':
      return (value: boolean) => (value ? 'TRUE' : 'FALSE');
    case 'FLOAT':
      return (value: number) => javaNumber(Number(floatText(value)));
    case 'DOUBLE':
      return javaNumber;
    case 'BYTES':
      return utf8Text;
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return (value: string) => value.replace('T', ' ').replace('Z', '');
    case 'ARRAY': {
      const elementText = innerText(type.element);
      return (array: unknown[]) => `[${array.map(elementText).join(', ')}]`;
    }
    case 'MULTISET':
      return mapText(innerText(type.element), String);
    case 'MAP':
      return mapText(innerText(type.key), innerText(type.value));
    case 'ROW': {
      const texts = type.fields.map((field) => innerText(field.type));
      return (row: Row) => `(${type.fields.map(({ name }, index) => texts[index](fieldOf(row, name))).join(', ')})`;
    }
    default:
      return String;
  }
}

const surrogate = /[\ud800-\udfff]/;

/** SQL counts code points, where `length` counts an emoji twice. */
export const characterCount = (text: string): number => (surrogate.test(text) ? Array.from(text).length : text.length);

/** Counts from 1, or from the end if `start` is negative. */
export function substring(text: string, start: number, length = Infinity): string {
  if (length < 0) throw new DataError({ reason: `SUBSTRING cannot take ${length} characters` });
  const characters = surrogate.test(text) ? Array.from(text) : text;
  const from = start < 0 ? characters.length + start : Math.max(0, start - 1);
  const part = from < 0 ? '' : characters.slice(from, from + length);
  return typeof part === 'string' ? part : part.join('');
}

/** Orders by code point, as Flink's UTF-8 bytes do. JavaScript's `<` puts emoji before U+E000. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    if (a.charCodeAt(index) !== b.charCodeAt(index)) return a.codePointAt(index)! - b.codePointAt(index)!;
  }
  return a.length - b.length;
}
