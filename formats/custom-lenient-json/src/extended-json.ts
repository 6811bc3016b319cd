// MongoDB's extended JSON, in its canonical, relaxed and legacy forms.
import { isFailure, textReader, timestampFromEpoch } from '@rowcast/codec';
import type { DataType } from '@rowcast/core';
import { jsonOf } from './repairs.js';

type Kind = DataType['kind'];
type Wrapper = Readonly<Record<string, unknown>>;
/** Gives what a column of that kind should read in the wrapper's place, or undefined if the two do not go together. */
type Unwrap = (wrapper: Wrapper, kind: Kind) => string | null | undefined;

const numberKinds = new Set<Kind>(['TINYINT', 'SMALLINT', 'INT', 'BIGINT', 'FLOAT', 'DOUBLE', 'DECIMAL']);
const instantKinds = new Set<Kind>(['DATE', 'TIMESTAMP', 'TIMESTAMP_LTZ', 'STRING']);
const readInstant = textReader({ kind: 'TIMESTAMP_LTZ', precision: 9, nullable: true });

const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
const keysOf = (value: unknown): string => (typeof value === 'object' && value ? Object.keys(value).sort().join() : '');
const isUint32 = (value: unknown): value is number => typeof value === 'number' && value >>> 0 === value;

/** The digits stay text, so the column's own reader converts them exactly. In BYTES they would pass for base64. */
const number: Unwrap = (wrapper, kind) => {
  const text = textOf(Object.values(wrapper)[0]);
  const isNumber = /^(?:NaN|[+-]?(?:Infinity|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?))$/.test(text ?? '');
  const takesNumbers = numberKinds.has(kind) || instantKinds.has(kind);
  return isNumber && takesNumbers ? text : undefined;
};

const date: Unwrap = ({ $date }, kind) => {
  if (!instantKinds.has(kind)) return undefined;
  if (typeof $date === 'string') {
    const instant = readInstant($date);
    return isFailure(instant) ? undefined : kind === 'STRING' ? $date : (instant as string);
  }
  const digits = keysOf($date) === '$numberLong' ? textOf(($date as Wrapper).$numberLong) : undefined;
  const millis = digits !== undefined && /^-?\d+$/.test(digits) ? Number(digits) : $date;
  return Number.isSafeInteger(millis) ? timestampFromEpoch(millis as number, 'ms', 3, true) : undefined;
};

/** Seconds since 1970, and an ordinal within that second. As a number it is the 64 bits that MongoDB stores. */
const timestamp: Unwrap = ({ $timestamp }, kind) => {
  const { t: seconds, i: ordinal } = keysOf($timestamp) === 'i,t' ? ($timestamp as Wrapper) : ({} as Wrapper);
  if (!isUint32(seconds) || !isUint32(ordinal)) return undefined;
  if (kind === 'TIMESTAMP' || kind === 'TIMESTAMP_LTZ') return timestampFromEpoch(seconds, 's', 0, true);
  const holdsAllBits = kind === 'BIGINT' || kind === 'DECIMAL' || kind === 'STRING';
  return holdsAllBits ? String((BigInt(seconds) << 32n) | BigInt(ordinal)) : undefined;
};

const binary: Unwrap = ({ $binary }, kind) => {
  if (kind !== 'BYTES' && kind !== 'STRING') return undefined;
  return textOf(keysOf($binary) === 'base64,subType' ? ($binary as Wrapper).base64 : $binary);
};

/** An id is its text in a STRING, and what its hexadecimal digits spell in BYTES. */
function id(spelling: RegExp): Unwrap {
  return (wrapper, kind) => {
    const text = textOf(Object.values(wrapper)[0]) ?? '';
    if (!spelling.test(text)) return undefined;
    if (kind === 'BYTES') return Buffer.from(text.replaceAll('-', ''), 'hex').toString('base64');
    return kind === 'STRING' ? text : undefined;
  };
}

const text: Unwrap = (wrapper, kind) => (kind === 'STRING' ? textOf(Object.values(wrapper)[0]) : undefined);

function regularExpression(pattern: unknown, options: unknown, kind: Kind): string | undefined {
  const isText = kind === 'STRING' && typeof pattern === 'string' && typeof options === 'string';
  return isText ? `/${pattern}/${options}` : undefined;
}

/** By a wrapper's keys, sorted. An object with any further key is no wrapper. */
const wrappers = new Map<string, Unwrap>([
  ['$numberInt', number],
  ['$numberLong', number],
  ['$numberDouble', number],
  ['$numberDecimal', number],
  ['$date', date],
  ['$timestamp', timestamp],
  ['$binary', binary],
  ['$binary,$type', binary],
  ['$oid', id(/^[\da-f]{24}$/i)],
  ['$uuid', id(/^[\da-f]{8}(?:-?[\da-f]{4}){3}-?[\da-f]{12}$/i)],
  ['$symbol', text],
  ['$code', text],
  ['$options,$regex', ({ $regex, $options }, kind) => regularExpression($regex, $options, kind)],
  [
    '$regularExpression',
    ({ $regularExpression: inner }, kind) =>
      keysOf(inner) === 'options,pattern'
        ? regularExpression((inner as Wrapper).pattern, (inner as Wrapper).options, kind)
        : undefined,
  ],
  ['$undefined', ({ $undefined }) => ($undefined === true ? null : undefined)],
]);

/** Whether the text starts as the JSON of a wrapper does. */
export function looksWrapped(text: string): boolean {
  return wrappers.has(/^\{"(\$\w+)":/.exec(text)?.[1] ?? '');
}

/** Parsing builds every value, of which a record may hold millions. A wrapper has few, though its text may have commas. */
const maxPieces = 10_000;

const jsonNumber = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** The JSON that a column of `type` should read in place of the wrapper `json`. Undefined for any other JSON. */
export function unwrapExtendedJson(json: string, { kind }: DataType): Uint8Array | undefined {
  if (!json.startsWith('{"$') || json.split(',', maxPieces).length === maxPieces) return undefined;
  const wrapper = JSON.parse(json) as Wrapper;
  const unwrap = wrappers.get(keysOf(wrapper));
  const value = unwrap?.(wrapper, kind);
  // In quotes, 20240309 would be read as a date.
  return unwrap === number && value && jsonNumber.test(value) ? Buffer.from(value) : jsonOf(value);
}
