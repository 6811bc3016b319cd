import { type Charset, type Collector, DataError, type Issue, type Row } from '@rowcast/core';
import { toUtf8 } from '../charset.js';
import type { JsonMender } from '../mender.js';
import type { JsonContext } from '../options.js';
import { Scanner } from '../scan/scanner.js';
import { skipSpace } from '../scan/syntax.js';
import { CarefulReader } from './careful-reader.js';
import { type CleanRowReader, compileReader } from './compile-reader.js';
import { planTable } from './plan.js';
import { RecordParser } from './record-parser.js';
import { warnIfUnrelated } from './warnings.js';

/** Decodes records: the clean ones with the compiled reader, all others with the careful one. */
export class JsonDecoder {
  private readonly compiled: CleanRowReader;
  private isFirstRow = true;
  private readonly scanner: Scanner;
  private readonly parser: RecordParser;
  private readonly careful: CarefulReader;
  private readonly throwsForBadData: boolean;

  /** `charset` is undefined for UTF-8. */
  constructor(
    private readonly context: JsonContext,
    private readonly charset: Charset | undefined,
    mender: JsonMender | undefined,
  ) {
    const { limits, role, options } = context;
    const table = planTable(context);
    this.compiled = compileReader(table, context);
    this.scanner = new Scanner(limits.nestingDepth);
    this.parser = new RecordParser(this.scanner, { limits, isKey: role === 'key', charset: charset?.name }, mender);
    this.careful = new CarefulReader(table.root, context, mender);
    this.throwsForBadData = !mender && !options['ignore-parse-errors'];
  }

  /** Reads the object at `at`, and sets the scanner's position to its end. Undefined unless it is a clean row. */
  readClean(scanner: Scanner, at: number): Row | undefined {
    const row = this.compiled(scanner, at);
    if (this.isFirstRow && row !== undefined) this.checkFirstRow(row, scanner, at);
    return row;
  }

  private checkFirstRow(row: Row, scanner: Scanner, at: number): void {
    const { position } = scanner;
    this.isFirstRow = false;
    if (Object.values(row).every((value) => value === null)) warnIfUnrelated(this.context, scanner, at);
    scanner.position = position;
  }

  deserialize(bytes: Uint8Array, out: Collector): void {
    const { scanner, charset } = this;
    scanner.load(charset === undefined ? bytes : toUtf8(bytes, charset));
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
    const { scanner } = this;
    const issues: Issue[] = [];
    const rows: Row[] = [];
    const keep = (row: Row | undefined): boolean => row !== undefined && rows.push(row) > 0;
    const visitIfClean = (at: number): boolean => keep(this.readClean(scanner, at));
    const visit = (at: number): void => {
      if (visitIfClean(at)) return;
      const row = this.careful.read(scanner, at, issues);
      if (row && this.isFirstRow) this.checkFirstRow(row, scanner, at);
      if (!keep(row) && this.throwsForBadData) this.reject(issues[0], out);
    };
    this.parser.parse(issues, { visit, visitIfClean });
    // What was mended or dropped on the way says nothing about a record that gave no row.
    const rejections = rows.length === 0 ? issues.filter(({ outcome }) => outcome === 'rejected') : [];
    for (const issue of rejections.length > 0 ? rejections : issues) this.reject(issue, out);
    for (const row of rows) out.collect(row);
  }
}
