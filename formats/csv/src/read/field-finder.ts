import type { Dialect } from '../dialect.js';
import { carriageReturn, isLineEnd, lineFeed, space, tab } from './lines.js';

// What keeps a field from being its own text, as bits.
export const plain = 0;
export const hasNonAscii = 1;
export const hasDoubledQuotes = 2;
/** It is empty, or may be the null literal, padded, or an escaped formula. */
export const needsRules = 4;
/** Only in the tables of bytes: a delimiter or a line end; or the escape character, at which no field ends well. */
const endsField = 8;

const apostrophe = 0x27;

/**
 * Strings are cut from Latin-1 text that is made this many bytes at a time. A cut of 13 characters or more keeps its
 * whole source alive, so the source must be small; a call into Buffer for each string would cost several times more.
 */
const textWindow = 512;

/** Steps from field to field of a well-formed record whose marks are single bytes, and allocates nothing to do so. */
export class FieldFinder {
  /** After a record, where it ends. Past `end` once the finder has given up. */
  at = 0;
  /** Line ends inside the record's quotes. */
  lineEnds = 0;
  protected bytes: Buffer = Buffer.alloc(0);
  protected end = 0;
  /** The text of the field that was last located. */
  protected from = 0;
  protected to = 0;
  protected quoted = false;
  protected readonly quote: number;
  protected readonly nullLength: number;

  private text = '';
  private textStart = 0;
  private textEnd = 0;
  private readonly delimiter: number;
  private readonly escape: number;
  private readonly trims: boolean;
  private readonly kinds = new Uint8Array(256).fill(hasNonAscii, 0x80);
  /** As `kinds`, with the bytes that matter only at a field's edges marked too. */
  private readonly cautiousKinds: Uint8Array;

  constructor(
    dialect: Dialect,
    private readonly unescapesFormulas: boolean,
  ) {
    this.delimiter = dialect.delimiter.bytes[0];
    this.quote = dialect.quote?.bytes[0] ?? -1;
    this.escape = dialect.escape?.bytes[0] ?? -1;
    this.nullLength = dialect.nullLiteral?.bytes.length ?? 0;
    this.trims = dialect.trimSpaces ?? false;
    for (const byte of [this.delimiter, this.escape, lineFeed, carriageReturn]) this.kinds[byte] = endsField;
    this.cautiousKinds = this.kinds.slice();
    for (const byte of [this.quote, ...(this.trims ? [space, tab] : []), ...(unescapesFormulas ? [apostrophe] : [])]) {
      this.cautiousKinds[byte] ||= needsRules;
    }
  }

  /** Takes the bytes that the next records lie in, up to `end`. */
  open(bytes: Buffer, end: number): void {
    this.bytes = bytes;
    this.end = end;
    this.textEnd = 0;
  }

  /** Steps over the delimiter. False if there is none. */
  next(): boolean {
    if (this.at >= this.end || this.bytes[this.at] !== this.delimiter) return false;
    this.at++;
    return true;
  }

  atRecordEnd(): boolean {
    return this.at < this.end ? isLineEnd(this.bytes[this.at]) : this.at === this.end;
  }

  protected readonly giveUp = (): void => {
    this.at = this.end + 1;
  };

  /** Whether a bare field may end here. */
  protected endsAt(at: number): boolean {
    return at < this.end ? this.kinds[this.bytes[at]] === endsField : at === this.end;
  }

  /** Where the bytes stop that need no thought at all. */
  protected plainRunEnd(from: number): number {
    const { bytes, end, cautiousKinds } = this;
    let at = from;
    while (at < end && cautiousKinds[bytes[at]] === plain) at++;
    return at;
  }

  /** Finds the field at `at`, moves past it, and says what keeps it from being plain. */
  locate(): number {
    const { bytes, end, kinds, at: from } = this;
    if (from < end && bytes[from] === this.quote) return this.locateQuoted();
    let met = plain;
    let to = from;
    for (let kind; to < end && (kind = kinds[bytes[to]]) !== endsField; to++) met |= kind;
    this.from = from;
    this.to = this.at = to;
    this.quoted = false;
    if (to === from) return needsRules;
    // Blanks may hide an opening quote.
    if (this.trims && bytes[from] <= space) this.giveUp();
    return this.trims && (bytes[from] <= space || bytes[to - 1] <= space) ? needsRules : met | this.checkText();
  }

  private locateQuoted(): number {
    const { bytes, end, kinds, quote } = this;
    const from = this.at + 1;
    let met = plain;
    for (let at = from; at < end; at++) {
      const byte = bytes[at];
      if (byte !== quote) {
        const kind = kinds[byte];
        if (kind !== endsField) met |= kind;
        else if (byte === this.delimiter) continue;
        else if (byte === this.escape) break;
        else if (byte === carriageReturn || bytes[at - 1] !== carriageReturn) this.lineEnds++;
      } else if (at + 1 < end && bytes[at + 1] === quote) {
        met |= hasDoubledQuotes;
        at++;
      } else {
        this.from = from;
        this.to = at;
        this.at = at + 1;
        this.quoted = true;
        return at === from ? needsRules : met | this.checkText();
      }
    }
    this.giveUp();
    return needsRules;
  }

  private checkText(): number {
    const mayBeFormula = this.unescapesFormulas && this.bytes[this.from] === apostrophe;
    return mayBeFormula || this.to - this.from === this.nullLength ? needsRules : plain;
  }

  /** ASCII bytes as a string. */
  protected cut(from: number, to: number): string {
    if (to > this.textEnd || from < this.textStart) this.moveWindow(from, to);
    return this.text.substring(from - this.textStart, to - this.textStart);
  }

  private moveWindow(from: number, to: number): void {
    this.textStart = from;
    this.textEnd = Math.max(to, Math.min(from + textWindow, this.end));
    this.text = this.bytes.toString('latin1', from, this.textEnd);
  }
}
