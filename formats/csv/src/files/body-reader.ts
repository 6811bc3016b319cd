import { Failure, type PendingBytes } from '@rowcast/codec';
import { limitError, type FileRecord, type RecordCollector } from '@rowcast/core';
import type { CsvContext } from '../options.js';
import { Decoder } from '../read/decoder.js';
import { printFieldNames } from '../read/layout.js';
import {
  carriageReturn,
  countLineEnds,
  findLineEnd,
  finishedLength,
  hasLineEnd,
  isBlankRow,
  lineFeed,
} from '../read/lines.js';
import { RecordReader, type Reading } from '../read/record-reader.js';
import { unclosedQuote, type ScannedRecord } from '../read/scanner.js';
import { mayBeName } from './cell-shape.js';
import { describeHead } from './describe-head.js';
import { type FileShape, headLines } from './detect.js';
import { refuseLateHeader } from './missed-header.js';
import { notice, sampleMoreFix } from './notice.js';
import { firstOf, headerSetting } from './opening.js';
import { RecordSkipper, rowFollows } from './recovery.js';
import { RepeatedHeader } from './repeated-header.js';
import { byPositionFix } from './year-header.js';

/** How far past a number with two meanings the file is searched for one that shows its decimal separator. */
const lookAheadBytes = 256 * 1024;
/** A record with an open quote is scanned again with each chunk up to this size, and then only when it has doubled. */
const eagerBytes = 4096;
/** Megabytes of good records can wait behind an open quote. They are let out this many bytes at a time. */
const batchBytes = 512 * 1024;

/** Reads the records of a file whose shape is known. */
export class BodyReader {
  /** Whether the last `read` left finished records for the next. */
  paused = false;
  private readonly reader: RecordReader;
  private readonly decoder: Decoder;
  private readonly header: RepeatedHeader | undefined;
  /** Whether a header was looked for, and the file is read by position for lack of one. */
  private readonly mayHaveHeader: boolean;
  private warnedOfHeader = false;
  /** Where the current record starts in the pending bytes. Negative once the start of an oversize one has been dropped. */
  private start = 0;
  private end = 0;
  private line = 1;
  private afterCarriageReturn = false;
  private skipper: RecordSkipper | undefined;
  /** How many pending bytes are worth another try. */
  private awaited = 0;
  private stopped = false;

  constructor(
    private readonly context: CsvContext,
    private readonly shape: FileShape,
    private readonly pending: PendingBytes,
  ) {
    this.reader = new RecordReader(context, shape.dialect, shape.layout, 'file');
    this.decoder = new Decoder(this.reader);
    this.mayHaveHeader = !shape.layout.names && headerSetting(context.options) === 'auto';
    this.header = shape.header && new RepeatedHeader(pending.bytes.subarray(shape.header.start, shape.header.end));
  }

  currentRecord(): FileRecord {
    const { start, end, line, shape, pending } = this;
    const { names } = shape.layout;
    return {
      bytes: end - start > this.context.limits.recordSize ? null : pending.bytes.subarray(start, end),
      line,
      byteOffset: pending.offset + start,
      byteLength: end - start,
      formatOptions: {
        'field-delimiter': shape.dialect.delimiter.text,
        ...(shape.dialect.trimSpaces && { 'trim-spaces': 'true' }),
        ...(names && { 'field-names': printFieldNames(names) }),
        ...this.reader.numbers.asOptions(),
      },
    };
  }

  /** Passes what precedes the data. Each line above the header counts as an empty record. */
  skipTitles(out: RecordCollector): boolean {
    const { bytes } = this.pending;
    const { start, header, dialect } = this.shape;
    this.line += countLineEnds(bytes, 0, start);
    this.start = start;
    this.afterCarriageReturn = bytes[start - 1] === carriageReturn;
    if (this.mayHaveHeader) this.lookForLateHeader();
    if (!header) return true;
    const titles: Buffer[] = [];
    while (this.skipLineFeed() < header.start) {
      this.end = findLineEnd(bytes, this.start, header.start);
      if (!isBlankRow(bytes, this.start, this.end, dialect)) titles.push(bytes.subarray(this.start, this.end));
      if (!this.finish(out, 0)) return false;
    }
    describeHead(this.context, this.shape, titles, this.line);
    this.end = header.end;
    this.advance(countLineEnds(bytes, header.start, header.end));
    return true;
  }

