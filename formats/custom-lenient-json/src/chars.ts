/** The bytes that the repairs look for. An enum, because the bundler then writes each as a literal. */
export const enum Char {
  Nul = 0x00,
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Apostrophe = 0x27,
  Star = 0x2a,
  Comma = 0x2c,
  Slash = 0x2f,
  Colon = 0x3a,
  OpenArray = 0x5b,
  Backslash = 0x5c,
  CloseArray = 0x5d,
  OpenObject = 0x7b,
  CloseObject = 0x7d,
}

export function isSpace(byte: number): boolean {
  return byte === Char.Space || byte === Char.LineFeed || byte === Char.Return || byte === Char.Tab;
}

export function startsContainer(byte: number): boolean {
  return byte === Char.OpenObject || byte === Char.OpenArray;
}

/** By byte, whether it can be part of a bare key, a number or a word such as `True`. */
export const wordBytes = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte >= 0x80 || /[\w$@.+-]/.test(String.fromCharCode(byte))),
);
