import type { Row } from '../types/data-type.js';

/** A fault that a format has dealt with. The worst issue of a record is its outcome, and the job goes on. */
export interface Issue {
  /**
   * `repaired`: nothing was lost. `partial`: a row came out, but something was dropped. `rejected`: no row did.
   * A record that reports `rejected` beside other rows counts as partial, as a replay would repeat those rows.
   */
  readonly outcome: 'repaired' | 'partial' | 'rejected';
  /** Names the kind of fault, such as `trailing-comma`. Runs are counted by it, so it holds no data. */
  readonly code?: string;
  readonly reason: string;
  readonly column?: string;
  readonly fix?: string;
}

/** Takes the rows of one record. */
export interface Collector<T = Row> {
  /** The row now belongs to the collector. */
  collect(row: T): void;
  report?(issue: Issue): void;
}

/**
 * Takes many records in turn: a record's rows and issues, then `endRecord` or `failRecord`. A record with no row and
 * no issue counts as empty. When either method returns false, that record was not taken and the job is ending: stop.
 */
export interface RecordCollector extends Collector {
  report(issue: Issue): void;
  endRecord(): boolean;
  /** Ends a record whose decoding threw `error`. Its rows so far are dropped. */
  failRecord(error: unknown): boolean;
}
