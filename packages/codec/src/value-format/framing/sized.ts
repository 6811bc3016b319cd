// Layouts in which the start of a record says how long it is.
import { DataError, limitError, type Limits } from '@rowcast/core';
import { PendingBytes } from '../../read/pending-bytes.js';
import { asDataError } from '../library.js';
import type { Cut, Layout, RecordCutter } from './layout.js';

/**
 * The length of the record that `bytes` start with, which may be more than they hold. Undefined if they are too few to
 * tell. A throw says that no record starts here.
 */
export type RecordLength = (bytes: Buffer) => number | undefined;

type Measure = (bytes: Buffer) => { readonly prefix: number; readonly length: number } | undefined;

/** Enough for any length below 32 GiB. */
const maxVarintBytes = 5;
const noBytes = new Uint8Array(0);

/** Each record follows its length as a varint, as in Protobuf's delimited files. */
export const lengthPrefixed: Layout = {
  hint: 'In a file of this format, each record follows its length as a varint. Check that the file was written so.',
  cutter: (limits) => new SizedCutter(readVarint, limits, lengthPrefixed.hint),
  fit: (record) => record,
  prefix({ length }) {
    const bytes = [];
    for (; length >= 0x80; length = Math.floor(length / 0x80)) bytes.push((length % 0x80) | 0x80);
    return Uint8Array.of(...bytes, length);
  },
};

function readVarint(bytes: Buffer): ReturnType<Measure> {
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (at === maxVarintBytes) throw new Error(`its length has more than ${maxVarintBytes} bytes`);
    length += (bytes[at] & 0x7f) * 0x80 ** at;
    if (bytes[at] < 0x80) return { prefix: at + 1, length };
  }
  return undefined;
}

/** Records follow each other with nothing between them. */
export function selfDelimited(recordLength: RecordLength): Layout {
  function measure(bytes: Buffer): ReturnType<Measure> {
    const length = recordLength(bytes);
    if (length === undefined) return undefined;
    if (Number.isSafeInteger(length) && length > 0) return { prefix: 0, length };
    throw new Error(`its length is given as ${length}`);
  }
  return {
    cutter: (limits) => new SizedCutter(measure, limits),
    fit(record) {
      let length;
      try {
        length = measure(Buffer.from(record.buffer, record.byteOffset, record.length))?.length;
      } catch (error) {
        throw asDataError(error, 'a file would not give the record back');
      }
      if (length === record.length) return record;
      throw new DataError({ reason: `the record has ${record.length} bytes, but a file would not end it there` });
    },
    prefix: () => noBytes,
  };
}

class SizedCutter implements RecordCutter {
  private readonly pending = new PendingBytes();
  /** A record that is too large to hold, while its bytes go by. */
  private passing: { readonly byteOffset: number; readonly byteLength: number } | undefined;

  constructor(
    private readonly measure: Measure,
    private readonly limits: Limits,
    private readonly hint?: string,
  ) {}

  append(chunk: Uint8Array): void {
    this.pending.append(chunk);
  }

  next(isEnd: boolean): Cut | undefined {
    const { pending, limits } = this;
    if (this.passing) return this.pass(this.passing, isEnd);
    const { bytes, offset } = pending;
    if (bytes.length === 0) return undefined;
    const size = this.sizeOfNext();
    if (size && size.length > limits.recordSize) {
      this.passing = { byteOffset: offset + size.prefix, byteLength: size.length };
      return this.pass(this.passing, isEnd);
    }
    if (size && size.prefix + size.length <= bytes.length) {
      const record = pending.take(size.prefix + size.length).subarray(size.prefix);
      return { bytes: record, byteOffset: offset + size.prefix, byteLength: size.length };
    }
    if (!size && bytes.length > limits.recordSize + maxVarintBytes)
      throw this.lost(offset, limitError('recordSize', limits));
    if (!isEnd) return undefined;
    // The length may be what is damaged, so all the rest is kept, that length included.
    const reason = `the file ends inside a record${size ? `, which claims ${size.length} bytes` : ''}`;
    const fault = new DataError({ reason, fix: this.hint });
    return { bytes: pending.take(bytes.length), byteOffset: offset, byteLength: bytes.length, fault };
  }

  private sizeOfNext(): ReturnType<Measure> {
    try {
      return this.measure(this.pending.bytes);
    } catch (error) {
      throw this.lost(this.pending.offset, asDataError(error, 'no record starts here'));
    }
  }

  private pass(record: NonNullable<SizedCutter['passing']>, isEnd: boolean): Cut | undefined {
    const { pending } = this;
    const end = record.byteOffset + record.byteLength;
    pending.take(Math.min(pending.bytes.length, end - pending.offset));
    if (pending.offset === end) {
      this.passing = undefined;
      return { bytes: null, ...record, fault: limitError('recordSize', this.limits) };
    }
    if (!isEnd) return undefined;
    throw this.lost(record.byteOffset, {
      reason: `a record claims ${record.byteLength} bytes, which the file does not have`,
    });
  }

  private lost(byteOffset: number, { reason, fix }: { reason: string; fix?: string }): DataError {
    return new DataError({
      reason: `${reason}. The rest of the file cannot be read`,
      fix: fix ?? this.hint,
      place: { byteOffset },
    });
  }
}
