// What is said of a record that has too many or too few fields.
import { Failure } from '@rowcast/codec';
import { quote, type Issue } from '@rowcast/core';
import type { Dialect } from '../dialect.js';
import type { CsvContext } from '../options.js';
import { listNames, type Layout } from './layout.js';
import { meaningsOf } from './number-style.js';
import type { ScannedRecord } from './scanner.js';

interface Expectation {
  readonly context: CsvContext;
  readonly dialect: Dialect;
  readonly layout: Layout;
}

export function countFailure(expectation: Expectation, bytes: Buffer, record: ScannedRecord): Failure {
  const { layout } = expectation;
  const { count } = record;
  const width = layout.columns.length;
  const expected = layout.names
    ? `${width} ${width === 1 ? 'is' : 'are'} named`
    : `the table has ${width} column${width === 1 ? '' : 's'}`;
  const reason = `the record has ${count} field${count === 1 ? '' : 's'}, but ${expected}`;
  const fix =
    count > width
      ? surplusFix(expectation, bytes, record)
      : `Check 'field-delimiter', or set 'fail-on-missing-columns' to false to read missing fields as NULL.`;
  return new Failure('invalid', undefined, reason, fix);
}

function surplusFix({ context, dialect, layout }: Expectation, bytes: Buffer, record: ScannedRecord): string {
  // A spreadsheet that separates by semicolons writes none in a file of one column, and leaves its commas bare.
  if (layout.columns.length === 1 && dialect.delimiter.text === ',') {
    const text = bytes.toString('utf8', record.start, Math.min(record.end, record.start + 100));
    return record.count === 2 && meaningsOf(text)[','] !== undefined
      ? `If ${quote(text)} has a decimal comma, set 'field-delimiter' to ";" and 'decimal-separator' to ",".`
      : `If commas are part of the value, set 'field-delimiter' to ";".`;
  }
  const fix = `Quote a value that holds the delimiter, or check 'field-delimiter'.`;
  if (!layout.names || context.options['field-names'] !== undefined) return fix;
  return `${fix} If the header lacks a name, give them all in 'field-names' and set 'ignore-first-line' to true.`;
}

/** The issue of a short record that ends before the first field that the table reads, and so gives only NULLs. */
export function noColumnsIssue({ layout }: Expectation, { count }: ScannedRecord): Issue | undefined {
  if (!layout.names || layout.columns.slice(0, count).some((column) => column >= 0)) return undefined;
  return {
    outcome: 'partial',
    code: 'no-columns',
    reason: `the record has none of the table's columns, only ${listNames(layout.names.slice(0, count))}`,
    fix: `Check that the line belongs in the file, and check 'field-delimiter'.`,
  };
}
