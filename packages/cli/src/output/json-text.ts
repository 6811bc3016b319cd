import { base64Text, type Code, compile, doubleText, fieldAccess, floatText, js, variable } from '@rowcast/codec';
import type { DataType, RowType } from '@rowcast/core';

/** Gives the JSON text of a value of one type. */
export type JsonPrinter = (value: unknown) => string;

// eslint-disable-next-line no-control-regex -- these are what JSON must escape
const needsEscape = /["\\\u0000-\u001f\ud800-\udfff]/;
const plainNumber = /^-?(0|[1-9]\d*)(\.\d+)?$/;
const SLICE_LENGTH = 64;

/** For NULL, and for what a third-party format gives in place of the declared type: the line stays valid JSON. */
function printAny(value: unknown): string {
  if (value == null) return 'null';
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') return printDouble(value);
  if (typeof value !== 'object' || value instanceof Date) return JSON.stringify(value) ?? 'null';
  if (value instanceof Uint8Array) return `"${base64Text(value)}"`;
  if (Array.isArray(value)) return arrayPrinter(printAny)(value);
  return mapPrinter(printAny, printAny)(value instanceof Map ? value : new Map(Object.entries(value)));
}

function printString(value: unknown): string {
  if (typeof value !== 'string') return printAny(value);
  return needsEscape.test(value) ? JSON.stringify(value) : `"${value}"`;
}

function printDouble(value: unknown): string {
  if (typeof value !== 'number') return printAny(value);
  return Number.isFinite(value) ? doubleText(value) : `"${value}"`;
}

function printFloat(value: unknown): string {
  return Number.isFinite(value) && Math.fround(value as number) === value ? floatText(value) : printAny(value);
}

function printBoolean(value: unknown): string {
  return value === true ? 'true' : value === false ? 'false' : printAny(value);
}

function printDecimal(value: unknown): string {
  return typeof value === 'string' && plainNumber.test(value) ? value : printAny(value);
}

/** A string built by `+` holds a node for each piece, which for millions of elements is more than a small heap. */
function printList<Item>(items: readonly Item[], print: (item: Item) => string): string {
  let text = '';
  if (items.length <= SLICE_LENGTH) {
    for (let index = 0; index < items.length; index++) text += (index > 0 ? ',' : '') + print(items[index]);
  } else {
    for (let start = 0; start < items.length; start += SLICE_LENGTH) {
      text += (start > 0 ? ',' : '') + Array.from(items.slice(start, start + SLICE_LENGTH), print).join(',');
    }
  }
  return text;
}

function arrayPrinter(printElement: JsonPrinter): JsonPrinter {
  return (value) => (Array.isArray(value) ? `[${printList(value, printElement)}]` : printAny(value));
}

function mapPrinter(printKey: JsonPrinter, printValue: JsonPrinter): JsonPrinter {
  return (value) => {
    if (!(value instanceof Map)) return printAny(value);
    const entries = printList([...value.keys()], (key) => {
      const keyText = printKey(key);
      return `${keyText.startsWith('"') ? keyText : printString(keyText)}:${printValue(value.get(key))}`;
    });
    return `{${entries}}`;
  };
}

/** Generated, so that each field is read by a fixed name and each key is a constant. */
function rowPrinter({ fields }: RowType): JsonPrinter {
  const row = variable('row');
  const text = variable('text');
  const steps = fields.map(({ name, type }, index): Code => {
    const key = `${index > 0 ? ',' : ''}${JSON.stringify(name)}:`;
    return js`${text} += ${key} + ${jsonPrinter(type)}(${fieldAccess(row, name)});`;
  });
  return compile({
    name: 'JSON Lines printer',
    generate: () => js`return function printRow(${row}) {
      if (typeof ${row} !== "object" || ${row} === null) return ${printAny}(${row});
      let ${text} = "{";
      ${steps}
      return ${text} + "}";
    };`,
  });
}

/** Prints values with all their digits: a BIGINT or a DECIMAL is a plain number, however long. */
export function jsonPrinter(type: DataType): JsonPrinter {
  switch (type.kind) {
    case 'BOOLEAN':
      return printBoolean;
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
    case 'DOUBLE':
      return printDouble;
    case 'FLOAT':
      return printFloat;
    case 'DECIMAL':
      return printDecimal;
    case 'BIGINT':
    case 'BYTES':
    case 'NULL':
      return printAny;
    case 'ARRAY':
      return arrayPrinter(jsonPrinter(type.element));
    case 'MAP':
      return mapPrinter(jsonPrinter(type.key), jsonPrinter(type.value));
    case 'MULTISET':
      return mapPrinter(jsonPrinter(type.element), printDouble);
    case 'ROW':
      return rowPrinter(type);
    default:
      return printString;
  }
}
