const byteOrderMark = Buffer.from('\ufeff');

/** Knows a file's header when it comes again, as it does where exports were joined end to end. */
export class RepeatedHeader {
  private readonly plain: Buffer;
  private readonly marked: Buffer;

  constructor(header: Buffer) {
    this.marked = Buffer.concat([byteOrderMark, header]);
    this.plain = this.marked.subarray(byteOrderMark.length);
  }

  /** `marked` is the header after a byte-order mark, which cannot be data. */
  find(bytes: Buffer, start: number, end: number): 'plain' | 'marked' | undefined {
    if (isAt(this.plain, bytes, start, end)) return 'plain';
    return isAt(this.marked, bytes, start, end) ? 'marked' : undefined;
  }
}

function isAt(wanted: Buffer, bytes: Buffer, start: number, end: number): boolean {
  return end - start === wanted.length && bytes[start] === wanted[0] && wanted.compare(bytes, start, end) === 0;
}
