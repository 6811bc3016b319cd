import type { Failure } from '@rowcast/codec';
import type { DataType, Issue, Row } from '@rowcast/core';

/** A valid JSON value that its column cannot take. */
export interface BadValue {
  readonly type: DataType;
  /** The content of a string, or the source text of any other value, less the white space between its tokens. */
  readonly text: string;
  readonly failure: Failure;
}

/** What to read in place of a bad value. */
export interface MendedValue {
  /** One JSON value, in UTF-8. If the column cannot take this one either, the value stays bad. */
  readonly json: Uint8Array;
  /** Names the repair in a run's counts. */
  readonly code: string;
  readonly reason: string;
}

/**
 * Is asked about whatever the json format would refuse; clean records never reach it. A format with a mender reports
 * bad data and never throws for it. A record past a limit is rejected without asking.
 */
export interface JsonMender {
  /** Whether a key that differs from a column only in case fills it, when the exact key is missing. */
  readonly matchesAnyCase: boolean;
  /** Whether a value that stays bad becomes NULL. If not, its row is rejected. */
  readonly nullsBadValues: boolean;
  /**
   * Takes a record in UTF-8 that is not one JSON object or array. Gives any number of those, one after the other, and
   * adds what it did to `issues`. Gives undefined, and adds nothing, to have the record rejected for its syntax.
   * Do not change or keep `record`.
   */
  mendRecord(record: Buffer, issues: Issue[]): Uint8Array | undefined;
  /** Takes a string, a number or a boolean. */
  mendValue(value: BadValue): MendedValue | undefined;
  /** Takes an object or an array. A Failure says better than the one given why the value stays bad. */
  mendStructure?(value: BadValue): MendedValue | Failure | undefined;
  /** Whether `mendStructure` is also asked about an object in a STRING column, which otherwise reads its source text. */
  readonly mendsObjectsInStrings?: boolean;
  /** Sees the first row that is read, clean or not, in order to give advice. Do not change or keep it. */
  onFirstRow?(row: Row): void;
}
