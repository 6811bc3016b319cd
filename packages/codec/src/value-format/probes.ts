// Small trials that show how a library is best used. They only choose spellings: each record is still read back.
import { types } from 'node:util';
import type { Library } from './library.js';
import { bytesOf, entriesOf, type Simple, simplify } from './library-values.js';
import { scalarText } from './exact-text.js';
import type { PlainKind } from './plain-value-writer.js';

interface Probe {
  readonly values: readonly unknown[];
  isKept(back: unknown, value: never): boolean;
}

/** Undefined if the library throws, or loses the value. */
export function roundTrip(library: Library, value: unknown, key = 'v'): unknown {
  try {
    const record = simplify(library.decode(library.encode({ [key]: value })));
    return new Map(entriesOf(record)).get(key);
  } catch {
    return undefined;
  }
}

function sameNumber(back: unknown, value: Simple): boolean {
  const number = simplify(back);
  return typeof number !== 'string' && scalarText(number) === scalarText(value);
}

function sameBytes(back: unknown, value: Uint8Array): boolean {
  return Buffer.compare(bytesOf(back) ?? new Uint8Array(0), value) === 0;
}

function probes(): Record<PlainKind, Probe> {
  // Seconds with a fraction lose a millisecond of some of these, in a library that does not round.
  const instants = [
    1001, 1_079_000_000_001, 1_709_210_096_123, 2_200_000_000_003, -1, -62_135_596_799_999, 253_402_300_799_999,
  ];
  return {
    null: { values: [null], isKept: (back) => back === null },
    boolean: { values: [true, false], isKept: Object.is },
    fraction: { values: [1.5], isKept: sameNumber },
    'non-finite': { values: [NaN, Infinity, -Infinity], isKept: sameNumber },
    bigint: { values: [1n, -(2n ** 40n)], isKept: sameNumber },
    Buffer: { values: [Buffer.of(0, 255)], isKept: sameBytes },
    Uint8Array: { values: [Uint8Array.of(0, 255)], isKept: sameBytes },
    Date: {
      values: instants.map((millis) => new Date(millis)),
      isKept: (back, value: Date) => types.isDate(back) && back.getTime() === value.getTime(),
    },
    Map: { values: [new Map([[1, 2]])], isKept: (back) => types.isMap(back) && sameNumber([...back.keys()][0], 1) },
  };
}

export function carriedKinds(library: Library): PlainKind[] {
  const kept = Object.entries(probes()).filter(([, { values, isKept }]) =>
    values.every((value) => isKept(roundTrip(library, value), value as never)),
  );
  return kept.map(([kind]) => kind as PlainKind);
}

/** Whether a text library spreads a record over lines. Some do so only once it is wide. */
export function writesSeveralLines(library: Library): boolean {
  const words = 'some words '.repeat(30).trim();
  try {
    return /[\r\n]/.test(
      library
        .encode({ a: words, b: words, c: { d: [words, words] } })
        .toString()
        .trimEnd(),
    );
  } catch {
    return false;
  }
}

/** Whether a text library takes a key on each line for one record, as those of YAML and TOML do. */
export function readsSeveralLines(library: Library): boolean {
  return ['a: 1\nb: 2\n', 'a = 1\nb = 2\n'].some((text) => {
    try {
      return [...(entriesOf(simplify(library.decode(Buffer.from(text)))) ?? [])].join(';') === 'a,1;b,2';
    } catch {
      return false;
    }
  });
}
