import { type EpochUnit, Failure, isFailure } from '@rowcast/codec';
import type { DataType } from '@rowcast/core';

/** A year has four digits, or the time `[10,11,12]` would pass for a date. */
const dateArray = /^\[(\d{4}),(\d\d?),(\d\d?)(?:,([\d,]+))?\]$/;
const timeArray = /^\[([\d,]+)\]$/;
const clock = /^(1?\d|2[0-3]),(\d\d?)(?:,(\d\d?)(?:,(\d{1,9}))?)?$/;

/**
 * The ISO text of a date or time that Jackson has written as an array, such as `[2024,3,9,16,0]`. It leaves out seconds
 * and a fraction that are zero. Undefined for any other JSON.
 */
export function jacksonDate(
  json: string,
  { kind }: DataType,
  unit: EpochUnit | undefined,
): string | Failure | undefined {
  if (kind === 'TIME') return clockText(timeArray.exec(json)?.[1] ?? '', unit);
  const match = kind === 'DATE' || kind === 'TIMESTAMP' || kind === 'TIMESTAMP_LTZ' ? dateArray.exec(json) : null;
  if (!match) return undefined;
  const [, year, month, day, rest] = match;
  const date = `${year}-${twoDigits(month)}-${twoDigits(day)}`;
  if (rest === undefined) return date;
  const time = clockText(rest, unit);
  return time === undefined || isFailure(time) ? time : `${date}T${time}`;
}

const twoDigits = (digits: string): string => digits.padStart(2, '0');

function clockText(numbers: string, unit: EpochUnit | undefined): string | Failure | undefined {
  const match = clock.exec(numbers);
  if (!match) return undefined;
  const [, hour, minute, second = '0', fraction = '0'] = match;
  // Jackson writes nanoseconds by default. For Joda's types, or when it is told to, it writes milliseconds.
  const mayBeMillis = fraction !== '0' && fraction.length <= 3;
  if (mayBeMillis && unit !== 'ms' && unit !== 'ns') {
    const reason = `the array's last number, ${fraction}, could count milliseconds or nanoseconds`;
    return new Failure('epoch', undefined, reason, "Set 'epoch-unit' to ms or ns.");
  }
  const digits = fraction.padStart(mayBeMillis && unit === 'ms' ? 3 : 9, '0');
  return `${twoDigits(hour)}:${twoDigits(minute)}:${twoDigits(second)}.${digits}`;
}
