// Between counts since 1970 and the ISO text that rows hold.
import { fromEpochDay, maxEpochDay, minEpochDay, secondsPerDay, toEpochDay } from './calendar.js';
import { pairIn } from './spellings.js';
import { dateText, timestampScratch, timestampText } from './time-bytes.js';

/** What a count since 1970, or since midnight, is in. */
export type EpochUnit = 's' | 'ms' | 'us' | 'ns';

/** How many digits of a second's fraction each unit has. */
export const unitDigits = { s: 0, ms: 3, us: 6, ns: 9 } as const;
const zero = 0x30;
/** The two digits of each number below 100, as one big-endian word. */
const digitPairs = Uint16Array.from({ length: 100 }, (_, value) => ((zero + value / 10) << 8) | (zero + (value % 10)));
const scratch = new DataView(timestampScratch.buffer, timestampScratch.byteOffset);

/** Comparisons, as a look-up under a key that varies costs as much as the rest of a conversion. */
function unitsPerSecond(unit: EpochUnit): number {
  return unit === 'ms' ? 1e3 : unit === 'us' ? 1e6 : unit === 'ns' ? 1e9 : 1;
}

function putTriple(at: number, value: number): void {
  const hundreds = (value / 100) | 0;
  scratch.setUint8(at, zero + hundreds);
  scratch.setUint16(at + 1, digitPairs[value - hundreds * 100]);
}

function putDate(epochDay: number): boolean {
  if (!(epochDay >= minEpochDay && epochDay <= maxEpochDay)) return false;
  const date = fromEpochDay(epochDay | 0);
  const century = ((date >> 9) / 100) | 0;
  scratch.setUint16(0, digitPairs[century]);
  scratch.setUint16(2, digitPairs[(date >> 9) - century * 100]);
  scratch.setUint16(5, digitPairs[(date >> 5) & 15]);
  scratch.setUint16(8, digitPairs[date & 31]);
  return true;
}

/** The DATE that many days after 1970-01-01. Undefined outside the years 0000 to 9999. */
export function dateFromEpochDay(epochDay: number): string | undefined {
  return putDate(epochDay) ? dateText(timestampScratch, 0) : undefined;
}

/** A TIMESTAMP, or if `zoned` a TIMESTAMP_LTZ, with its fraction cut. Undefined outside the years 0000 to 9999. */
export function timestampFromSeconds(
  epochSecond: number,
  nanos: number,
  precision: number,
  zoned: boolean,
): string | undefined {
  const epochDay = Math.floor(epochSecond / secondsPerDay);
  if (!putDate(epochDay)) return undefined;
  const second = (epochSecond - epochDay * secondsPerDay) | 0;
  const minute = (second / 60) | 0;
  const hour = (minute / 60) | 0;
  scratch.setUint16(11, digitPairs[hour]);
  scratch.setUint16(14, digitPairs[minute - hour * 60]);
  scratch.setUint16(17, digitPairs[second - minute * 60]);
  const micros = ((nanos | 0) / 1000) | 0;
  const millis = (micros / 1000) | 0;
  putTriple(20, millis);
  if (precision > 3) putTriple(23, micros - millis * 1000);
  if (precision > 6) putTriple(26, (nanos | 0) - micros * 1000);
  return timestampText(timestampScratch, 0, 9, precision, zoned);
}

/** As `timestampFromSeconds`, for a whole count of `unit`. A number must be a safe integer. */
export function timestampFromEpoch(
  count: number | bigint,
  unit: EpochUnit,
  precision: number,
  zoned: boolean,
): string | undefined {
  const perSecond = unitsPerSecond(unit);
  let seconds: number;
  let rest: number;
  if (typeof count === 'number') {
    seconds = Math.trunc(count / perSecond);
    rest = count - seconds * perSecond;
  } else {
    seconds = Number(count / BigInt(perSecond));
    rest = Number(count % BigInt(perSecond));
  }
  const nanos = ((rest < 0 ? rest + perSecond : rest) * (1e9 / perSecond)) | 0;
  return timestampFromSeconds(rest < 0 ? seconds - 1 : seconds, nanos, precision, zoned);
}

/** The TIME that many of `unit` after midnight. Undefined if that is not within the day. */
export function timeFromCount(count: number, unit: EpochUnit, precision: number): string | undefined {
  if (!(count >= 0 && count < secondsPerDay * unitsPerSecond(unit))) return undefined;
  return timestampFromEpoch(count, unit, precision, false)?.slice(11);
}

function timeStart(value: string): number {
  return value.charCodeAt(2) === 0x3a ? 0 : 11;
}

/** Days since 1970-01-01 of a row's DATE or timestamp. */
export function epochDayOf(value: string): number {
  return toEpochDay(pairIn(value, 0) * 100 + pairIn(value, 2), pairIn(value, 5), pairIn(value, 8));
}

/** Whole seconds of a row's timestamp since 1970, its clock taken as UTC; or of a row's TIME since midnight. */
function secondsOf(value: string): number {
  const at = timeStart(value);
  const second = pairIn(value, at) * 3600 + pairIn(value, at + 3) * 60 + pairIn(value, at + 6);
  return at === 0 ? second : epochDayOf(value) * secondsPerDay + second;
}

/** The fraction of the second in a row's TIME or timestamp, as a count of `unit`. Finer digits are cut. */
export function fractionOf(value: string, unit: EpochUnit): number {
  const start = timeStart(value) + 9;
  const end = value.charCodeAt(value.length - 1) === 0x5a ? value.length - 1 : value.length;
  let count = 0;
  for (let at = start, stop = start + unitDigits[unit]; at < stop; at++) {
    count = count * 10 + (at < end ? value.charCodeAt(at) - zero : 0);
  }
  return count;
}

/** `secondsOf` and `fractionOf` as one count: a number where that is safe, and otherwise a bigint. */
export function countOf(value: string, unit: EpochUnit): number | bigint {
  const seconds = secondsOf(value);
  const whole = seconds * unitsPerSecond(unit);
  const fraction = fractionOf(value, unit);
  if (Math.abs(whole) + fraction <= Number.MAX_SAFE_INTEGER) return whole + fraction;
  return BigInt(seconds) * BigInt(unitsPerSecond(unit)) + BigInt(fraction);
}
