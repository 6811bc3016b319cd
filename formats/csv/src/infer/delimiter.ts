// Finds the delimiter of a sample, with no columns to go by.
import type { Dialect } from '../dialect.js';
import { judgeHeader } from '../files/header-verdict.js';

type Rows = readonly (readonly string[])[];

export interface Split {
  readonly dialect: Dialect;
  /** How many fields most records have. */
  readonly width: number;
}

interface Fit extends Split {
  /** The share of records that have the width. */
  readonly even: number;
  /** The share that the delimiter splits at all. */
  readonly split: number;
  /** The width of a table that ends the records, if one does. */
  readonly lastWidth: number | undefined;
}

/** `rowsOf` gives the first records as a dialect splits them. The first dialect is the default. */
export function findSplit(dialects: readonly Dialect[], rowsOf: (dialect: Dialect) => Rows): Split {
  const fits = dialects.map((dialect) => fitOf(dialect, rowsOf(dialect)));
  // On a tie the comma comes last: in a file that splits evenly both ways, commas are likelier to be in the values.
  const splitting = fits.filter(({ width }) => width > 1).toReversed();
  const [even] = splitting.filter((fit) => fit.even >= 0.5).toSorted((a, b) => b.even - a.even);
  if (even) return even;
  const belowPreamble = fits.find(({ lastWidth }) => lastWidth !== undefined);
  if (belowPreamble?.lastWidth) return { dialect: belowPreamble.dialect, width: belowPreamble.lastWidth };
  const [ragged] = splitting.filter((fit) => fit.split >= 0.8).toSorted((a, b) => b.split - a.split);
  return ragged ?? fits[0];
}

function fitOf(dialect: Dialect, rows: Rows): Fit {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [[width, count] = [0, 0]] = [...counts].toSorted((a, b) => b[1] - a[1] || b[0] - a[0]);
  const even = count / rows.length;
  const split = 1 - (counts.get(1) ?? 0) / rows.length;
  return { dialect, width, even, split, lastWidth: width > 1 && even >= 0.5 ? undefined : widthOfLastTable(rows) };
}

/** An instrument's notes may have more lines than the table below them. */
function widthOfLastTable(rows: Rows): number | undefined {
  const width = rows.at(-1)?.length ?? 0;
  if (width < 2) return undefined;
  const [header, ...below] = rows.slice(rows.findLastIndex(({ length }) => length !== width) + 1);
  const { isHeader, isCertain } = judgeHeader(header, below);
  return isHeader && isCertain ? width : undefined;
}
