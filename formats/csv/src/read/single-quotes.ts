// An apostrophe is too common in text to be taken for a quote unasked, so single quotes are only pointed out.
import type { Dialect } from '../dialect.js';
import type { CsvOptions } from '../options.js';

export const singleQuoteFix = `Its fields seem to be in single quotes: set 'quote-character' to "'".`;

/** The dialect with single quotes, unless the options have spoken of quotes or gave the apostrophe another job. */
export function withSingleQuotes(dialect: Dialect, options: CsvOptions): Dialect | undefined {
  const isSettled = options['quote-character'] !== undefined || options['disable-quote-character'];
  const isTaken = [dialect.delimiter, dialect.escape, dialect.nullLiteral].some((mark) => mark?.text.includes("'"));
  return isSettled || isTaken ? undefined : { ...dialect, quote: { text: "'", bytes: Buffer.from("'") } };
}
