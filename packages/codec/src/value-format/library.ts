import { isUtf8 } from 'node:buffer';
import { types } from 'node:util';
import { DataError, errorDetails, escapeControls } from '@rowcast/core';
import { charsetFailure, type MessageCharset } from '../charset/message-charset.js';
import { bytesOf } from './library-values.js';

export interface LibraryFunctions {
  decode(bytes: Buffer): unknown;
  encode(value: Record<string, unknown>): unknown;
}

/** What `decode` gives for a message that holds no record. */
export const nothing = Symbol('nothing');

const maxReasonLength = 200;
const byteOrderMark = [0xef, 0xbb, 0xbf];
const isSpace = (byte: number): boolean => byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09;

/** Calls a format's two functions. What they throw becomes a DataError, and they share no buffer with a caller. */
export class Library {
  /** `charset` is undefined for a binary format. */
  constructor(
    private readonly identifier: string,
    private readonly functions: LibraryFunctions,
    private readonly charset: MessageCharset | undefined,
  ) {}

  decode(message: Uint8Array): unknown {
    const bytes = this.charset ? textBytes(message, this.charset) : message;
    if (bytes.length === 0 || (this.charset && bytes.every(isSpace))) return nothing;
    let value: unknown;
    try {
      // A copy, as a library may change its input, which a dead letter must hold as it came.
      value = this.functions.decode(Buffer.from(bytes));
    } catch (error) {
      throw asDataError(error, `the record is not valid ${this.identifier}`);
    }
    return this.unlessPromise(value, 'decode');
  }

  /** Text comes out as UTF-8. */
  encode(value: Record<string, unknown>): Buffer {
    let result: unknown;
    try {
      result = this.functions.encode(value);
    } catch (error) {
      throw asDataError(error, 'encode failed');
    }
    if (typeof result === 'string') return Buffer.from(result);
    const bytes = bytesOf(this.unlessPromise(result, 'encode'));
    if (!bytes) throw this.slip('encode', 'neither bytes nor a string');
    if (this.charset && !isUtf8(bytes)) throw this.slip('encode', 'bytes that are no text; set `binary: true`');
    // A copy, as a library may write its next record over this one.
    return Buffer.from(bytes);
  }

  /** Turns what `encode` gave into a message in the table's charset. */
  toMessage(bytes: Uint8Array): Uint8Array {
    return this.charset ? this.charset.fromUtf8(bytes) : bytes;
  }

  private unlessPromise(value: unknown, name: string): unknown {
    if (!(value instanceof Promise)) return value;
    // Nobody waits for it, and its rejection would end the process before this error is shown.
    value.catch(() => {});
    throw this.slip(name, 'a promise; use a function that does not wait, or defineFormat');
  }

  /** A bug in the format, for which no record is blamed. */
  private slip(name: string, what: string): TypeError {
    return new TypeError(`${name} of the format '${this.identifier}' returned ${what}`);
  }
}

function textBytes(message: Uint8Array, charset: MessageCharset): Uint8Array {
  const bytes = charset.toUtf8(message);
  if (!isUtf8(bytes)) throw charsetFailure(charset.name).toError();
  return byteOrderMark.every((byte, at) => bytes[at] === byte) ? bytes.subarray(byteOrderMark.length) : bytes;
}

/** Libraries throw RangeErrors and TypeErrors for bad bytes, and some add lines that quote the input. */
export function asDataError(error: unknown, lead: string): DataError {
  const details = errorDetails(error);
  if (types.isNativeError(error) && error.name === 'DataError') return new DataError(details);
  const [line] = details.reason.trim().split('\n', 1);
  const reason = escapeControls(line.slice(0, maxReasonLength)).replace(/[.:]$/, '');
  return new DataError({ reason: `${lead}: ${reason}`, cause: error });
}
