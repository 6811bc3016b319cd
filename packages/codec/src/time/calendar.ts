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

/** The years that data speaks of, and those that databases write for "always" and "never". */
export function isUsualYear(year: number): boolean {
  return (year >= 1500 && year < 2200) || year === 1 || year === 9999;
}

export function toEpochDay(year: number, month: number, day: number): number {
  const marchYear = month > 2 ? year : year - 1;
  const leapDays = Math.floor(marchYear / 4) - Math.floor(marchYear / 100) + Math.floor(marchYear / 400);
  const dayOfYear = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 1;
  return marchYear * 365 + leapDays + dayOfYear - epochShift;
}

/** The date as `year << 9 | month << 5 | day`, which needs no allocation. The method is Neri and Schneider's. */
export function fromEpochDay(epochDay: number): number {
  // One era is added, so that January of year 0 is not negative and divisions can truncate.
  const quarterDays = ((epochDay + epochShift + daysPerEra) << 2) | 3;
  const century = (quarterDays / daysPerEra) | 0;
  const inCentury = (quarterDays - century * daysPerEra) | 3;
  const yearOfCentury = (inCentury / 1461) | 0;
  const dayOfYear = (inCentury - yearOfCentury * 1461) >> 2;
  const monthAndDay = 2141 * dayOfYear + 197_913;
  const nextYear = dayOfYear >= 306 ? 1 : 0;
  const year = 100 * century + yearOfCentury + nextYear - 400;
  const month = (monthAndDay >> 16) - 12 * nextYear;
  return (year << 9) | (month << 5) | ((((monthAndDay & 0xffff) / 2141) | 0) + 1);
}
