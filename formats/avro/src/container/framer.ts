import { PendingBytes } from '@rowcast/codec';
import { DataError, limitError, type FileRecord, type Limits } from '@rowcast/core';
import { isDataError } from '../errors.js';
import { AvroInput } from '../read/input.js';
import { RanOut } from '../read/primitives.js';
import { containerMagic, startsWithMagic } from '../signatures.js';
import { readHeader, syncSize, type Header } from './header.js';

export interface StoredBlock {
  readonly kind: 'block';
  readonly count: number;
  /** As it is stored, so perhaps compressed. */
  readonly data: Buffer;
  readonly dataOffset: number;
  /** The whole block, with its counts and its marker. */
  readonly place: FileRecord;
}

export type Frame =
  | { readonly kind: 'header'; readonly header: Header }
  | StoredBlock
  | { readonly kind: 'damage'; readonly error: DataError; readonly place: FileRecord };

/** Cuts a container file into its header and its blocks. After damage it goes on at the next sync marker. */
export class Framer {
  private readonly pending = new PendingBytes();
  private sync: Uint8Array | undefined;
  private damage: { readonly error: DataError; readonly offset: number; searched: number } | undefined;

  constructor(private readonly limits: Limits) {}

  append(chunk: Uint8Array): void {
    this.pending.append(chunk);
  }

  /** Undefined if more bytes are needed, or if `isAll` and none is left. Throws a DataError for a bad header. */
  next(isAll: boolean): Frame | undefined {
    const { bytes } = this.pending;
    if (this.sync && this.damage) return this.endOfDamage(this.damage, this.sync, isAll);
    if (bytes.length === 0) return undefined;
    if (bytes[0] === containerMagic[0] && bytes.length < containerMagic.length && !isAll) return undefined;
    // Files joined by `cat` follow each other. No block starts like a header, as its count would be negative.
    if (!this.sync || startsWithMagic(bytes)) return this.header(isAll);
    try {
      return this.block(this.sync, isAll);
    } catch (error) {
      if (!isDataError(error)) throw error;
      this.damage = { error, offset: this.pending.offset, searched: 0 };
      return this.next(isAll);
    }
  }

  private header(isAll: boolean): Frame | undefined {
    const header = readHeader(this.pending.bytes, isAll, this.limits);
    if (!header) return undefined;
    this.pending.take(header.size);
    this.sync = header.sync;
    return { kind: 'header', header };
  }

  private block(sync: Uint8Array, isAll: boolean): StoredBlock | undefined {
    const { bytes, offset } = this.pending;
    const input = new AvroInput(bytes, 0, this.limits);
    try {
      const count = Number(input.long());
      const size = Number(input.long());
      if (count < 0 || size < 0)
        throw new DataError({ reason: 'a block is damaged: its count or its size is negative' });
      if (size > this.limits.decompressedSize) throw limitError('decompressedSize', this.limits);
      const start = input.position;
      input.skip(size + syncSize);
      if (!bytes.subarray(start + size, input.position).equals(sync)) {
        throw new DataError({ reason: 'a block is damaged: it does not end in the sync marker' });
      }
      const place = this.place(offset, this.pending.take(input.position));
      return { kind: 'block', count, data: bytes.subarray(start, start + size), dataOffset: offset + start, place };
    } catch (error) {
      if (!(error instanceof RanOut)) throw error;
      if (isAll) throw new DataError({ reason: 'a block is cut off: the file ends before it does' });
      return undefined;
    }
  }

  private endOfDamage(damage: NonNullable<Framer['damage']>, sync: Uint8Array, isAll: boolean): Frame | undefined {
    const { pending } = this;
    const found = pending.bytes.indexOf(sync, damage.searched);
    if (found < 0 && !isAll) {
      // Bytes too many for a dead letter are not held. The last few may be the start of the marker.
      const isTooLong = pending.offset + pending.bytes.length - damage.offset > this.limits.recordSize;
      if (isTooLong) pending.take(Math.max(0, pending.bytes.length - syncSize));
      damage.searched = Math.max(0, pending.bytes.length - syncSize);
      return undefined;
    }
    this.damage = undefined;
    const last = pending.take(found < 0 ? pending.bytes.length : found + syncSize);
    return { kind: 'damage', error: damage.error, place: this.place(damage.offset, last) };
  }

  /** From `byteOffset` to what has been taken. */
  private place(byteOffset: number, bytes: Uint8Array): FileRecord {
    const byteLength = this.pending.offset - byteOffset;
    return { bytes: byteLength > this.limits.recordSize ? null : bytes, byteOffset, byteLength };
  }
}
