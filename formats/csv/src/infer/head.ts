// Finds the header among a file's first records, with no columns to go by.
import { quote } from '@rowcast/core';
import { isPeriod, mayBeName, shapeOf } from '../files/cell-shape.js';
import { isSameRow, judgeHeader, type Verdict } from '../files/header-verdict.js';
import type { TextRecord } from '../files/opening.js';
import type { CsvOptions } from '../options.js';
import { countLineEnds } from '../read/lines.js';

export interface Head {
  readonly header: TextRecord | undefined;
  /** If the file could be read another way, what was decided and how to change it. */
  readonly doubt?: string;
}

/** A header is looked for below this many lines that are as wide as the rows. */
const titleRecords = 20;

/** A delimiter may end a line. */
export function hasWidth(texts: readonly string[], width: number): boolean {
  return texts.length === width || (texts.length === width + 1 && texts[width] === '');
}

export class HeadFinder {
  constructor(
    private readonly bytes: Buffer,
    private readonly records: readonly TextRecord[],
    /** How many fields most records have. */
    private readonly width: number,
  ) {}

  find(setting: CsvOptions['header']): Head {
    const { records } = this;
    if (setting === 'false' || records.length === 0) return { header: undefined };
    const firstFull = Math.max(
      0,
      records.findIndex((record) => hasWidth(record.texts, this.width) && !this.isPaddedTitle(record)),
    );
    const chosen = this.belowFullTitles(firstFull);
    const verdict = this.judge(chosen);
    const odd =
      chosen === firstFull ? this.headerOfOtherWidth(firstFull, setting === 'true' && !verdict.isHeader) : undefined;

    if (odd !== undefined && !(verdict.isHeader && this.outranks(chosen, verdict, odd))) {
      const isCertain = !verdict.isHeader && (setting === 'true' || this.judge(odd).isCertain);
      return this.headerAt(odd, isCertain ? undefined : verdict.isHeader ? this.orTitle(chosen) : orRow);
    }
    if (verdict.isHeader || setting === 'true') {
      // A header of which only the first name is filled in looks like a title.
      const isAbove = !verdict.isHeader && verdict.isCertain && chosen > 0 && this.adjoinsFullLine(chosen);
      if (isAbove) return this.headerAt(chosen - 1);
      const other = odd ?? (chosen > firstFull ? firstFull : undefined);
      if (other !== undefined) return this.headerAt(chosen, this.orAbove(other));
      if (this.isClearHeader(chosen + 1)) return this.headerAt(chosen, this.orTitle(chosen + 1));
      const isSettled = verdict.isHeader ? verdict.isCertain || setting === 'true' : chosen === 0;
      return this.headerAt(chosen, isSettled ? undefined : setting === 'true' ? this.orAbove(0) : orRow);
    }
    if (chosen > 0 && hasWidth(records[0].texts, this.width) && this.isPaddedTitle(records[0])) {
      const doubt = `${this.describe(0)} is read as a row. If it is the header, set 'header' to true. If it is a title, set 'ignore-first-line' to true.`;
      return { header: undefined, doubt };
    }
    const doubt = `${this.describe(chosen)} is read as a row. If it is the header, set 'header' to true.`;
    return { header: undefined, doubt: verdict.isCertain ? undefined : doubt };
  }

  private headerAt(index: number, otherwise?: string): Head {
    const doubt = otherwise && `${this.describe(index)} is taken for the header. ${otherwise}`;
    return { header: this.records[index], doubt };
  }

  private orTitle(index: number): string {
    return `If it is a title above line ${this.lineOf(index)}, set 'ignore-first-line' and 'header' to true, or declare the columns.`;
  }

  private orAbove(index: number): string {
    return `If line ${this.lineOf(index)} is the header, declare the columns by its names. If both are rows, set 'header' to false.`;
  }

  private lineOf(index: number): number {
    return countLineEnds(this.bytes, 0, this.records[index].record.start) + 1;
  }

  private describe(index: number): string {
    return `Line ${this.lineOf(index)} of the CSV, ${quote(this.textOf(index))},`;
  }

  private textOf(index: number): string {
    const { start, end } = this.records[index].record;
    return this.bytes.toString('utf8', start, Math.min(end, start + 1024));
  }

