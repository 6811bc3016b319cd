// Libraries give the same things in many forms. This brings them down to a few.
import { types } from 'node:util';
import { Failure } from '../failure.js';

/** A number that a library holds in a class of its own, such as Decimal128, by its exact text. */
export class Numeral {
  constructor(readonly text: string) {}
}

/** A value of a class that shows nothing of what it holds. */
export class Opaque {
  constructor(readonly className: string) {}
}

export type Members = Readonly<Record<string, unknown>>;
export type Simple =
  | null
  | boolean
  | number
  | bigint
  | string
  | Numeral
  | Uint8Array
  | readonly unknown[]
  | ReadonlyMap<unknown, unknown>
  | Members
  | Opaque;

/** The members by which the classes of bson, and of the `long` package, are known. */
interface ClassMarks {
  readonly _bsontype?: unknown;
  readonly high?: unknown;
  readonly low?: unknown;
  readonly unsigned?: unknown;
  readonly buffer?: unknown;
  readonly position?: number;
  readonly id?: unknown;
  readonly sub_type?: unknown;
}

const numberText = /^[+-]?(?:\d+(?:\.\d*)?(?:e[+-]?\d+)?|NaN|Infinity)$/i;
const bsonUuid = 4;

function isPlainObject(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** What is inside an array or an object is left as it is. A Date becomes its ISO text. */
export function simplify(value: unknown): Simple {
  if (value === null || value === undefined) return null;
  if (typeof value === 'function' || typeof value === 'symbol') return new Opaque(typeof value);
  if (typeof value !== 'object' || Array.isArray(value) || isPlainObject(value)) return value as Simple;
  if (types.isMap(value)) return value;
  // A subclass may say more here: smol-toml's tells a local date or time from an instant.
  if (types.isDate(value)) return Number.isNaN(value.getTime()) ? new Opaque('invalid Date') : value.toISOString();
  const { _bsontype, sub_type } = value as ClassMarks;
  const hasText = _bsontype === 'ObjectId' || (_bsontype === 'Binary' && sub_type === bsonUuid);
  const bytes = bytesOf(value);
  if (bytes) return hasText ? identifierText(bytes) : bytes;
  if (types.isSet(value) || types.isTypedArray(value)) return [...value];
  if (types.isBoxedPrimitive(value)) return simplify(value.valueOf());
  return scalarOfClass(value) ?? membersOfClass(value);
}

/** A view of the bytes that a value holds, if it is made of bytes. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (typeof value !== 'object' || value === null || isPlainObject(value)) return undefined;
  if (types.isUint8Array(value)) return value;
  if (types.isAnyArrayBuffer(value)) return new Uint8Array(value);
  if (types.isDataView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const { _bsontype, buffer, position, id } = value as ClassMarks;
  if (_bsontype === 'Binary' && types.isUint8Array(buffer)) return buffer.subarray(0, position);
  return _bsontype === 'ObjectId' && types.isUint8Array(id) ? id : undefined;
}

/** Hex digits, which for the 16 bytes of a UUID come in its five groups. */
function identifierText(bytes: Uint8Array): string {
  const hex = Buffer.from(bytes).toString('hex');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12})$/, '$1-$2-$3-$4-$5');
}

function scalarOfClass(value: object & ClassMarks): Simple | undefined {
  const { high, low, unsigned, _bsontype } = value;
  if (Number.isInteger(high) && Number.isInteger(low) && typeof unsigned === 'boolean') {
    const bits = (BigInt(high as number) << 32n) | BigInt((low as number) >>> 0);
    return unsigned ? BigInt.asUintN(64, bits) : BigInt.asIntN(64, bits);
  }
  if (_bsontype === 'Double' || _bsontype === 'Int32') return Number(value);
  // `toString` is often meant for people, and shows only a part. It is believed when it gives a number.
  const text = textFrom(value, 'toString');
  return text !== undefined && numberText.test(text) ? new Numeral(text) : textFrom(value, 'toJSON');
}

function textFrom(value: object, method: 'toString' | 'toJSON'): string | undefined {
  try {
    const text = (value as Record<string, (() => unknown) | undefined>)[method]?.();
    return typeof text === 'string' ? text : undefined;
  } catch {
    // A careless library lets a key named `__proto__` give an object the methods of any other value.
    return undefined;
  }
}

function membersOfClass(value: object): Members | Opaque {
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  if (tag !== 'Object') return new Opaque(tag);
  const prototype = Object.getPrototypeOf(value);
  // An object of another realm, such as a `vm` context, is plain although its prototype is not ours.
  const isPlain = Object.getPrototypeOf(prototype) === null;
  if (!isPlain && Object.keys(value).length === 0) return new Opaque(String(prototype.constructor?.name));
  return { ...value };
}

export function isMembers(value: Simple): value is Members {
  return typeof value === 'object' && value !== null && isPlainObject(value);
}

/** The entries of an object or a Map. Undefined for any other value. */
export function entriesOf(value: Simple): Iterable<readonly [unknown, unknown]> | undefined {
  return isMembers(value) ? Object.entries(value) : types.isMap(value) ? value : undefined;
}

/** `an array`, `a number`, `null`. */
export function describe(value: Simple): string {
  if (value === null) return 'null';
  if (value instanceof Opaque) return `the library's ${value.className}`;
  if (value instanceof Numeral || typeof value === 'bigint') return 'a number';
  if (typeof value !== 'object') return `a ${typeof value}`;
  return Array.isArray(value) ? 'an array' : types.isUint8Array(value) ? 'a byte array' : 'an object';
}

/** For a value of a kind that the type cannot take, whatever it holds. */
export function kindFailure(value: Simple, kind: string): Failure {
  const fix = value instanceof Opaque ? "Convert it in the format's decode." : 'Declare it with another type.';
  return new Failure('invalid', undefined, `${describe(value)} cannot be read as ${kind}`, fix);
}
