import {
  DataError,
  type DataType,
  DefinitionError,
  type Field,
  printType,
  quote,
  type Row,
  type RowType,
} from '@rowcast/core';
import { elementPath, entryPath, withinColumn } from '../column-path.js';
import { orThrow } from '../failure.js';
import { nullKeyText, type RecordOptions } from '../records/record-options.js';
import { entryTypes } from '../records/shapes.js';
import { countOf } from '../time/iso-text.js';
import { valueChecker } from '../write/value-checker.js';
import { base64Text, doubleText, floatText, trimFraction } from '../write/value-text.js';

/** What a library may carry besides strings, small integers, arrays and objects. `non-finite` is NaN and infinities. */
export type PlainKind =
  'null' | 'boolean' | 'fraction' | 'non-finite' | 'bigint' | 'Buffer' | 'Uint8Array' | 'Date' | 'Map';

export interface WritingContext {
  readonly schema: RowType;
  readonly options: RecordOptions;
}

type Write<Value = unknown> = (value: Value) => unknown;

const likeJson: readonly PlainKind[] = ['null', 'boolean', 'fraction'];
const nestedKinds = new Set(['ROW', 'ARRAY', 'MAP', 'MULTISET']);

export function plainValueWriter(context: WritingContext, carried = likeJson): (row: Row) => Record<string, unknown> {
  const writers = new Writers(context.options, new Set(carried));
  return writers.of({ ...context.schema, nullable: false }) as (row: Row) => Record<string, unknown>;
}

class Writers {
  constructor(
    private readonly options: RecordOptions,
    private readonly carried: ReadonlySet<PlainKind>,
  ) {}

  of(type: DataType): Write {
    const check = valueChecker(type, { options: { ...this.options, 'inferred-columns': undefined } });
    const write = this.ofChecked(type) as Write;
    return function writeValue(given) {
      const value = check(given);
      return value === null ? null : write(orThrow(value));
    };
  }

  private ofChecked(type: DataType): Write<never> {
    const { carried } = this;
    switch (type.kind) {
      case 'BOOLEAN':
        return carried.has('boolean') ? unchanged : String;
      case 'BIGINT':
        return carried.has('bigint') ? unchanged : numberIfSafe;
      case 'FLOAT':
      case 'DOUBLE':
        return this.floatingPoint(type.kind === 'FLOAT');
      case 'BYTES':
        if (carried.has('Buffer')) return (bytes: Uint8Array) => Buffer.from(bytes);
        return carried.has('Uint8Array') ? (bytes: Uint8Array) => new Uint8Array(bytes) : base64Text;
      case 'TIME':
        return trimFraction;
      case 'TIMESTAMP':
      case 'TIMESTAMP_LTZ':
        return this.timestamp(type.kind === 'TIMESTAMP_LTZ', type.precision);
      case 'ROW':
        return this.row(type.fields);
      case 'ARRAY':
        return arrayWriter(this.of(type.element));
      case 'MAP':
      case 'MULTISET':
        return this.map(type, entryTypes(type));
      default:
        return unchanged;
    }
  }

  private floatingPoint(isFloat: boolean): Write<number> {
    const [fractions, nonFinite] = [this.carried.has('fraction'), this.carried.has('non-finite')];
    return function writeFloatingPoint(given) {
      const value = isFloat ? Number(floatText(given)) : given;
      return (Number.isFinite(value) ? fractions : nonFinite) ? value : doubleText(value);
    };
  }

  private timestamp(zoned: boolean, precision: number): Write<string> {
    const standard = this.options['timestamp-format.standard'];
    // A Date is an instant in milliseconds. Whoever names a standard asks for text.
    if (zoned && precision <= 3 && standard === undefined && this.carried.has('Date')) {
      return (text) => new Date(Number(countOf(text, 'ms')));
    }
    const separator = (standard ?? 'SQL') === 'SQL' ? ' ' : 'T';
    const zone = standard === 'RFC-3339' && !zoned ? 'Z' : '';
    return (text) => trimFraction(text).replace('T', separator) + zone;
  }

  private row(declared: readonly Field[]): Write<Row> {
    const fields = this.options['encode.sort-keys'] ? declared.toSorted((a, b) => compare(a.name, b.name)) : declared;
    const members = fields.map(({ name, type }) => ({
      name,
      write: this.of(type),
      isInherited: name in Object.prototype,
    }));
    const omitsNulls = this.options['encode.ignore-null-fields'] || !this.carried.has('null');
    return function writeRow(row) {
      const object = {};
      for (const { name, write, isInherited } of members) {
        try {
          const value = write(isInherited && !Object.hasOwn(row, name) ? null : row[name]);
          if (value !== null || !omitsNulls) setMember(object, name, value);
        } catch (error) {
          throw withinColumn(error, name);
        }
      }
      return object;
    };
  }

  private map(type: DataType, entry: ReturnType<typeof entryTypes>): Write<ReadonlyMap<unknown, unknown>> {
    const { options } = this;
    const asMap = this.carried.has('Map') && entry.key.kind !== 'STRING';
    if (!asMap && nestedKinds.has(entry.key.kind)) {
      throw new DefinitionError({
        reason: `${printType(type)} cannot be written, as the library's keys are text`,
        fix: 'Use a scalar type for the key, or an ARRAY of ROW.',
      });
    }
    const writeKey = (asMap ? this : new Writers(options, new Set())).of({ ...entry.key, nullable: true });
    const writeValue = this.of(entry.value);
    return function writeMap(map) {
      const entries = new Map<unknown, unknown>();
      for (const [given, value] of map) {
        const written = writeKey(given) ?? nullKeyText(options);
        if (written === undefined) continue;
        const key = asMap ? written : String(written);
        // Keys that differ in a Map may be spelled alike (1 and 1n, NULL and its literal), and a reader would keep one.
        if (entries.has(key))
          throw new DataError({ reason: `two keys of the map are both written as ${quote(String(key))}` });
        try {
          entries.set(key, writeValue(value));
        } catch (error) {
          throw withinColumn(error, entryPath('', key));
        }
      }
      const ordered = options['encode.sort-keys']
        ? [...entries].sort(([a], [b]) => compare(String(a), String(b)))
        : entries;
      return asMap ? new Map(ordered) : Object.fromEntries(ordered);
    };
  }
}

const unchanged = (value: unknown): unknown => value;
const compare = (a: string, b: string): number => (a < b ? -1 : 1);

function numberIfSafe(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

function arrayWriter(writeElement: Write): Write<readonly unknown[]> {
  return function writeArray(given) {
    const elements = [];
    try {
      for (const element of given) elements.push(writeElement(element));
    } catch (error) {
      throw withinColumn(error, elementPath('', elements.length));
    }
    return elements;
  };
}

function setMember(object: Record<string, unknown>, name: string, value: unknown): void {
  if (name !== '__proto__') object[name] = value;
  else Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
}
