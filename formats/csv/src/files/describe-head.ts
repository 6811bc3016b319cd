import { quote } from '@rowcast/core';
import type { CsvContext } from '../options.js';
import { listNames } from '../read/layout.js';
import type { FileShape } from './detect.js';
import { notice, sampleMoreFix } from './notice.js';

/** Logs what a header on `line` has decided: which lines and fields are not read, and how the others are. */
export function describeHead(context: CsvContext, shape: FileShape, titles: readonly Buffer[], line: number): void {
  const { dialect, layout, skipsData } = shape;
  if (titles.length > 0) {
    const first = quote(titles[0].toString('utf8', 0, 1024));
    const lines = titles.length === 1 ? '1 title line' : `${titles.length} title lines`;
    const skipped = `Skipped ${lines} above the CSV header on line ${line}: ${first}${titles.length > 1 ? ' and more' : ''}.`;
    const doubt = `${skipped} A skipped line could be a row. If it is, move the header to the top, or set 'header' to false.`;
    if (skipsData) notice(context, 'warn', 'rows-as-titles', doubt);
    else notice(context, 'info', 'titles', `${skipped} With 'header' set to false, every line is a row.`);
  }
  if (dialect.trimSpaces && !context.options['trim-spaces']) {
    const message = `The CSV header has a space after each delimiter, so fields are trimmed. Set 'trim-spaces' to false to keep spaces.`;
    notice(context, 'info', 'spaces', message);
  }
  const unread = layout.names?.filter((name, field) => layout.columns[field] < 0 && name.trim() !== '') ?? [];
  if (context.options['inferred-columns'] && unread.length > 0) {
    const message = `A CSV header has ${listNames(unread)}, which the inferred columns leave out. ${sampleMoreFix}`;
    notice(context, 'warn', 'unsampled', message);
  }
}
