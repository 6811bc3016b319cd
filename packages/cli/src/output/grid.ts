const GAP = '  ';
const NARROWEST_CUT_COLUMN = 8;
/** Latin, Greek and Cyrillic without combining marks, in which each character takes one cell. */
const narrowText = /^[ -~\u00af-\u02ff\u0370-\u0482]*$/;

export interface GridColumn {
  readonly title: string;
  /** Numbers stand to the right, and are never cut. */
  readonly isNumber?: boolean;
}

/** Its tables are loaded with the first cell that needs them. */
let stringWidth: ((text: string) => number) | undefined;

function widthOf(text: string): number {
  return stringWidth && !narrowText.test(text) ? stringWidth(text) : text.length;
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
    this.needed = columns.map(() => 1);
  }

  async lines(rows: readonly (readonly string[])[]): Promise<string[]> {
    const { needed } = this;
    const titles = this.columns.map(({ title }) => title);
    for (const cells of [titles, ...rows]) {
      if (!stringWidth && !narrowText.test(cells.join(''))) stringWidth = (await import('string-width')).default;
      cells.forEach((cell, index) => (needed[index] = Math.max(needed[index], widthOf(cell))));
    }
    const before = this.widths;
    const widths = (this.widths = this.fit());
    const body = rows.map((cells) => this.line(cells));
    if (widths.every((width, index) => width === before[index])) return body;
    const heading = [this.line(titles), widths.map((width) => '-'.repeat(width)).join(GAP)];
    return (before.length === 0 ? heading : ['', ...heading]).concat(body);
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
      const room = width - widthOf(cell);
      const shown = room < 0 ? cut(cell, width) : cell;
      this.hasCut ||= room < 0;
      const padding = ' '.repeat(room < 0 ? width - widthOf(shown) : room);
      return this.columns[index].isNumber ? padding + shown : shown + padding;
    });
    return padded.join(GAP).trimEnd();
  }
}
