import type { TimeType } from '@rowcast/core';
import { Failure, isFailure } from '../failure.js';
import type { ConversionContext, DateOrder } from '../options.js';
import { parseNumber, scaledDigits, wholeDigits, type NumberParts } from '../read/number-parts.js';
import { isUsualYear, maxEpochDay, secondsPerDay } from './calendar.js';
import {
  dateFromEpochDay,
  timeFromCount,
  timestampFromEpoch,
  timestampFromSeconds,
  unitDigits,
  type EpochUnit,
} from './iso-text.js';
import {
  epochDayIn,
  parseMoment,
  parseTime,
  withColons,
  type WrittenDate,
  type WrittenMoment,
  type WrittenTime,
} from './spellings.js';
import { timeZone, type TimeZone } from './time-zone.js';
import { abbreviatedZone } from './zone-abbreviations.js';

type Reader = (text: string) => string | Failure;

const midnight: WrittenTime = { second: 0, fraction: '', offset: undefined };
const onlyANumber = /^\s*-?\d+(?:\.\d+)?\s*$/;
/** `1600` could as well count seconds since midnight. Six digits are too many for that. */
const fourDigits = /^\d{4}$/;
const shortYear = /^\s*\d\d?([-/. ])(?:\d\d?|[a-z]{3,9})\1\d\d(?!\d)/i;

function nanosOf({ fraction }: WrittenTime): number {
  let nanos = 0;
  for (let at = 0; at < 9; at++) nanos = nanos * 10 + (at < fraction.length ? fraction.charCodeAt(at) - 0x30 : 0);
  return nanos;
}

function unreadable(text: string, kind: string, example: string): Failure {
  if (!shortYear.test(text)) return new Failure('invalid', text, `is not a ${kind}`, `Write it as ${example}.`);
  const fix = `Write the year with four digits (and set 'date-order' if it comes last), or declare the column as STRING.`;
  return new Failure('invalid', text, 'has a two-digit year, which leaves the century open', fix);
}

function outOfRange(text: string): Failure {
  return new Failure('range', text, 'is outside the years 0000 to 9999');
}

function resolveDay(text: string, date: WrittenDate, order: DateOrder | undefined): number | Failure {
  const day = epochDayIn(date, order ?? 'dmy');
  const swapped = date.swappable && order === undefined ? epochDayIn(date, 'mdy') : undefined;
  if (day !== undefined && swapped !== undefined && day !== swapped) {
    return new Failure('date-order', text, 'could have the day or the month first', `Set 'date-order' to dmy or mdy.`);
  }
  const inOrder = date.swappable && order ? ` when 'date-order' is ${order}` : '';
  return day ?? swapped ?? new Failure('invalid', text, `is not a day in the calendar${inOrder}`);
}

/** What a spreadsheet counts on 1970-01-01. */
const serialOfEpoch = 25_569;

/** Nothing in a number shows which day it counts from, so the user is told how to say it. */
function countedDate(text: string): Failure {
  const count = Number(text);
  if (Math.abs(count) > maxEpochDay) {
    const fix = `If it counts from 1970, declare the column as TIMESTAMP, and set 'epoch-unit' to s, ms, us or ns.`;
    return new Failure('invalid', text, 'is a number, not a DATE', fix);
  }
  const fix =
    `Declare the column as ${text.includes('.') ? 'DOUBLE' : 'BIGINT'}, and convert it in a query or a computed column. ` +
    `With its name for n, days since 1970 are CAST(TO_TIMESTAMP_LTZ(CAST(n AS BIGINT) * 86400, 0) AS DATE), ` +
    `and a serial is CAST(TO_TIMESTAMP_LTZ((CAST(n AS BIGINT) - ${serialOfEpoch}) * 86400, 0) AS DATE).`;
  return new Failure(
    'invalid',
    text,
    `is not a DATE: it may be a count of days since 1970, or a spreadsheet's serial`,
    fix,
  );
}

function isDay({ date }: WrittenMoment): boolean {
  return epochDayIn(date, 'dmy') !== undefined;
}

export function dateReader(order: DateOrder | undefined): Reader {
  return function readDate(text) {
    const moment = parseMoment(text.trim());
    if (!moment && onlyANumber.test(text)) return countedDate(text);
    if (!moment) return unreadable(text, 'DATE', '2020-06-11');
    // Spreadsheets and databases often export a date as its midnight, which loses nothing.
    const time = moment.time ?? midnight;
    const isZoned = time.offset || time.abbreviation;
    if (time.second !== 0 || isZoned || /[1-9]/.test(time.fraction)) {
      const fix = `Declare the column as ${isZoned ? 'TIMESTAMP_LTZ' : 'TIMESTAMP'}.`;
      return new Failure('fraction', text, 'is not a DATE: it has a time of day', fix);
    }
    const day = resolveDay(text, moment.date, order);
    if (isFailure(day)) return onlyANumber.test(text) && !isUsualYear(moment.date.year) ? countedDate(text) : day;
    return dateFromEpochDay(day) ?? outOfRange(text);
  };
}

