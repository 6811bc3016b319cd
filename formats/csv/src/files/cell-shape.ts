// What a cell looks like, to compare a possible header with the rows below it. This is looser than inference: `$5` and
// `12%` stay text there, but here they show that a line holds values.
import { isNullWord } from '../null-words.js';
import { meaningsOf } from '../read/number-style.js';

/** `missing` stands in for a value. A `code` keeps its letters and marks, so `A-17` and `A-204` are both `code:A-9`. */
export type Shape = 'blank' | 'missing' | 'word' | ValueShape | `code:${string}`;
type ValueShape = (typeof valueShapes)[number];

const valueShapes = ['number', 'boolean', 'moment', 'time', 'address', 'hex'] as const;

/** What people type, and spreadsheets show, where a value should be. */
const placeholder =
  /^(?:[?.*_\u2013\u2014-]+|nan|[+-]?inf(?:inity)?|undefined|unknown|missing|tbd|n\.[ad]\.?|#[\w/]+[!?])$/i;
const year = String.raw`(?:1[789]|20)\d\d`;
const period = new RegExp(String.raw`^${year}(?:(?:0[1-9]|1[0-2])(?:[0-3]\d)?)?$`);
const month = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}';
const moment = new RegExp(
  String.raw`^(?:\d{1,4}([-/.])\d\d?\1\d|${year}[-/](?:${year}|\d\d)$|\d\d?[-/]${year}$|\d{8}T\d|(?:[a-z]{3,9},? |\d\d?[ -]?)?${month}\.?[ -]\d)`,
  'i',
);
const address = /^(?:[^\s@]+@[^\s@]+|[a-z]+:\/\/\S+)$/i;
const hex = /^(?:0x[\da-f]+|(?=.*\d)[\da-f][\da-f:-]{11,})$/i;
/** Longer text is a word, whatever else it holds. */
const longestValue = 200;

export function shapeOf(cell: string): Shape {
  const text = cell.trim();
  if (text === '') return 'blank';
  if (text.length > longestValue) return 'word';
  if (isNullWord(text) || placeholder.test(text)) return 'missing';
  if (/^(?:true|false)$/i.test(text)) return 'boolean';
  if (address.test(text)) return 'address';
  if (!/\p{Nd}/u.test(text)) return 'word';
  if (isAmount(text)) return 'number';
  if (moment.test(text)) return 'moment';
  if (/^\d\d?:\d\d/.test(text)) return 'time';
  return hex.test(text) ? 'hex' : `code:${text.replace(/\d+/g, '9')}`;
}

function isAmount(text: string): boolean {
  if (/^-?\d+(?:\.\d*)?$/.test(text)) return true;
  const meanings = meaningsOf(text.replace(/\p{Sc}|%$/u, ''));
  return meanings['.'] !== undefined || meanings[','] !== undefined;
}

export function isValueShape(shape: Shape | undefined): shape is ValueShape {
  return valueShapes.includes(shape as ValueShape);
}

/** Whether a number could be a year, or a month or day without separators: `2020`, `202001` or `20200131`. */
export function isPeriod(cell: string): boolean {
  return period.test(cell.trim());
}

/** Whether a header could hold the cell: words, years and dates name columns, and other values seldom do. */
export function mayBeName(cell: string): boolean {
  const shape = shapeOf(cell);
  if (shape.startsWith('code:')) return /\p{L}/u.test(cell);
  return shape === 'blank' || shape === 'word' || shape === 'moment' || isPeriod(cell);
}
