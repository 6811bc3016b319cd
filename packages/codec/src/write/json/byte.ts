/** The bytes that the writer speaks of. An enum, because the bundler then writes each as a literal. */
export const enum Byte {
  Space = 0x20,
  Quote = 0x22,
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
  Colon = 0x3a,
  UpperZ = 0x5a,
  OpenArray = 0x5b,
  Backslash = 0x5c,
  CloseArray = 0x5d,
  LowerU = 0x75,
  OpenObject = 0x7b,
  CloseObject = 0x7d,
  FirstNonAscii = 0x80,
}
