// The spellings that inference takes for numbers, dates and times. Reading takes more, as a declared type settles what
// the text is meant to be. Inference and the reader of inferred columns both ask here, so that they cannot disagree.
import { isFailure } from '../failure.js';
import { isUsualYear } from '../time/calendar.js';
import { parseMoment, parseTime, namesZone, type WrittenMoment, type WrittenTime } from '../time/spellings.js';
import { parseNumber, type NumberParts } from './number-parts.js';

/** Leaves out what is more likely a code: a leading zero or plus, and `12E3`. */
const plainNumber = /^-?(?:0|[1-9]\d*)(?:\.\d+(?:[eE][+-]?\d+)?|[eE][+-]\d+)?$/;
export const nonFinite = /^(?:NaN|-?Infinity)$/;

export function isInferableNumber(text: string): boolean {
  return plainNumber.test(text) || nonFinite.test(text);
}

/** Whether two texts are the same number, however each spells it. */
export function isSameNumber(exact: NumberParts, printed: string): boolean {
  const other = parseNumber(printed);
  return !!other && !isFailure(other) && other.digits === exact.digits && other.exponent === exact.exponent;
}

/** `12:30` may as well be a score or a duration, and so may `24:00:00`. */
export function inferableTime(text: string): WrittenTime | undefined {
  const time = /^(?!24)\d\d:\d\d:\d\d/.test(text) ? parseTime(text) : undefined;
  return time?.offset === undefined && !time?.abbreviation ? time : undefined;
}

const isoDate = /^\d{4}-\d\d-\d\d$/;
const threeNumbers = /^\d+([-/.])\d+\1\d+$/;
/** Of the dates with dots, only this one is not also how versions are written, as `2023.10.15` and `6.1.2011` are. */
const paddedDayFirst = /^\d\d\.\d\d\.\d{4}$/;
/** `20240309` and `20240309-1600` are also how orders and builds are numbered. A `T` or a colon shows a time. */
const digitsThatCouldBeACode = /^\d{8}(?!t|.\d\d:)/i;

/** The date or timestamp that the text is, unless it could be a version or a code, or says more than a value holds. */
export function inferableMoment(text: string): WrittenMoment | undefined {
  const moment = parseMoment(text);
  if (!moment || namesZone(text) || moment.time?.abbreviation || digitsThatCouldBeACode.test(text)) return undefined;
  if (moment.time || isoDate.test(text)) return moment;
  const separator = threeNumbers.exec(text)?.[1];
  if (separator === '.' && !paddedDayFirst.test(text)) return undefined;
  return separator === undefined || isUsualYear(moment.date.year) ? moment : undefined;
}
