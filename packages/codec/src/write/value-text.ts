import { floatingPointReader } from '../read/floating-point.js';

const readFloat = floatingPointReader('FLOAT');

/** The shortest text that reads back as this DOUBLE. Unlike `String`, it keeps the sign of zero. */
export function doubleText(value: number): string {
  return Object.is(value, -0) ? '-0.0' : String(value);
}

/** The shortest text that reads back as this FLOAT: `0.1`, where its DOUBLE has 17 digits. */
export function floatText(value: number): string {
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) <= 2 ** 24)) return doubleText(value);
  // Any six digits survive a normal FLOAT, so rounding to six finds the shorter texts too.
  for (let digits = Math.abs(value) < 2 ** -126 ? 1 : 6; digits < 9; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value && readFloat(String(shorter)) === value) return String(shorter);
  }
  return String(Number(value.toPrecision(9)));
}

/** Drops the zeros that end the fraction of a row's DECIMAL, TIME or timestamp, and the point if nothing is left. */
export function trimFraction(value: string): string {
  const point = value.lastIndexOf('.');
  if (point < 0) return value;
  const digitsEnd = value.endsWith('Z') ? value.length - 1 : value.length;
  let end = digitsEnd;
  while (value.charCodeAt(end - 1) === 0x30) end--;
  if (end === digitsEnd) return value;
  return value.slice(0, end === point + 1 ? point : end) + value.slice(digitsEnd);
}

/** A row's DECIMAL as Java prints it once its last zeros are stripped: `1.5`, `1E+2`, `1.2E-7`. */
export function scientificDecimal(value: string): string {
  const plain = trimFraction(value);
  const match = /^(-?)(?:0\.(0{6,})(\d+)|([1-9]\d*?)(0+))$/.exec(plain);
  if (!match) return plain;
  const [, sign, leadingZeros, small, large, trailingZeros] = match;
  const digits = small ?? large;
  const exponent = small ? `-${leadingZeros.length + 1}` : `+${large.length + trailingZeros.length - 1}`;
  return `${sign}${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}E${exponent}`;
}

/** BYTES as padded base64. */
export function base64Text(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString('base64');
}
