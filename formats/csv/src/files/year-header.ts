// A header such as `state,2019,2020` fits a table of numbers as well as any row does. If its names are not the
// columns', only the rows below can give it away.
import type { ErrorDetails } from '@rowcast/core';
import { headerProblem, type HeaderMatch } from '../read/layout.js';
import { isPeriod, mayBeName } from './cell-shape.js';
import { judgeHeader } from './header-verdict.js';

type Cells = readonly string[];

/** So many rows are waited for, and only below a line that `mayHeadYears`. */
export const rowsToCompare = 7;

export const byPositionFix = `name the columns as it does, or set 'ignore-first-line' to true`;

export function mayHeadYears(cells: Cells): boolean {
  const periods = cells.slice(1).filter(isPeriod);
  // One date without separators is an everyday value, for which no stream should wait.
  return (periods.length > 1 || periods[0]?.trim().length === 4) && cells.every(mayBeName);
}

/** A problem if the line must be a header, and `doubt` if it may be. */
export function yearHeaderProblem(
  cells: Cells,
  match: HeaderMatch,
  rows: readonly Cells[],
): ErrorDetails | 'doubt' | undefined {
  const { isHeader, isCertain } = judgeHeader(cells, rows);
  const namesColumn = match.layout.columns.some((column) => column >= 0);
  if (!isHeader || !(isCertain || namesColumn)) return isHeader || namesColumn ? 'doubt' : undefined;
  const { reason } = headerProblem(match, 'the header') as ErrorDetails;
  return { reason, fix: `Either ${byPositionFix}. If this line is a row, set 'header' to false.` };
}
