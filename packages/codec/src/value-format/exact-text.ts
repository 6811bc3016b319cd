// A library's values as text, from which every type can be read.
import { isUtf8 } from 'node:buffer';
import { types } from 'node:util';
import { Failure, isFailure } from '../failure.js';
import { base64Text } from '../write/value-text.js';
import { entriesOf, kindFailure, Numeral, type Simple, simplify } from './library-values.js';
import type { RecordBudget } from './record-budget.js';

/** A decimal number of up to this many digits comes back unchanged from a double. */
export const sureDigits = 15;
/** What one value costs inside the JSON text of a STRING. */
const nestedCost = 3;

export function significantDigits(value: number): number {
  return Math.abs(value)
    .toExponential()
    .replace(/\.|e.*/g, '').length;
}

/** Whether a double prints as the digits of a whole number, but is one to which several such numbers are rounded. */
export function looksRounded(value: number): boolean {
  const size = Math.abs(value);
  return size > Number.MAX_SAFE_INTEGER && (size < 1e21 || (size < Infinity && significantDigits(size) > sureDigits));
}

/** JSON has no number for these, and spells them as strings. */
export function isNonFiniteWord(text: string): boolean {
  return text === 'NaN' || text === 'Infinity' || text === '-Infinity';
}

export function roundedFailure(value: number): Failure {
  const reason = `the library gave ${value} as a floating-point number, whose last digits may have been rounded`;
  const fix = "Declare the column as DOUBLE, or have the format's decode give bigints or text for such numbers.";
  return new Failure('range', undefined, reason, fix);
}

/** Undefined for what is no boolean, number or string. */
export function scalarText(value: Simple): string | undefined {
  if (typeof value !== 'object') return Object.is(value, -0) ? '-0' : String(value);
  return value instanceof Numeral ? value.text : undefined;
}

/** A value as a STRING holds it: bytes as UTF-8, and an array or an object as JSON. It lies inside `depth` others. */
export function stringOf(value: Simple, depth: number, budget: RecordBudget): string | Failure {
  if (typeof value === 'string') return value;
  if (!types.isUint8Array(value)) return jsonText(value, depth, budget);
  budget.spendBytes(value.length);
  if (isUtf8(value)) return Buffer.from(value).toString();
  return new Failure('invalid', undefined, 'the bytes are not valid UTF-8', 'Declare the column as BYTES.');
}

function jsonText(value: Simple, depth: number, budget: RecordBudget): string | Failure {
  if (typeof value === 'number' && looksRounded(value)) return roundedFailure(value);
  const entries = entriesOf(value);
  if (!entries && !Array.isArray(value)) {
    const text = value === null ? 'null' : scalarText(value);
    budget.spendBytes(text?.length ?? 0);
    return text ?? kindFailure(value, 'STRING');
  }
  budget.enter(depth);
  const items: string[] = [];
  for (const item of entries ?? (value as unknown[])) {
    const text = entries
      ? memberText(item as [unknown, unknown], depth + 1, budget)
      : itemText(item, depth + 1, budget);
    if (isFailure(text)) return text;
    items.push(text);
  }
  return entries ? `{${items.join(',')}}` : `[${items.join(',')}]`;
}

function memberText([key, value]: [unknown, unknown], depth: number, budget: RecordBudget): string | Failure {
  const name = itemText(key, depth, budget);
  const text = isFailure(name) ? name : itemText(value, depth, budget);
  if (isFailure(name) || isFailure(text)) return text;
  // Each level of keys that are objects doubles the backslashes.
  const quoted = name.startsWith('"') ? name : quotedText(name, budget);
  return `${quoted}:${text}`;
}

function itemText(item: unknown, depth: number, budget: RecordBudget): string | Failure {
  budget.spend(nestedCost);
  const value = simplify(item);
  if (typeof value === 'string') return quotedText(value, budget);
  if (types.isUint8Array(value)) return quotedText(base64Text(value), budget);
  const text = jsonText(value, depth, budget);
  return typeof text === 'string' && isNonFiniteWord(text) ? `"${text}"` : text;
}

function quotedText(text: string, budget: RecordBudget): string {
  const quoted = JSON.stringify(text);
  // It is held twice while its container's text is joined.
  budget.spendBytes(2 * quoted.length);
  return quoted;
}
