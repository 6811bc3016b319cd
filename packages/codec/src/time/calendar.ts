// The proleptic Gregorian calendar for years 0000 to 9999, without Date: that stops at milliseconds, and is slower.

export const secondsPerDay = 86_400;
const daysPerEra = 146_097;
/** Days from 0000-03-01 to 1970-01-01. Years that start in March have their leap day last. */
const epochShift = 719_468;
export const minEpochDay = -719_528;
export const maxEpochDay = 2_932_896;

export function isValidDate(year: number, month: number, day: number): boolean {
  if (month < 1 || month > 12 || day < 1) return false;
  if (day <= 28) return true;
  if (month !== 2) return day <= 30 + ((month + (month >> 3)) & 1);
  return day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function toEpochDay(year: number, month: number, day: number): number {
  const marchYear = month > 2 ? year : year - 1;
  const leapDays = Math.floor(marchYear / 4) - Math.floor(marchYear / 100) + Math.floor(marchYear / 400);
  const dayOfYear = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 1;
  return marchYear * 365 + leapDays + dayOfYear - epochShift;
}

/** The date as the number yyyymmdd, which needs no allocation. */
export function fromEpochDay(epochDay: number): number {
  // One era is added, so that January of year 0 is not negative and divisions can truncate.
  const days = (epochDay + epochShift + daysPerEra) | 0;
  const era = (days / daysPerEra) | 0;
  const dayOfEra = days - era * daysPerEra;
  const leapDays = ((dayOfEra / 1460) | 0) - ((dayOfEra / 36_524) | 0) + ((dayOfEra / 146_096) | 0);
  const yearOfEra = ((dayOfEra - leapDays) / 365) | 0;
  const dayOfYear = dayOfEra - (365 * yearOfEra + (yearOfEra >> 2) - ((yearOfEra / 100) | 0));
  const marchMonth = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * marchMonth + 2) / 5) | 0) + 1;
  const month = marchMonth < 10 ? marchMonth + 3 : marchMonth - 9;
  const year = (era - 1) * 400 + yearOfEra + (month <= 2 ? 1 : 0);
  return year * 10_000 + month * 100 + day;
}
