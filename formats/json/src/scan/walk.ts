// Walks text that `skipValue` has already checked.
import { Byte, isOpener } from './byte.js';
import type { Scanner } from './scanner.js';
import { readString } from './strings.js';
import { skipColon, skipSpace, skipValue } from './syntax.js';

export type JsonKind = 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null';

export function kindAt({ bytes }: Scanner, at: number): JsonKind {
  const byte = bytes[at];
  if (isOpener(byte)) return byte === Byte.OpenObject ? 'object' : 'array';
  if (byte === Byte.Quote) return 'string';
  return byte <= Byte.Nine ? 'number' : byte === Byte.LowerN ? 'null' : 'boolean';
}

/** `an object`, `a number`, `null`. */
export function describeKind(kind: JsonKind): string {
  return kind === 'null' ? kind : `${kind === 'object' || kind === 'array' ? 'an' : 'a'} ${kind}`;
}

/** Whether the array at `start` has a first element that is neither an object nor an array. It need not be checked. */
export function startsWithScalar(scanner: Scanner, start: number): boolean {
  const first = skipSpace(scanner, start + 1);
  return !isOpener(scanner.bytes[first]) && skipValue(scanner, first, 0) >= 0;
}

/** From the start of a value to the start of the next item, or to the closing bracket. */
function nextItem(scanner: Scanner, at: number): number {
  const end = skipSpace(scanner, skipValue(scanner, at, 0));
  return scanner.bytes[end] === Byte.Comma ? skipSpace(scanner, end + 1) : end;
}

export function forEachElement(scanner: Scanner, start: number, visit: (at: number, index: number) => void): void {
  let index = 0;
  for (let at = skipSpace(scanner, start + 1); scanner.bytes[at] !== Byte.CloseArray; at = nextItem(scanner, at)) {
    visit(at, index++);
  }
}

/** Each key, even one that has come before, with where its value and the key itself start. */
export function* membersOf(scanner: Scanner, start: number): Generator<[key: string, valueAt: number, keyAt: number]> {
  for (let at = skipSpace(scanner, start + 1); scanner.bytes[at] !== Byte.CloseObject; at = nextItem(scanner, at)) {
    const keyAt = at;
    const key = readString(scanner, keyAt) as string;
    at = skipColon(scanner, scanner.position);
    yield [key, at, keyAt];
  }
}
