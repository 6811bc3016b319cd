// What a sample shows of how its numbers are spelled.
import { isPunctuatedNumber, meaningsOf, separatorShown } from '../read/number-style.js';

type Separator = '.' | ',';

const ipAddress = /^(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)(?:\.(?!$)|$)){4}$/;
const wholeNumber = /^-?\d{1,80}$/;

/** The signs in one column. */
export class NumberSigns {
  /** Whether every value could be a number. If not, the other signs mean nothing. */
  isNumeric = true;
  areAddresses = true;
  hasComma = false;
  /** Whether a value has something other than a point between its digits. */
  hasMarks = false;
  /** `1.234.567` shows a decimal comma too, but is not counted: it could as well be an address or a version. */
  readonly shown = new Set<Separator | undefined>();

  add(text: string): void {
    this.areAddresses &&= ipAddress.test(text.trim());
    this.isNumeric &&= isPunctuatedNumber(text);
    if (!this.isNumeric || wholeNumber.test(text)) return;
    this.hasComma ||= text.includes(',');
    this.hasMarks ||= /\d[^\d.eE]\d/.test(text);
    if (this.shown.has('.') || /^[^,]*\.[^,]*\.[^,]*$/.test(text)) return;
    this.shown.add(separatorShown(meaningsOf(text)));
  }

  /** Beside semicolons a comma is seldom a group mark, so another column's decimal point is no proof of one. */
  hasDoubtfulCommas(delimiter: string): boolean {
    return delimiter === ';' && this.hasComma && !this.shown.has('.');
  }
}

/** The decimal separator, if the numeric columns need one to be named and agree on it. */
export function findSeparator(columns: readonly NumberSigns[], delimiter: string): Separator | undefined {
  const numeric = columns.filter((column) => column.isNumeric);
  const isShown = (separator: Separator): boolean => numeric.some((column) => column.shown.has(separator));
  if (isShown('.')) return delimiter !== ',' || numeric.some((column) => column.hasMarks) ? '.' : undefined;
  // Where commas are the delimiter, `"1,2"` is likelier a list than a number.
  return isShown(',') && delimiter !== ',' ? ',' : undefined;
}

/** A number in plain spelling, and other text as it is. Undefined for a number that has no one meaning. */
export function plainText(text: string, separator: Separator | undefined, delimiter: string): string | undefined {
  if (wholeNumber.test(text) || (!separator && delimiter !== ';')) return text;
  const meanings = meaningsOf(text);
  if (meanings['.'] === undefined && meanings[','] === undefined) return text;
  if (!isPunctuatedNumber(text)) return separator === ',' ? undefined : text;
  if (separator) return meanings[separator];
  return meanings['.'] === meanings[','] ? text : undefined;
}
