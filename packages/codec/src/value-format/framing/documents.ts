// Text records of several lines, each after a line of `---`, as in a YAML stream. A file without one is one record.
import { DataError, limitError, type Limits } from '@rowcast/core';
import { PendingBytes } from '../../read/pending-bytes.js';
import type { Cut, Layout, RecordCutter } from './layout.js';

const lineFeed = 0x0a;
const marker = Buffer.from('---\n');
const markerAfterLine = Buffer.from('\n---');
/** How much a record's own marker line may add to it before it is known to be too large. */
const markerRoom = 100;
const endsMarker = (byte: number): boolean => byte === lineFeed || byte === 0x0d || byte === 0x20 || byte === 0x09;

export const documents: Layout = {
  cutter: (limits) => new DocumentCutter(limits),
  fit(record) {
    const text = Buffer.concat(record.at(-1) === lineFeed ? [record] : [record, Buffer.of(lineFeed)]);
    const body = text.subarray(markerLength(text));
    if (nextMarker(body, 0, true) < 0 && markerLength(body) === 0 && !isOnlyComments(body)) return body;
    throw new DataError({
      reason: 'the record is blank or has a line of ---, so a file would not give it back',
      fix: 'Leave the row out, or write another format.',
    });
  },
  prefix: (record) => (startsWithMarker(record) ? marker.subarray(0, 0) : marker),
};

function startsWithMarker(text: Uint8Array): boolean {
  return text[0] === 0x2d && text[1] === 0x2d && text[2] === 0x2d && (text.length === 3 || endsMarker(text[3]));
}

/** The length of a first line that holds only the marker. One that holds more, such as `--- !tag`, is the record's. */
function markerLength(text: Buffer): number {
  if (!startsWithMarker(text)) return 0;
  let at = 3;
  while (at < text.length && text[at] !== lineFeed && endsMarker(text[at])) at++;
  return at === text.length ? at : text[at] === lineFeed ? at + 1 : 0;
}

/** Where the next line that starts with the marker starts, or -1. */
function nextMarker(text: Buffer, from: number, isEnd: boolean): number {
  for (let at = text.indexOf(markerAfterLine, from); at >= 0; at = text.indexOf(markerAfterLine, at + 1)) {
    const after = at + markerAfterLine.length;
    if (after === text.length ? isEnd : endsMarker(text[after])) return at + 1;
  }
  return -1;
}

/** As the head of a YAML stream often is. */
function isOnlyComments(text: Buffer): boolean {
  if (text.length > 0 && text[0] !== 0x23 && !endsMarker(text[0])) return false;
  return text
    .toString('latin1')
    .split('\n')
    .every((line) => /^(?:$|#+(?:\s|$))/.test(line.trimStart()));
}

class DocumentCutter implements RecordCutter {
  private readonly pending = new PendingBytes();
  private line = 1;
  /** How much of the pending bytes is known to hold no marker. */
  private searched = 0;
  /** The start of a record that is too large to hold, while its bytes go by. */
  private passing: { readonly byteOffset: number; readonly line: number } | undefined;

  constructor(private readonly limits: Limits) {}

  append(chunk: Uint8Array): void {
    this.pending.append(chunk);
  }

  next(isEnd: boolean): Cut | undefined {
    const { pending, limits } = this;
    while (pending.bytes.length > 0) {
      const found = nextMarker(pending.bytes, this.searched, isEnd);
      if (found < 0 && !isEnd) return this.wait();
      const length = found < 0 ? pending.bytes.length : found;
      const skipped = this.passing ? 0 : markerLength(pending.bytes.subarray(0, length));
      this.take(skipped);
      const { passing } = this;
      const start = passing ?? { byteOffset: pending.offset, line: this.line };
      const bytes = this.take(length - skipped);
      const record = { ...start, byteLength: pending.offset - start.byteOffset };
      this.passing = undefined;
      if (passing || bytes.length > limits.recordSize)
        return { ...record, bytes: null, fault: limitError('recordSize', limits) };
      if (!isOnlyComments(bytes)) return { ...record, bytes };
    }
    return undefined;
  }

  private wait(): undefined {
    const { pending } = this;
    this.searched = Math.max(0, pending.bytes.length - markerAfterLine.length);
    if (this.passing || pending.bytes.length > this.limits.recordSize + markerRoom) {
      if (!this.passing) this.take(markerLength(pending.bytes.subarray(0, markerRoom)));
      this.passing ??= { byteOffset: pending.offset, line: this.line };
      this.take(Math.max(0, pending.bytes.length - markerAfterLine.length));
    }
    return undefined;
  }

  private take(length: number): Buffer {
    const taken = this.pending.take(length);
    for (let at = taken.indexOf(lineFeed); at >= 0; at = taken.indexOf(lineFeed, at + 1)) this.line++;
    this.searched = 0;
    return taken;
  }
}