function zoneOf({ abbreviation }: WrittenTime): string {
  return abbreviation ? `the zone ${abbreviation}` : 'an offset';
}

export function timeReader(precision: number, { marksNumbers }: ConversionContext): Reader {
  return function readTime(text) {
    const trimmed = text.trim();
    const mayCount = marksNumbers || fourDigits.test(trimmed);
    const time = parseTime(trimmed) ?? (mayCount ? undefined : parseTime(withColons(trimmed)));
    if (time?.offset || time?.abbreviation) {
      return new Failure(
        'offset',
        text,
        `has ${zoneOf(time)}, which a TIME cannot hold`,
        'Declare the column as STRING.',
      );
    }
    const value = time && timeFromCount((time.second % secondsPerDay) * 1e9 + nanosOf(time), 'ns', precision);
    return value ?? new Failure('invalid', text, 'is not a TIME', 'Write it as 11:18:43.');
  };
}

export function timestampReader({ kind, precision }: TimeType, context: ConversionContext): Reader {
  const { options = {}, limits, marksNumbers } = context;
  const { 'date-order': order, 'epoch-unit': unit, 'time-zone': zoneName = 'UTC' } = options;
  const zoned = kind === 'TIMESTAMP_LTZ';
  const zones = new Map<string, TimeZone>([[zoneName, timeZone(zoneName)]]);

  /** Digits alone are a date only if it is a likely one, and nothing speaks for a count. */
  function isCount(text: string, moment: WrittenMoment): boolean {
    if (!moment.isCompact || !onlyANumber.test(text)) return false;
    return unit !== undefined || (marksNumbers && !moment.time) || !isUsualYear(moment.date.year) || !isDay(moment);
  }

  function readEpoch(text: string): string | Failure {
    const count = parseNumber(text, limits);
    if (count === undefined) return unreadable(text, kind, '2020-06-11 11:18:43');
    if (isFailure(count)) return count;
    if (!unit) {
      const fix = `If it counts from 1970, set 'epoch-unit' to s, ms, us or ns.`;
      return new Failure('epoch', text, `is a number, not a ${kind}`, fix);
    }
    const nanos = epochNanos(count, unit);
    const value = nanos === undefined ? undefined : timestampFromEpoch(nanos, 'ns', precision, zoned);
    return value ?? new Failure('range', text, `${unit} is outside the years 0000 to 9999`, `Check 'epoch-unit'.`);
  }

  function instantOf(text: string, clock: number, abbreviation: string | undefined): number | Failure {
    const name = abbreviation ? abbreviatedZone(text, abbreviation, zoneName) : zoneName;
    if (isFailure(name)) return name;
    let instantsAt = zones.get(name);
    if (!instantsAt) zones.set(name, (instantsAt = timeZone(name)));
    const instants = instantsAt(clock);
    if (instants.length === 1) return instants[0];
    const fault = `${instants.length === 0 ? 'never occurred' : 'occurred twice'} in ${name}, as the clocks changed`;
    return new Failure('local-time', text, fault, `Write it with its offset, or set 'time-zone' to a fixed offset.`);
  }

  return function readTimestamp(text) {
    const moment = parseMoment(text.trim());
    if (!moment || isCount(text, moment)) return readEpoch(text);
    const day = resolveDay(text, moment.date, order);
    if (isFailure(day)) return day;
    const time = moment.time ?? midnight;
    if ((time.offset || time.abbreviation) && !zoned) {
      const fix = 'Declare the column as TIMESTAMP_LTZ.';
      return new Failure('offset', text, `has ${zoneOf(time)}, which a TIMESTAMP cannot hold`, fix);
    }
    const clock = day * secondsPerDay + time.second;
    const second =
      zoned && time.offset === undefined ? instantOf(text, clock, time.abbreviation) : clock - (time.offset ?? 0);
    if (isFailure(second)) return second;
    return timestampFromSeconds(second, nanosOf(time), precision, zoned) ?? outOfRange(text);
  };
}

/** Rounds down, as cutting digits off the timestamp's text would. Undefined if far past the year 9999. */
function epochNanos(count: NumberParts, unit: EpochUnit): bigint | undefined {
  const scale = 9 - unitDigits[unit];
  if (wholeDigits(count) + scale > 21) return undefined;
  const size = BigInt(scaledDigits(count, scale));
  if (!count.negative) return size;
  return count.exponent + scale < 0 ? -size - 1n : -size;
}