  /** Reading would come to the same refusal, but only after giving out a title as a row. */
  private lookForLateHeader(): void {
    const { bytes } = this.pending;
    const records = this.reader.scanner.records(bytes, this.start, finishedLength(bytes), false);
    for (const [index, record] of firstOf(records, headLines - this.line + 1).entries()) {
      const isOversize = record.end - record.start >= this.context.limits.recordSize;
      if (isOversize || countLineEnds(bytes, record.start, record.end) > 0 || record.fault) return;
      refuseLateHeader(this.reader, bytes, record, this.line + index, true);
    }
  }

  /** `chunk` is what has just been added to the pending bytes. */
  read(chunk: Buffer, out: RecordCollector, final: boolean): void {
    const { bytes } = this.pending;
    const mayFinish = this.awaited > 0 ? bytes.length >= this.awaited : hasLineEnd(chunk);
    const mustRead = final || this.paused || this.skipper || bytes.length - this.start > this.context.limits.recordSize;
    if (this.stopped || !(mayFinish || mustRead)) return;
    this.awaited = 0;
    this.paused = false;
    const resumes = !this.skipper || this.skipOversize(out, final, this.skipper, 0);
    if (resumes) this.readRecords(out, final, chunk.length + batchBytes);

    const used = this.skipper ? this.end : Math.min(this.start, bytes.length);
    this.pending.take(used);
    this.start -= used;
    const left = bytes.length - used;
    if (!this.paused && left > eagerBytes && finishedLength(this.pending.bytes) > 0) this.awaited = left * 2;
  }

  private readRecords(out: RecordCollector, final: boolean, budget: number): void {
    const { bytes } = this.pending;
    const { decoder } = this;
    const { cursor } = decoder;
    const { dialect } = this.shape;
    const { recordSize } = this.context.limits;
    const finished = final ? bytes.length : finishedLength(bytes);
    const quote = dialect.quote?.bytes[0];
    const first = this.skipLineFeed();
    const pauseAt = first + budget;
    cursor.open(bytes, finished);
    for (let start = first; start < bytes.length; start = this.skipLineFeed()) {
      if (start > pauseAt || (start > first && out.isFull)) {
        this.paused = true;
        return;
      }
      const mayBeEmpty =
        isBlankRow(bytes, start, finished, dialect) || (bytes[start] === quote && bytes[start + 1] === quote);
      const row = mayBeEmpty ? undefined : decoder.tryRecord(bytes, start, finished);
      if (row === undefined || cursor.at - start > recordSize || this.header?.find(bytes, start, cursor.at)) {
        if (!this.readInFull(out, finished, final)) return;
      } else {
        this.end = cursor.at;
        out.collect(row);
        if (!this.finish(out, cursor.lineEnds)) return;
      }
    }
  }

  /** Reads a record that the compiled decoder left. False if it must wait for more bytes, or the job is ending. */
  private readInFull(out: RecordCollector, finished: number, final: boolean): boolean {
    const { bytes } = this.pending;
    const { reader, start } = this;
    const reach = start + this.context.limits.recordSize + 1;
    const bounded = reach <= bytes.length;
    const record = reader.scanner.scan(bytes, start, bounded ? reach : Math.max(start, finished), final && !bounded);
    if (!record) {
      return bounded && this.skipOversize(out, final, new RecordSkipper(reader, bytes.subarray(start, reach)), start);
    }

    this.end = record.end;
    if (record.count === 0 && !record.fault) return this.finish(out, 0);
    if (reader.isEmpty(bytes, record)) {
      return this.finish(out, 0, this.context.options['keep-empty-rows'] ? reader.readEmpty(bytes, record) : undefined);
    }
    const lineEnds = countLineEnds(bytes, start, record.end);
    if (this.isHeaderAgain(record)) return this.finish(out, lineEnds);
    if (lineEnds > 0 && (record.fault || !reader.hasRightCount(record))) {
      // A quote was left open and some later quote closed it, with good records between the two.
      const firstEnd = findLineEnd(bytes, start, record.end);
      if (rowFollows(reader, bytes, firstEnd, record.end, true)) {
        this.end = firstEnd;
        return this.finish(out, 0, { failure: unclosedQuote });
      }
    }
    if (!this.learnNumberStyle(record, final)) return false;
    const reading = reader.readAndExplain(bytes, record);
    const isFaulty = !reading.values || reading.issues.length > 0;
    if (isFaulty && this.mayHaveHeader) refuseLateHeader(reader, bytes, record, this.line, this.line <= headLines);
    if (reading.values) this.mentionUnnamedValue(record);
    return this.finish(out, lineEnds, this.withHeaderHint(reading, record));
  }

