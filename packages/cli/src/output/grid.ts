import stringWidth from 'string-width';

const GAP = '  ';
const NARROWEST_CUT_COLUMN = 8;
const printableAscii = /^[ -~]*$/;

export interface GridColumn {
  readonly title: string;
  /** Numbers stand to the right, and are never cut. */
  readonly isNumber?: boolean;
}

function widthOf(text: string): number {
  return printableAscii.test(text) ? text.length : stringWidth(text);
}

function cut(text: string, width: number): string {
  let kept = '';
  for (const { segment } of new Intl.Segmenter().segment(text.slice(0, 8 * width))) {
    if (widthOf(kept + segment) >= width) break;
    kept += segment;
  }
  return `${kept}…`;
}

/** Lays out cells in columns as they come. When later cells need more room, the heading is printed again. */
export class Grid {
  /** Whether any cell has been cut to fit. */
  hasCut = false;
  private readonly needed: number[];
  private widths: readonly number[] = [];

  constructor(
    private readonly columns: readonly GridColumn[],
    private readonly maxWidth = Infinity,
  ) {
    this.needed = columns.map(({ title }) => Math.max(1, widthOf(title)));
  }

  lines(rows: readonly (readonly string[])[]): string[] {
    const { needed, columns } = this;
    for (const cells of rows) cells.forEach((cell, index) => (needed[index] = Math.max(needed[index], widthOf(cell))));
    const widths = this.fit();
    const heading = this.widths.length === 0 ? [] : [''];
    const isNew = widths.some((width, index) => width !== this.widths[index]);
    this.widths = widths;
    const body = rows.map((cells) => this.line(cells));
    if (!isNew) return body;
    heading.push(this.line(columns.map(({ title }) => title)), widths.map((width) => '-'.repeat(width)).join(GAP));
    return heading.concat(body);
  }

  /** Finds the greatest cap on the text columns under which a line fits. */
  private fit(): number[] {
    const capped = (cap: number): number[] =>
      this.needed.map((width, index) => (this.columns[index].isNumber ? width : Math.min(width, cap)));
    const total = (widths: number[]): number => widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length);
    let cap = this.maxWidth;
    while (cap > NARROWEST_CUT_COLUMN && total(capped(cap)) > this.maxWidth) cap--;
    return capped(cap);
  }

  private line(cells: readonly string[]): string {
    const padded = cells.map((cell, index) => {
      const width = this.widths[index];
      const shown = widthOf(cell) > width ? cut(cell, width) : cell;
      this.hasCut ||= shown !== cell;
      const padding = ' '.repeat(Math.max(0, width - widthOf(shown)));
      return this.columns[index].isNumber ? padding + shown : shown + padding;
    });
    return padded.join(GAP).trimEnd();
  }
}
