import { type DataType, escapeControls, type Logger, type Row, type RowType } from '@rowcast/core';
import type { JobSink } from '@rowcast/runtime/internal';
import { Grid } from './grid.js';
import { jsonPrinter } from './json-text.js';
import { writeLines } from './stdout.js';

const numberKinds = new Set<DataType['kind']>(['TINYINT', 'SMALLINT', 'INT', 'BIGINT', 'FLOAT', 'DOUBLE', 'DECIMAL']);

/** Text is shown bare, and all else as in JSON Lines. */
function cellPrinter(type: DataType): (value: unknown) => string {
  const print = jsonPrinter(type);
  return (value) => {
    if (value == null) return 'NULL';
    return escapeControls(typeof value === 'string' ? value : print(value).replace(/^"(.*)"$/, '$1'));
  };
}

/** The first rows wait this long for more, so that the columns start out wide enough. */
const GATHER_MILLISECONDS = 200;
const GATHER_ROWS = 500;

export class TableSink implements JobSink<string[]> {
  private readonly printers: readonly (readonly [name: string, print: (value: unknown) => string])[];
  private readonly grid: Grid;
  private gathered: (readonly string[])[] | undefined = [];
  private timer: NodeJS.Timeout | undefined;
  private printed: Promise<void> = Promise.resolve();

  constructor(
    { fields }: RowType,
    private readonly logger: Logger,
  ) {
    this.printers = fields.map(({ name, type }) => [name, cellPrinter(type)]);
    const columns = fields.map(({ name, type }) => ({
      title: escapeControls(name),
      isNumber: numberKinds.has(type.kind),
    }));
    this.grid = new Grid(columns, process.stdout.columns || Infinity);
  }

  async open(): Promise<void> {}

  encode(row: Row): string[] {
    return this.printers.map(([name, print]) => print(Object.hasOwn(row, name) ? row[name] : null));
  }

  async write(rows: readonly string[][]): Promise<void> {
    if (!this.gathered) return this.print(rows);
    this.gathered = this.gathered.concat(rows);
    if (this.gathered.length >= GATHER_ROWS) return this.release();
    // A failure stays in `printed`, where the next call meets it.
    this.timer ??= setTimeout(() => void this.release().catch(() => {}), GATHER_MILLISECONDS);
  }

  async checkpoint(force: boolean): Promise<boolean> {
    if (this.gathered?.length && !force) return false;
    await (this.gathered?.length ? this.release() : this.printed);
    return true;
  }

  async finish(): Promise<void> {
    // With no rows, this prints the heading.
    await this.release();
    if (this.grid.hasCut)
      this.logger.info('values that end in … are cut to fit the terminal; --output jsonl prints them whole');
  }

  /** Rows that were read before an outage are still shown. */
  async close(): Promise<void> {
    if (this.gathered?.length) await this.release();
  }

  private release(): Promise<void> {
    const { gathered = [] } = this;
    this.gathered = undefined;
    clearTimeout(this.timer);
    return this.print(gathered);
  }

  private print(rows: readonly (readonly string[])[]): Promise<void> {
    return (this.printed = this.printed.then(() => this.grid.lines(rows)).then(writeLines));
  }
}
