import { valueCost } from '@rowcast/codec';
import type { DataType, Row, RowType } from '@rowcast/core';

/** A number where every value of the type costs about the same, which spares looking at it. */
type Cost = number | ((value: unknown) => number);

function costOfAll(cost: Cost, values: Iterable<unknown>, count: number): number {
  if (typeof cost === 'number') return cost * count;
  let sum = 0;
  for (const value of values) sum += cost(value);
  return sum;
}

function costOfRow({ fields }: RowType, own: number): Cost {
  let fixed = own;
  const varying: { name: string; cost: (value: unknown) => number }[] = [];
  for (const { name, type } of fields) {
    const cost = costOf(type);
    if (typeof cost === 'number') fixed += cost;
    else varying.push({ name, cost });
  }
  if (varying.length === 0) return fixed;
  return (row) => {
    if (row == null) return 1;
    let sum = fixed;
    for (const { name, cost } of varying) sum += cost((row as Row)[name]);
    return sum;
  };
}

function costOf(type: DataType): Cost {
  const own = valueCost(type);
  switch (type.kind) {
    case 'ROW':
      return costOfRow(type, own);
    case 'ARRAY': {
      const element = costOf(type.element);
      return (array) => (Array.isArray(array) ? own + costOfAll(element, array, array.length) : 1);
    }
    case 'MAP':
    case 'MULTISET': {
      const [key, value] = type.kind === 'MAP' ? [costOf(type.key), costOf(type.value)] : [costOf(type.element), 1];
      return (given) => {
        if (typeof given !== 'object' || given === null) return 1;
        // A format that is not exact may give a plain object.
        const map = given instanceof Map ? given : new Map(Object.entries(given));
        return own + costOfAll(key, map.keys(), map.size) + costOfAll(value, map.values(), map.size);
      };
    }
    default:
      return own;
  }
}

/** Estimates what a row counts for in a budget of values. It looks only at collections, and takes a wrong row too. */
export function rowCost(type: RowType): (row: Row) => number {
  const cost = costOf(type);
  return typeof cost === 'number' ? () => cost : cost;
}

/** About what an object takes that holds bytes, in values. */
const ITEM_COST = 12;
const BYTES_IN_A_VALUE = 8;

function lengthOf(value: unknown): number {
  return typeof value === 'string' ? value.length : ArrayBuffer.isView(value) ? value.byteLength : 0;
}

/** Estimates the same for what a sink has made of a row: text, bytes, or an object that holds some. */
export function encodedCost(item: unknown): number {
  let length = lengthOf(item);
  if (length === 0) for (const part of Object.values(item ?? {})) length += lengthOf(part);
  return ITEM_COST + length / BYTES_IN_A_VALUE;
}
