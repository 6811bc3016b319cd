// Shortcuts for numbers in their plainest spelling. Each gives what `textReader` would, or declines.

const minus = 0x2d;
const point = 0x2e;
const zero = 0x30;

// Reading a BigInt64Array is compiled inline, where BigInt(number) calls into the runtime.
const int64 = new BigInt64Array([1n]);
const halves = new Int32Array(int64.buffer);
const lowHalf = halves[0] === 1 ? 0 : 1;
const highHalf = 1 - lowHalf;

/** `BigInt(value)` for a safe integer, only faster. */
export function bigintFromNumber(value: number): bigint {
  halves[lowHalf] = value;
  halves[highHalf] = Math.floor(value / 2 ** 32);
  return int64[0];
}

/** The value of up to 15 digits, or -1 if another byte is among them. */
function digitsAt(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - zero;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** Reads `-?\d{1,19}` as a BIGINT. Undefined for other text, and on overflow. */
export function bigintAt(bytes: Uint8Array, start: number, end: number): bigint | undefined {
  const negative = bytes[start] === minus;
  const first = negative ? start + 1 : start;
  if (end <= first || end - first > 19) return undefined;
  const split = Math.max(first, end - 9);
  const billions = digitsAt(bytes, first, split);
  const units = digitsAt(bytes, split, end);
  if (billions < 0 || units < 0) return undefined;

  // The low half is exact in 32-bit arithmetic. The sum is off by far less than 2^32, so it gives the high half.
  const low = (Math.imul(billions, 1e9) + units) >>> 0;
  const high = Math.round((billions * 1e9 + units - low) / 2 ** 32);
  if (high >= 2 ** 31 && !(negative && high === 2 ** 31 && low === 0)) return undefined;
  halves[lowHalf] = negative ? -low : low;
  halves[highHalf] = negative ? (low === 0 ? -high : ~high) : high;
  return int64[0];
}

/**
 * For text that is a row's DECIMAL but for the end of its fraction, gives how many characters it lacks: 0 for `1.50`
 * at scale 2, 1 for `1.5`, 3 for `1`. The last that many of `.00` complete it. Otherwise -1.
 */
export function decimalShortfallAt(
  bytes: Uint8Array,
  start: number,
  end: number,
  precision: number,
  scale: number,
): number {
  const negative = bytes[start] === minus;
  const first = negative ? start + 1 : start;
  let pointAt = end;
  let anyDigit = 0;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - zero;
    if (digit >= 0 && digit <= 9) anyDigit |= digit;
    else if (digit === point - zero && pointAt === end && at < end - 1) pointAt = at;
    else return -1;
  }
  const whole = pointAt - first;
  if (whole <= 0 || (negative && anyDigit === 0)) return -1;
  if (bytes[first] === zero ? whole > 1 : whole > precision - scale) return -1;
  return Math.max(-1, (scale === 0 ? 0 : scale + 1) - (end - pointAt));
}
