import { DataError, limitError, type FileRecord, type Limits, type RecordCollector } from '@rowcast/core';
import { isDataError } from '../errors.js';
import { leftOver, type AvroDecoder } from '../read/decoder.js';
import { AvroInput } from '../read/input.js';
import { findAvroEnd } from '../read/skip.js';
import { minSize } from '../schema/avro-type.js';
import type { StoredBlock } from './framer.js';

/** Reads the records of one block. */
export class BlockReader {
  private readonly input: AvroInput;
  private left: number;
  /** Where the record that was read last starts. */
  private start = 0;
  /** Whether the records that are left end where the block does. It is looked into at the first bad record. */
  private isAligned: boolean | undefined;

  /** Throws a DataError if `data` cannot hold as many records as the block claims. */
  constructor(
    private readonly stored: StoredBlock,
    data: Uint8Array,
    private readonly decoder: AvroDecoder,
    private readonly limits: Limits,
  ) {
    if (stored.count > limits.collectionSize) throw limitError('collectionSize', limits);
    if (stored.count * minSize(decoder.writer.root) > data.length) {
      throw new DataError({
        reason: `a block is damaged: its ${data.length} bytes cannot hold ${stored.count} records`,
      });
    }
    this.input = new AvroInput(data, 0, limits);
    this.left = stored.count;
  }

  get isDone(): boolean {
    return this.left === 0 && this.input.position === this.input.bytes.length;
  }

  /** The bytes of the record that was read last. */
  get recordSize(): number {
    return this.input.position - this.start;
  }

  /** Hands the next record to `out`, and says whether it was taken. */
  next(out: RecordCollector): boolean {
    const { input } = this;
    const start = (this.start = input.position);
    if (this.left === 0) return this.failRest(leftOver(input.bytes.length - start, 'record'), out);
    input.end = Math.min(input.bytes.length, start + this.limits.recordSize);
    input.items = 0;
    let row;
    try {
      row = this.decoder.read(input);
    } catch (error) {
      if (!isDataError(error)) throw error;
      return this.fail(error, out);
    }
    this.left--;
    if (row !== null) out.collect(row);
    return out.endRecord();
  }

  /** In a compressed block, a record has no place of its own in the file, and takes the block's. */
  currentRecord(): FileRecord {
    const { input, stored, start, recordSize } = this;
    const bytes =
      recordSize > this.limits.recordSize ? null : new Uint8Array(input.bytes.subarray(start, input.position));
    if (input.bytes !== stored.data) return { ...stored.place, bytes };
    return { bytes, byteOffset: stored.dataOffset + start, byteLength: recordSize };
  }

  /** Nothing marks where a record ends. If the rest do not line up, reading on would make rows out of noise. */
  private fail(error: DataError, out: RecordCollector): boolean {
    const { input, left } = this;
    this.isAligned ??= this.endAfter(left) === input.bytes.length;
    const end = this.isAligned ? this.endAfter(1) : undefined;
    if (end === undefined) {
      const { column, fix } = error;
      const reason =
        left > 1 ? `${error.reason}, and the ${left - 1} after this record in its block cannot be found` : error.reason;
      return this.failRest(new DataError({ reason, column, fix }), out);
    }
    input.position = end;
    this.left--;
    return out.failRecord(this.recordSize > this.limits.recordSize ? limitError('recordSize', this.limits) : error);
  }

  private failRest(error: DataError, out: RecordCollector): boolean {
    this.input.position = this.input.bytes.length;
    this.left = 0;
    return out.failRecord(error);
  }

  private endAfter(records: number): number | undefined {
    let end: number | undefined = this.start;
    try {
      for (let left = records; left > 0 && end !== undefined; left--)
        end = findAvroEnd(this.decoder.writer, this.input.bytes, end);
      return end;
    } catch (error) {
      if (!isDataError(error)) throw error;
      return undefined;
    }
  }
}
