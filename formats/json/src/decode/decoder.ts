import { isTuple, type MessageCharset } from '@rowcast/codec';
import { type Collector, DataError, type Issue, type Row } from '@rowcast/core';
import type { RecordHandler } from '../files/record-handler.js';
import type { JsonMender } from '../mender.js';
import type { JsonContext } from '../options.js';
import { Scanner } from '../scan/scanner.js';
import { skipSpace } from '../scan/syntax.js';
import { ValueBudget } from './budget.js';
import { CarefulReader } from './careful-reader.js';
import { type CleanRowReader, compileReader } from './compile-reader.js';
import { planTable } from './plan.js';
import { RecordParser } from './record-parser.js';
import { limitIssue } from './syntax-issue.js';

/** Decodes records: the clean ones with the compiled reader, all others with the careful one. */
export class JsonDecoder implements RecordHandler {
  readonly readsArrays: boolean;
  readonly mends: boolean;
  private readonly compiled: CleanRowReader;
  private readonly budget: ValueBudget;
  private readonly scanner: Scanner;
  private readonly parser: RecordParser;
  private readonly careful: CarefulReader;
  private readonly throwsForBadData: boolean;
  /** The mender, until it has seen the first row. */
  private awaitsRow: JsonMender | undefined;

  /** `charset` is undefined for a file, which has been turned into UTF-8 before. */
  constructor(
    private readonly context: JsonContext,
    private readonly charset: MessageCharset | undefined,
    mender: JsonMender | undefined,
  ) {
    const { schema, limits, role, options } = context;
    const table = planTable(context, mender);
    this.readsArrays = isTuple(schema);
    this.mends = mender !== undefined;
    this.awaitsRow = mender;
    this.budget = new ValueBudget(limits);
    this.compiled = compileReader(table, this.budget, context);
    this.scanner = new Scanner(limits.nestingDepth);
    const syntax = { limits, isKey: role === 'key', charset: charset?.name };
    this.parser = new RecordParser(this.scanner, syntax, mender, this.readsArrays);
    this.careful = new CarefulReader(table.root, this.budget, context, mender);
    this.throwsForBadData = !mender && !options['ignore-parse-errors'];
  }

  /** Reads the record at `at`, and sets the scanner's position to its end. Undefined unless it is one clean row. */
  readClean(scanner: Scanner, at: number): Row | undefined {
    this.budget.spent = 0;
    const row = this.compiled(scanner, at);
    if (this.awaitsRow !== undefined && row !== undefined) this.showFirstRow(row);
    return row;
  }

  private showFirstRow(row: Row): void {
    this.awaitsRow?.onFirstRow?.(row);
    this.awaitsRow = undefined;
  }

  deserialize(bytes: Uint8Array, out: Collector): void {
    const { scanner, charset } = this;
    scanner.load(charset === undefined ? bytes : charset.toUtf8(bytes));
    const row = this.readClean(scanner, skipSpace(scanner, 0));
    const isAll =
      row !== undefined && (scanner.position === scanner.end || skipSpace(scanner, scanner.position) === scanner.end);
    if (isAll) out.collect(row);
    else this.decodeCarefully(out);
  }

  /** Throws the issue or reports it, as the options say. */
  reject(issue: Issue, out: Collector): void {
    if (this.throwsForBadData) throw new DataError(issue);
    out.report?.(issue);
  }

  /** Nothing reaches `out` until the record is done: a throw must leave no rows, and `out` may use this decoder. */
  private decodeCarefully(out: Collector): void {
    const { scanner, budget } = this;
    const issues: Issue[] = [];
    const rows: Row[] = [];
    // A row that is given up holds no memory, so it is not charged, unless it has passed the limit.
    const keep = (row: Row | undefined, spentBefore: number): boolean => {
      if (row !== undefined) rows.push(row);
      else if (!budget.isExceeded) budget.spent = spentBefore;
      return row !== undefined;
    };
    const visitIfClean = (at: number): boolean => {
      const { spent } = budget;
      return !budget.isExceeded && keep(this.compiled(scanner, at), spent);
    };
    const visit = (at: number): void => {
      if (visitIfClean(at) || budget.isExceeded) return;
      const { spent } = budget;
      const isRejected = !keep(this.careful.read(scanner, at, issues), spent) && !budget.isExceeded;
      if (isRejected && this.throwsForBadData) this.reject(issues[issues.length - 1], out);
    };
    budget.spent = 0;
    this.parser.parse(issues, { visit, visitIfClean });
    if (budget.isExceeded) return this.reject(limitIssue('recordValues', this.context.limits), out);

    // What was mended or dropped on the way says nothing about a record that gave no row.
    const rejections = rows.length === 0 ? issues.filter(({ outcome }) => outcome === 'rejected') : [];
    for (const issue of rejections.length > 0 ? rejections : issues) {
      if (issue.outcome === 'rejected') this.reject(issue, out);
      else out.report?.(issue);
    }
    if (rows.length > 0) this.showFirstRow(rows[0]);
    for (const row of rows) out.collect(row);
  }
}
