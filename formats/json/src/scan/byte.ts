/** The bytes that JSON's grammar speaks of. An enum, because the bundler then writes each as a literal. */
export const enum Byte {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Apostrophe = 0x27,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  UpperE = 0x45,
  UpperT = 0x54,
  UpperZ = 0x5a,
  OpenArray = 0x5b,
  Backslash = 0x5c,
  CloseArray = 0x5d,
  LowerE = 0x65,
  LowerF = 0x66,
  LowerN = 0x6e,
  LowerT = 0x74,
  LowerU = 0x75,
  OpenObject = 0x7b,
  CloseObject = 0x7d,
  FirstNonAscii = 0x80,
}

/** Four letters as one little-endian integer. */
export const enum Word {
  Null = 0x6c6c756e,
  True = 0x65757274,
  /** `false` without its first letter. */
  Alse = 0x65736c61,
}

export function isDigit(byte: number): boolean {
  return byte >= Byte.Zero && byte <= Byte.Nine;
}

export function isLineEnd(byte: number): boolean {
  return byte === Byte.LineFeed || byte === Byte.Return;
}

export function isBlank(byte: number): boolean {
  return byte === Byte.Space || byte === Byte.Tab;
}

export function isOpener(byte: number): boolean {
  return byte === Byte.OpenObject || byte === Byte.OpenArray;
}

/** Whether a UTF-8 byte-order mark starts at `at`. */
export function isByteOrderMark(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf;
}
