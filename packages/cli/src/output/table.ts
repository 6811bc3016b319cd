import type { DataType, Logger, RowType } from '@rowcast/core';
import { escapeControls } from '@rowcast/core/internal';
import type { JobSink } from '@rowcast/runtime/internal';
import { Grid } from './grid.js';
import { jsonPrinter } from './json-text.js';
import { printingSink } from './printing-sink.js';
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

export function tableSink({ fields }: RowType, logger: Logger): JobSink<string[]> {
  const printers = fields.map(({ type }) => cellPrinter(type));
  const columns = fields.map(({ name, type }) => ({
    title: escapeControls(name),
    isNumber: numberKinds.has(type.kind),
  }));
  const grid = new Grid(columns, process.stdout.columns || Infinity);
  return printingSink(
    (row) => fields.map(({ name }, index) => printers[index](Object.hasOwn(row, name) ? row[name] : null)),
    (rows) => writeLines(grid.lines(rows)),
    async () => {
      // With no rows, this prints the heading.
      await writeLines(grid.lines([]));
      if (grid.hasCut)
        logger.info('values that end in … are cut to fit the terminal; --output jsonl prints them whole');
    },
  );
}
