// The numbers that Java and JavaScript spell alike.
import { Byte } from './byte.js';
import type { JsonWriter } from './json-writer.js';

/** Takes any safe integer. */
export function writeInteger(out: JsonWriter, value: number): void {
  if (value < 0) out.byte(Byte.Minus);
  const size = Math.abs(value);
  if (size < 1e9) return out.digits(size | 0, 1);
  const units = size % 1e9;
  out.digits(((size - units) / 1e9) | 0, 1);
  out.digits(units | 0, 9);
}

export function writeBigint(out: JsonWriter, value: bigint): void {
  const number = Number(value);
  if (Number.isSafeInteger(number)) writeInteger(out, number);
  else out.ascii(String(value));
}

/** Whether neither language writes an exponent for the number. */
export function isModerate(value: number): boolean {
  const size = Math.abs(value);
  return size >= 1e-3 && size < 1e7;
}

/** Writes the shortest text of a moderate number, with at least one digit after the point. */
export function writeWithPoint(out: JsonWriter, value: number): void {
  const size = Math.abs(value);
  // If these 15 digits or fewer give the value back, they are its shortest text.
  const scaled = Math.round(size * 1e8);
  if (scaled / 1e8 !== size) return out.ascii(String(value));
  if (value < 0) out.byte(Byte.Minus);
  const whole = size | 0;
  out.digits(whole, 1);
  out.byte(Byte.Point);
  let fraction = (scaled - whole * 1e8) | 0;
  let width = 8;
  for (; width > 1 && fraction % 10 === 0; width--) fraction = (fraction / 10) | 0;
  out.digits(fraction, width);
}
