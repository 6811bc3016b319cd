// Tells a header from a row by comparing each cell with the column below it. A name differs from its values.
import { isPeriod, isValueShape, shapeOf, type Shape } from './cell-shape.js';

type Cells = readonly string[];

export interface Verdict {
  readonly isHeader: boolean;
  /** Whether some cell clearly says so, and little says otherwise. */
  readonly isCertain: boolean;
}

/** How much a cell speaks for a header. */
const clearName = 2;
const likelyName = 1;
const silent = 0;
const likelyValue = -1;
const clearValue = -2;

export function judgeHeader(cells: Cells, rows: readonly Cells[]): Verdict {
  const verdict = weigh(cells, rows);
  if (verdict.isCertain || cells.length === 1) return verdict;
  // Where exports were joined end to end, the header comes again among its own rows.
  const others = rows.filter((row) => !isSameRow(row, cells));
  const second = others.length < rows.length ? weigh(cells, others) : verdict;
  return second.isHeader && second.isCertain ? second : verdict;
}

export function isSameRow(one: Cells, other: Cells): boolean {
  return one.length === other.length && one.every((cell, index) => cell.replace('\ufeff', '') === other[index]);
}

function weigh(cells: Cells, rows: readonly Cells[]): Verdict {
  const votes = cells.map((cell, index) => voteOf(cell.trim(), index, columnOf(rows, index)));
  const series = seriesIn(cells, rows, votes);
  for (const index of series.indexes) votes[index] = series.vote;
  const count = (wanted: number): number => votes.filter((vote) => vote === wanted).length;
  const sum = votes.reduce((total, vote) => total + vote, 0);
  // Above nothing but text, a header is known only by being words that do not recur.
  const isWords = count(silent) === votes.length && cells.some((cell) => /\p{L}/u.test(cell));
  const isHeader = sum > 0 || isWords;
  const isCertain = isHeader
    ? count(clearValue) === 0 && count(clearName) > count(likelyValue) * 2
    : count(clearValue) > 0 && count(clearName) + count(likelyName) === 0 && series.indexes.length === 0;
  return { isHeader, isCertain };
}

/** The values below a cell, without the blank and the missing ones. */
interface Column {
  readonly texts: Cells;
  readonly shapes: readonly Shape[];
  /** The shape of at least half of them. */
  readonly usual: Shape | undefined;
}

function columnOf(rows: readonly Cells[], index: number): Column {
  const texts: string[] = [];
  const shapes: Shape[] = [];
  const counts = new Map<Shape, number>();
  for (const row of rows) {
    const shape = shapeOf(row[index] ?? '');
    if (shape === 'blank' || shape === 'missing') continue;
    texts.push(row[index].trim());
    shapes.push(shape);
    counts.set(shape, (counts.get(shape) ?? 0) + 1);
  }
  const common = [...counts.keys()].filter((shape) => (counts.get(shape) ?? 0) * 2 >= shapes.length);
  return { texts, shapes, usual: common.find(isValueShape) ?? common[0] };
}

function voteOf(cell: string, index: number, column: Column): number {
  const { texts, shapes, usual } = column;
  const shape = shapeOf(cell);
  // R and pandas leave their first column without a name.
  if (shape === 'blank') return index > 0 && texts.length > 0 ? likelyValue : silent;
  if (shape === 'missing') return likelyValue;
  if (isPeriod(cell) && texts.filter(isPeriod).length * 2 < texts.length)
    return voteOfYear(Number(cell), index, column);
  if (shape !== 'word' && shapes.includes(shape)) return isValueShape(shape) ? clearValue : likelyValue;
  if (texts.includes(cell)) return likelyValue;
  if (shape === 'moment') return isValueShape(usual) ? clearName : texts.length > 0 ? likelyName : likelyValue;
  if (isValueShape(shape)) return likelyValue;
  if (isValueShape(usual)) return shapes.includes('word') ? likelyName : clearName;
  return shape === 'word' || /\p{L}/u.test(cell) ? silent : likelyValue;
}

/** A year above values that are no years names its column, unless most of them are whole numbers of its size. */
function voteOfYear(year: number, index: number, { texts }: Column): number {
  const near = texts.filter((text) => /^\d+$/.test(text) && Number(text) * 2 > year && Number(text) < year * 2);
  // The first column tends to hold an id, and to be named by a word.
  return index > 0 && year >= 1900 && near.length * 2 < texts.length ? likelyName : likelyValue;
}

/**
 * Numbers that rise or fall from cell to cell label their columns, as in `state,2019,2020` or `size,10,20,50`, unless
 * the rows below are like that too. Gives their places, and the vote that each has as one of them.
 */
function seriesIn(cells: Cells, rows: readonly Cells[], votes: readonly number[]): { indexes: number[]; vote: number } {
  const indexes = [...cells.keys()].filter((index) => /^\s*\d+(?:\.\d+)?\s*$/.test(cells[index]));
  const stepsOf = (row: Cells): number[] =>
    indexes.slice(1).map((index, place) => Number(row[index]) - Number(row[indexes[place]]));
  const isEven = (steps: number[]): boolean => steps[0] !== 0 && steps.every((step) => step === steps[0]);
  const isOrdered = (steps: number[]): boolean => steps.every((step) => step > 0) || steps.every((step) => step < 0);
  const none = { indexes: [], vote: silent };
  const steps = stepsOf(cells);
  if (indexes.length < 2 || rows.length === 0 || !isOrdered(steps)) return none;

  const isRegular = isEven(steps) && (indexes.length > 2 || Math.abs(steps[0]) === 1);
  if (indexes.every((index) => isPeriod(cells[index]))) {
    const rowsOfYears = rows.filter((row) => indexes.every((index) => isPeriod(row[index] ?? '')));
    if (rowsOfYears.length * 2 >= rows.length) {
      const standsOut = isRegular && !rows.some((row) => stepsOf(row).every((step) => step === steps[0]));
      return standsOut ? { indexes, vote: indexes.length > 2 ? likelyName : likelyValue } : none;
    }
    if (isRegular) return { indexes, vote: clearName };
    return indexes.length > 2 ? { indexes, vote: likelyName } : none;
  }
  const counts = isRegular && steps[0] === 1 && Number(cells[indexes[0]]) <= 1;
  if (votes.includes(clearName)) return counts || indexes.length > 2 ? { indexes, vote: silent } : none;
  const isLikeHeader = (row: Cells): boolean => stepsOf(row).every((step, place) => step * steps[place] > 0);
  if (rows.filter(isLikeHeader).length * 2 > rows.length) return none;
  // pandas numbers its columns from 0, after a blank for its index.
  const followsBlank = cells[0].trim() === '';
  if (counts ? followsBlank || indexes.length > 3 : followsBlank && indexes.length > 4)
    return { indexes, vote: likelyName };
  return indexes.length > (counts ? 2 : 4) ? { indexes, vote: likelyValue } : none;
}
