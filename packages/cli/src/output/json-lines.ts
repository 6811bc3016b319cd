import { ByteWriter, jsonPrinter } from '@rowcast/codec';
import { type ChangeKind, escapeControls, type Row, type RowType, rowType } from '@rowcast/core';
import { immediateSink, type JobSink } from '@rowcast/runtime/internal';
import { writeStdout } from './stdout.js';

type LinePrinter = (row: Row, kind?: ChangeKind) => Buffer;

const lineFeed = 0x0a;
const pieceSize = 2 ** 18;

/** With `hasChanges`, each line is `{"kind":"-U","row":{…}}`. */
export function jsonLinesSink(type: RowType, hasChanges = false): JobSink<Buffer> {
  const print: LinePrinter = hasChanges ? changePrinter(type) : jsonPrinter(type);
  // JSON lets through some characters that steer a terminal. Escaped, they are the same JSON.
  const printEscaped: LinePrinter = (row, kind) => Buffer.from(escapeControls(print(row, kind).toString()));
  const out = new ByteWriter();
  return immediateSink(process.stdout.isTTY ? printEscaped : print, (lines) => writeInPieces(lines, out));
}

function changePrinter(type: RowType): LinePrinter {
  const print = jsonPrinter(
    rowType([
      { name: 'kind', type: { kind: 'STRING', nullable: false } },
      { name: 'row', type },
    ]),
  );
  return (row, kind = '+I') => print({ kind, row });
}

/** Joining all the lines at once would double the memory that a large batch takes. */
async function writeInPieces(lines: readonly Buffer[], out: ByteWriter): Promise<void> {
  for (let next = 0; next < lines.length;) {
    let end = next;
    let size = 0;
    while (end < lines.length && size < pieceSize) size += lines[end++].length + 1;
    out.reserve(size);
    for (; next < end; next++) {
      out.raw(lines[next]);
      out.byte(lineFeed);
    }
    await writeStdout(out.finish());
  }
}
