import {
  classifyError,
  type DeadLetter,
  type ErrorDetails,
  errorDetails,
  type Issue,
  type RecordCollector,
  type Row,
  type SourceBatch,
} from '@rowcast/core';
import type { BadRecords } from './bad-records.js';
import type { Tally } from './counts.js';

/** The steps that each decoded row goes through. Without either, it is its own item. */
export interface RowSteps<Item> {
  readonly transform: ((row: Row, emit: (row: Row) => void) => void) | undefined;
  readonly encode: ((row: Row) => Item) | undefined;
  readonly limit: number | undefined;
}

/**
 * The synchronous work on each record: query, encoding, outcome. A record is taken whole or not at all, so its rows
 * wait until it ends, and its items are taken back if a later one fails.
 */
export class RecordPipeline<Item> implements RecordCollector {
  /** Set once no more records are taken, whether because of the limit or of a failure. */
  stopped = false;
  failure: { readonly error: unknown } | undefined;

  private batch!: SourceBatch;
  /** The batch's items, followed by the decoded rows of the record that has not ended yet. */
  private items: unknown[] = [];
  private takenItems = 0;
  private issues: Issue[] = [];
  private readonly process: ((row: Row) => void) | undefined;
  private readonly decoded: Row[] = [];
  private decodedCount = 0;
  private readonly limit: number;

  constructor(
    { transform, encode, limit }: RowSteps<Item>,
    private readonly tally: Tally,
    private readonly badRecords: BadRecords,
  ) {
    const emit = encode ? (row: Row) => void this.items.push(encode(row)) : (row: Row) => void this.items.push(row);
    this.process = transform ? (row) => transform(row, emit) : encode && emit;
    this.limit = limit ?? Infinity;
    this.stopped = limit === 0;
  }

  /** Never throws: a failure is kept, as the items before it must still be delivered. */
  async decode(batch: SourceBatch): Promise<Item[]> {
    this.batch = batch;
    try {
      await batch.decode(this);
    } catch (error) {
      this.fail(error);
    }
    this.dropRecord();
    const items = this.items as Item[];
    this.items = [];
    this.takenItems = 0;
    return items;
  }

  collect(row: Row): void {
    if (this.process === undefined) this.items.push(row);
    else this.decoded[this.decodedCount] = row;
    this.decodedCount++;
  }

  report(issue: Issue): void {
    this.issues.push(issue);
  }

  endRecord(): boolean {
    if (this.stopped) return false;
    const { process, decodedCount, tally } = this;
    if (process !== undefined) {
      try {
        for (let index = 0; index < decodedCount; index++) process(this.decoded[index]);
      } catch (error) {
        return this.failRecord(error);
      }
    }
    this.decodedCount = 0;
    tally.records++;
    const rowCount = this.items.length - this.takenItems;
    const room = this.limit - tally.rows;
    if (this.issues.length > 0) this.countIssues(decodedCount > 0, rowCount <= room);
    else if (decodedCount > 0) tally.clean++;
    else tally.empty++;

    const takenRows = rowCount < room ? rowCount : room;
    this.takenItems += takenRows;
    tally.rows += takenRows;
    if (takenRows === room) this.stopped = true;
    // A record that the limit cut short is left to be read again, or its other rows would be lost.
    return takenRows === rowCount;
  }

  failRecord(error: unknown): boolean {
    if (this.stopped) return false;
    this.dropRecord();
    if (classifyError(error) !== 'data') return this.fail(this.badRecords.locate(error, this.batch));
    this.tally.records++;
    this.tally.rejected++;
    if (!this.badRecords.skips) return this.fail(this.badRecords.locate(error, this.batch));
    this.takeBadRecord('rejected', [errorDetails(error)]);
    return true;
  }

  /** Takes no more records. The first failure is the one that ends the job. */
  fail(error: unknown): false {
    this.failure ??= { error };
    this.stopped = true;
    return false;
  }

  private countIssues(gaveRows: boolean, taken: boolean): void {
    const { issues, tally } = this;
    this.issues = [];
    const losses: Issue[] = [];
    for (const issue of issues) {
      if (issue.outcome !== 'repaired') losses.push(issue);
      tally.countCode(issue);
    }
    if (losses.length === 0) {
      tally.repaired++;
      return;
    }
    // Whether a row came out decides, whatever the format called it: a replay must not give that row again.
    const outcome = gaveRows ? 'partial' : 'rejected';
    tally[outcome]++;
    const fatal = gaveRows ? [] : losses.filter((issue) => issue.outcome === 'rejected');
    if (taken) this.takeBadRecord(outcome, fatal.length > 0 ? fatal : losses);
  }

  private takeBadRecord(outcome: DeadLetter['outcome'], problems: readonly ErrorDetails[]): void {
    const tooMany = this.badRecords.take(outcome, problems, this.batch);
    if (tooMany) this.fail(tooMany);
  }

  private dropRecord(): void {
    this.items.length = this.takenItems;
    this.decodedCount = 0;
    if (this.issues.length > 0) this.issues = [];
  }
}
