import { DataError, limitError, type FileRecord, type Limits, type RecordCollector } from '@rowcast/core';
import { isDataError } from '../errors.js';
import { bytesLeft, type AvroDecoder } from '../read/decoder.js';
import { AvroInput } from '../read/input.js';
import { recordsEnd } from '../read/skip.js';
import type { StoredBlock } from './framer.js';

/** Reads the records of one block. */
export class BlockReader {
  private readonly input: AvroInput;
  private left: number;
  /** Where the record that was read last starts. */
  private start = 0;
  private readonly damage: DataError | undefined;

  constructor(
    private readonly stored: StoredBlock,
    data: Uint8Array,
    private readonly decoder: AvroDecoder,
    private readonly limits: Limits,
  ) {
    this.input = new AvroInput(data, 0, limits);
    this.damage = this.findDamage();
    // A damaged block counts as one bad record.
    this.left = this.damage ? 1 : stored.count;
  }

  get isDone(): boolean {
    return this.left === 0;
  }

  /** The bytes of the record that was read last. */
  get recordSize(): number {
    return this.input.position - this.start;
  }

  /** Hands the next record to `out`, and says whether it was taken. */
  next(out: RecordCollector): boolean {
    const { input } = this;
    this.left--;
    this.start = input.position;
    if (this.damage) {
      input.position = input.bytes.length;
      return out.failRecord(this.damage);
    }
    input.startRecord(Math.min(input.bytes.length, this.start + this.limits.recordSize));
    let row;
    try {
      row = this.decoder.read(input);
    } catch (error) {
      input.position = recordsEnd(this.decoder.writer, input.bytes, this.start, 1);
      return out.failRecord(this.recordSize > this.limits.recordSize ? limitError('recordSize', this.limits) : error);
    }
    if (input.issue) out.report(input.issue);
    if (row !== null) out.collect(row);
    return out.endRecord();
  }

  /** In a compressed block, a record has no place of its own in the file, and takes the block's. */
  currentRecord(): FileRecord {
    const { input, stored, start, recordSize } = this;
    const isKept = recordSize <= this.limits.recordSize;
    const bytes = isKept ? new Uint8Array(input.bytes.subarray(start, input.position)) : null;
    if (input.bytes !== stored.data) return { ...stored.place, bytes };
    return { bytes, byteOffset: stored.dataOffset + start, byteLength: recordSize };
  }

  /**
   * Nothing marks where a record ends, and one wrong length turns those after it into plausible noise. So no row is
   * handed over unless the block's records end exactly where it does.
   */
  private findDamage(): DataError | undefined {
    const { count } = this.stored;
    if (count > this.limits.collectionSize) return limitError('collectionSize', this.limits);
    const { bytes } = this.input;
    let reason: string;
    try {
      const end = recordsEnd(this.decoder.writer, bytes, 0, count);
      if (end === bytes.length) return undefined;
      reason = `${bytesLeft(bytes.length - end)} after the last record`;
    } catch (error) {
      if (!isDataError(error)) throw error;
      reason = error.reason;
    }
    return new DataError({ reason: `a block of ${count} ${count === 1 ? 'record' : 'records'} is damaged: ${reason}` });
  }
}
