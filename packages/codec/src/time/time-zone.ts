import { DefinitionError, quote } from '@rowcast/core';
import { secondsPerDay } from './calendar.js';
import { parseOffset } from './spellings.js';

/**
 * Gives the instants at which a zone's clocks showed a time, all as seconds since 1970. There is none in the hour
 * that is skipped in spring, and there are two in the hour that is repeated in autumn.
 */
export type TimeZone = (clock: number) => readonly number[];

const maxRememberedDays = 4096;

export function timeZone(name: string): TimeZone {
  const fixed = parseOffset(name);
  if (fixed !== undefined) return (clock) => [clock - fixed];

  const offsetAt = offsetFinder(name);
  // Asking Intl takes microseconds, and on most days one answer serves for the whole day.
  const offsetsByDay = new Map<number, readonly [before: number, after: number]>();
  return (clock) => {
    const day = Math.floor(clock / secondsPerDay);
    let offsets = offsetsByDay.get(day);
    if (!offsets) {
      if (offsetsByDay.size >= maxRememberedDays) offsetsByDay.clear();
      offsets = [offsetAt((day - 1) * secondsPerDay), offsetAt((day + 2) * secondsPerDay)];
      offsetsByDay.set(day, offsets);
    }
    if (offsets[0] === offsets[1]) return [clock - offsets[0]];
    return offsets.filter((offset) => offsetAt(clock - offset) === offset).map((offset) => clock - offset);
  };
}

function offsetFinder(name: string): (epochSecond: number) => number {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
  } catch {
    throw new DefinitionError({
      reason: `'time-zone' is ${quote(name)}, which is no time zone`,
      fix: 'Use a name such as Europe/Paris, or an offset such as +02:00.',
    });
  }
  return (epochSecond) => {
    const text = format.format(epochSecond * 1000);
    const offset = parseOffset(text.slice(text.indexOf('GMT')));
    if (offset === undefined) throw new RangeError(`Intl gave no offset in ${quote(text)}`);
    return offset;
  };
}
