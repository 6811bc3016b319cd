import type { FileSupport, FormatFactory, OptionSpecs, OptionValues } from '@rowcast/core';
import type { Framing } from './framing/framed-files.js';

/** A format as the two functions of a library, which must neither wait nor remember earlier records. */
export interface ValueFormat<Specs extends OptionSpecs> extends Pick<
  FormatFactory,
  'identifier' | 'version' | 'supportedTypes'
> {
  /** True if the bytes are not text. */
  readonly binary?: boolean;
  /** Its own options, which it has besides those of every such format. The two functions then get their values. */
  readonly options?: Specs;
  /** Gives an object or a Map, or an array of them. Whatever it throws is a bad record. Text comes as valid UTF-8. */
  decode(bytes: Buffer, options: OptionValues<Specs>): unknown;
  /** Without it, the format only reads. */
  encode?(value: Record<string, unknown>, options: OptionValues<Specs>): Uint8Array | ArrayBuffer | string;
  readonly files?: Pick<FileSupport<never>, 'extension' | 'recognize'> & {
    /** By default `length-prefix` if binary, `documents` if a record takes several lines, and otherwise `lines`. */
    readonly framing?: 'lines' | Framing;
  };
}