  private judge(index: number): Verdict {
    const rows = this.records.slice(index + 1).map(({ texts }) => texts);
    return judgeHeader(
      this.records[index].texts,
      rows.filter((texts) => hasWidth(texts, this.width)),
    );
  }

  private isClearHeader(index: number): boolean {
    const texts = this.records.at(index)?.texts;
    if (!texts || !hasWidth(texts, this.width) || !texts.every(mayBeName)) return false;
    if (this.records.slice(0, index).some((above) => isSameRow(texts, above.texts))) return false;
    const { isHeader, isCertain } = this.judge(index);
    return isHeader && isCertain;
  }

  private followsGap(index: number): boolean {
    return countLineEnds(this.bytes, this.records[index - 1].record.end, this.records[index].record.start) > 1;
  }

  private adjoinsFullLine(index: number): boolean {
    return hasWidth(this.records[index - 1].texts, this.width) && !this.followsGap(index);
  }

  /** A spreadsheet saves a title with a delimiter for each column. A lone number is a sparse row. */
  private isPaddedTitle({ texts, filled }: TextRecord): boolean {
    const isOneCell = this.width > 1 && filled === 1 && texts[0].trim() !== '';
    return isOneCell && (shapeOf(texts[0]) !== 'number' || isPeriod(texts[0]));
  }

  /** Whether a line is a remark, or has spaces after its delimiters as a sentence does and the table does not. */
  private isProse(index: number): boolean {
    const isSpaced = ({ texts }: TextRecord): boolean => texts.slice(1).some((text) => /^ \S/.test(text));
    const next = this.records.slice(index + 1).filter(({ texts }) => hasWidth(texts, this.width));
    return (
      /^(?:#|\/\/) .* /.test(this.textOf(index)) || (isSpaced(this.records[index]) && !next.slice(0, 2).some(isSpaced))
    );
  }

  /** A title may have as many fields as a row. Then the header is the first line below it that clearly is one. */
  private belowFullTitles(first: number): number {
    const { records } = this;
    const verdict = this.judge(first);
    if (!verdict.isHeader && verdict.isCertain) return first;
    const reach = Math.min(records.length, first + titleRecords);
    for (let index = first + 1; index < reach; index++) {
      // A row of group names, such as `Customer,,Order,,`, has gaps and stands right above the real header.
      const isNext = index === first + 1 && (records[first].filled < records[index].filled || this.isProse(first));
      // The first of several tables is no title, so the one below must be the longer.
      const startsTable = this.followsGap(index) && (index - first <= 2 || records.length - index > index - first);
      if ((isNext || startsTable) && this.isClearHeader(index)) return index;
    }
    return first;
  }

  /** The widest line above `firstFull` that names things. Exports leave out the empty fields at the end of a row. */
  private headerOfOtherWidth(firstFull: number, isOnlyChoice: boolean): number | undefined {
    const isSentence = (index: number): boolean =>
      this.isProse(index) && this.records[index].texts.some((text) => /\S \S/.test(text));
    const candidates = [...this.records.slice(0, firstFull).keys()]
      .filter(
        (index) =>
          (this.records[index].filled > 1 || this.headsDecimalCommas(index)) && (isOnlyChoice || !isSentence(index)),
      )
      .toSorted((a, b) => this.records[b].texts.length - this.records[a].texts.length);
    return candidates.slice(0, titleRecords).find((index) => this.judge(index).isHeader);
  }

  /** One name above `1,5` and `2,25`. It is the rows that are wrong for this delimiter, and their error says so. */
  private headsDecimalCommas(index: number): boolean {
    const below = Array.from(this.records.slice(index + 1).keys(), (place) => this.textOf(index + 1 + place));
    const isNumber = (text: string): boolean => ['number', 'missing'].includes(shapeOf(text));
    return this.records[index].texts.length === 1 && this.width === 2 && below.every(isNumber);
  }

  /** Whether a header that is as wide as the rows makes a title of the line at `odd`. */
  private outranks(index: number, { isCertain }: Verdict, odd: number): boolean {
    return isCertain || this.followsGap(index) || this.records[odd].texts.length < this.width - 1;
  }
}

const orRow = `If it is a row, set 'header' to false.`;