  private mentionUnnamedValue({ fields }: ScannedRecord): void {
    const field = this.reader.unnamedFields.find(
      (index) => index < fields.length && fields[index].end > fields[index].start,
    );
    if (field === undefined) return;
    const message = `Field ${field + 1} has no name in the CSV header and no value in the sample, so its later values are left out. ${sampleMoreFix}`;
    notice(this.context, 'warn', 'unsampled', message);
  }

  private isHeaderAgain(record: ScannedRecord): boolean {
    const { bytes } = this.pending;
    const found = this.header?.find(bytes, record.start, record.end);
    if (!found) return false;
    if (found === 'marked' || !this.reader.fits(bytes, record)) {
      notice(this.context, 'info', 'header-again', `Line ${this.line} repeats the CSV header, and is skipped.`);
      return true;
    }
    if (!this.warnedOfHeader) {
      this.context.logger.warn(`Line ${this.line} repeats the CSV header. It could be data, so it is read as a row.`);
    }
    this.warnedOfHeader = true;
    return false;
  }

  /** False if it must wait for the bytes to look ahead in. */
  private learnNumberStyle(record: ScannedRecord, final: boolean): boolean {
    const { bytes } = this.pending;
    const { reader } = this;
    const { numbers } = reader;
    const all = reader.numbersIn(bytes, record);
    const looksAhead = all.some((text) => numbers.wantsLookAhead(text));
    const reach = record.end + lookAheadBytes;
    if (looksAhead && bytes.length < reach && !final) return false;
    if (looksAhead) {
      const ahead = reader.scanner.records(bytes, record.start, Math.min(reach, bytes.length), bytes.length < reach);
      numbers.observeAhead([...ahead].flatMap((other) => reader.numbersIn(bytes, other)));
    }
    const telling = all.filter((text) => numbers.mayLearn(text));
    for (const text of telling) numbers.observe(text);
    for (const text of telling) numbers.commitTo(text);
    return true;
  }

  private withHeaderHint(reading: Reading, { fields }: ScannedRecord): Reading {
    if (reading.values || this.line > 1 || this.context.options.header !== 'auto') return reading;
    const texts = fields.map(({ start, end }) => this.pending.bytes.toString('utf8', start, end));
    if (texts.length === 0 || !texts.every(mayBeName)) return reading;
    const { code, reason, fix = '' } = reading.failure;
    const hint = `If this line is a header, ${byPositionFix}.`;
    return { ...reading, failure: new Failure(code, undefined, reason, `${fix} ${hint}`.trim()) };
  }

  /** False until the record has ended. */
  private skipOversize(out: RecordCollector, final: boolean, skipper: RecordSkipper, from: number): boolean {
    const { limits } = this.context;
    this.end = skipper.advance(this.pending.bytes, from, final);
    const oversize = this.end - this.start > limits.recordSize;
    // Until it is certain that the record is too large, its bytes are kept and the next try starts afresh.
    this.skipper = oversize && !skipper.done ? skipper : undefined;
    if (!skipper.done) return false;
    if (!oversize) return this.finish(out, skipper.lineEnds, { failure: unclosedQuote });
    const { reason, fix } = limitError('recordSize', limits);
    return this.finish(out, skipper.lineEnds, { failure: new Failure('limit', undefined, reason, fix) });
  }

  /** Ends the current record and moves to the next. False if the job is ending. */
  private finish(out: RecordCollector, lineEnds: number, reading?: Reading): boolean {
    const error = reading && this.decoder.deliver(reading, out);
    this.stopped = !(error ? out.failRecord(error) : out.endRecord());
    this.advance(lineEnds);
    return !this.stopped;
  }

  private advance(lineEnds: number): void {
    const { bytes } = this.pending;
    this.line += lineEnds + 1;
    this.afterCarriageReturn = this.end < bytes.length && bytes[this.end] === carriageReturn;
    this.start = this.end + 1;
  }

  /** The line feed of a CRLF may come a chunk later than its record. Gives where the next record starts. */
  private skipLineFeed(): number {
    if (this.afterCarriageReturn && this.start < this.pending.bytes.length) {
      this.afterCarriageReturn = false;
      if (this.pending.bytes[this.start] === lineFeed) this.start++;
    }
    return this.start;
  }
}
