// JSON.parse would round a long beyond 2^53, and reorder the entries of a map whose keys look like numbers.
import { valueCost } from '@rowcast/codec';
import { DataError, limitError, quote, type DataType, type Limits } from '@rowcast/core';

/** A number as it was written. Only whole numbers of up to nine digits are parsed at once. */
export class NumberText {
  constructor(readonly text: string) {}
}

type JsonContent = 'schema' | 'record';
export type JsonObject = Map<string, JsonValue>;
export type JsonValue = null | boolean | number | NumberText | string | JsonValue[] | JsonObject;

const blank = /[ \t\r\n]*/y;
const scalar = /null|true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const parsedAtOnce = /^(?:null|true|false|0|-?[1-9]\d{0,8})$/;
const backslash = 0x5c;
const doubleQuote = 0x22;

/**
 * The limits count types and items, and their JSON takes more: a record in a record lies in a union, in a field, in a
 * list of fields, and the value of a union lies in an object of its own.
 */
function boundsOf(content: JsonContent, limits: Limits): Bounds {
  const { nestingDepth, schemaSize, collectionSize, recordValues = Infinity } = limits;
  if (content === 'schema') {
    const values = { most: 10 * schemaSize + 1000, limit: 'schemaSize' } as const;
    return { depth: 4 * nestingDepth + 4, values, cost: { ...values, most: 10 * values.most } };
  }
  return {
    depth: 2 * nestingDepth + 2,
    values: { most: collectionSize + schemaSize, limit: 'collectionSize' },
    // The decoder holds the rows to the limit. This guards the memory, so a small limit need not pay for wrappers.
    cost: { most: Math.max(recordValues, 1_000_000), limit: 'recordValues' },
  };
}

interface Bounds {
  readonly depth: number;
  readonly values: { readonly most: number; readonly limit: keyof Limits };
  /** The memory that the parsed values take, as `valueCost` counts it. */
  readonly cost: Bounds['values'];
}

const [textCost, arrayCost, objectCost] = ['STRING', 'ARRAY', 'MAP'].map((kind) => valueCost({ kind } as DataType));

export function parseJson(text: string, content: JsonContent, limits: Limits): JsonValue {
  const bounds = boundsOf(content, limits);
  let at = text.startsWith('\ufeff') ? 1 : 0;
  let values = 0;
  let cost = 0;

  function pay(amount: number): void {
    if ((cost += amount) > bounds.cost.most) throw limitError(bounds.cost.limit, limits);
  }

  function unexpected(): DataError {
    const reason =
      at < text.length
        ? `the JSON is broken at character ${at + 1}: ${quote(text.slice(at), 20)}`
        : 'the JSON is cut off';
    return new DataError({ reason });
  }

  function skipBlanks(): void {
    blank.lastIndex = at;
    blank.test(text);
    at = blank.lastIndex;
  }

  function take(mark: string): boolean {
    skipBlanks();
    if (text[at] !== mark) return false;
    at++;
    return true;
  }

  function expect(mark: string): void {
    if (!take(mark)) throw unexpected();
  }

  function restOfString(): string {
    pay(textCost);
    let end = at;
    while (end < text.length && text.charCodeAt(end) !== doubleQuote) end += text.charCodeAt(end) === backslash ? 2 : 1;
    try {
      const value = JSON.parse(text.slice(at - 1, end + 1)) as string;
      at = end + 1;
      return value;
    } catch {
      at = end < text.length ? at - 1 : text.length;
      throw unexpected();
    }
  }

  function eachUntil(close: string, depth: number, readItem: () => void): void {
    if (depth > bounds.depth) throw limitError('nestingDepth', limits);
    if (take(close)) return;
    do readItem();
    while (take(','));
    expect(close);
  }

  function value(depth: number): JsonValue {
    if (++values > bounds.values.most) throw limitError(bounds.values.limit, limits);
    if (take('"')) return restOfString();
    if (take('[')) {
      pay(arrayCost);
      const items: JsonValue[] = [];
      eachUntil(']', depth, () => items.push(value(depth + 1)));
      return items;
    }
    if (take('{')) {
      pay(objectCost);
      const members: JsonObject = new Map();
      eachUntil('}', depth, () => {
        expect('"');
        const key = restOfString();
        expect(':');
        members.set(key, value(depth + 1));
      });
      return members;
    }
    scalar.lastIndex = at;
    const token = scalar.exec(text)?.[0];
    if (token === undefined) throw unexpected();
    at += token.length;
    const isPlain = parsedAtOnce.test(token);
    pay(isPlain ? 1 : 2 * textCost);
    return isPlain ? (JSON.parse(token) as JsonValue) : new NumberText(token);
  }

  const result = value(1);
  skipBlanks();
  if (at < text.length) throw unexpected();
  return result;
}
