import type { ByteWriter } from '@rowcast/codec';
import { Char } from './chars.js';
import type { Repair } from './repairs.js';

const jsonEscape = /^\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/;
const pythonEscape = /^\\(?:x([\da-f]{2})|U(000[\da-f]{5}|0010[\da-f]{4}))/;
const longestEscape = '\\U0001f600'.length;
const windowsPath = /^(?:[a-z]:\\|\\\\\w)/i;

/** Writes the string whose quote, single or double, is at `start` as a JSON string. Gives its end, or -1 if it has none. */
export function rewriteString(text: Buffer, start: number, out: ByteWriter, repairs: Set<Repair>): number {
  const quote = text[start];
  let end = start + 1;
  let hasBackslash = false;
  for (; end < text.length && text[end] !== quote; end++) {
    if (text[end] !== Char.Backslash) continue;
    hasBackslash = true;
    end++;
  }
  if (end >= text.length) return -1;
  if (quote === Char.Apostrophe) repairs.add('single-quotes');
  const isVerbatim = hasBackslash && isUnescapedPath(text, start + 1, end);

  out.byte(Char.Quote);
  for (let at = start + 1; at < end;) {
    const byte = text[at];
    if (byte === Char.Backslash) {
      at = isVerbatim ? keepBackslash(at, out, repairs) : rewriteEscape(text, at, quote, out, repairs);
      continue;
    }
    if (byte < Char.Space) repairs.add('control-character');
    if (byte < Char.Space || byte === Char.Quote) writeEscaped(String.fromCharCode(byte), out);
    else out.byte(byte);
    at++;
  }
  out.byte(Char.Quote);
  return end + 1;
}

function escapeAt(text: Buffer, at: number): string {
  return text.toString('latin1', at, at + longestEscape);
}

/** In `C:\data\new`, the stray `\d` shows that the writer escaped nothing, so `\n` is no line feed either. */
function isUnescapedPath(text: Buffer, start: number, end: number): boolean {
  if (!windowsPath.test(text.toString('latin1', start, start + 3))) return false;
  for (let at = start; at < end; at++) {
    if (text[at] !== Char.Backslash) continue;
    if (text[at + 1] !== Char.Apostrophe && !jsonEscape.test(escapeAt(text, at))) return true;
    at++;
  }
  return false;
}

function rewriteEscape(text: Buffer, at: number, quote: number, out: ByteWriter, repairs: Set<Repair>): number {
  const escape = escapeAt(text, at);
  const valid = jsonEscape.exec(escape)?.[0];
  if (valid) {
    out.text(valid);
    return at + valid.length;
  }
  if (text[at + 1] === Char.Apostrophe) {
    if (quote === Char.Quote) repairs.add('stray-backslash');
    out.byte(Char.Apostrophe);
    return at + 2;
  }
  const python = quote === Char.Apostrophe ? pythonEscape.exec(escape) : null;
  if (!python) return keepBackslash(at, out, repairs);
  writeEscaped(String.fromCodePoint(parseInt(python[1] ?? python[2], 16)), out);
  return at + python[0].length;
}

function keepBackslash(at: number, out: ByteWriter, repairs: Set<Repair>): number {
  repairs.add('stray-backslash');
  writeEscaped('\\', out);
  return at + 1;
}

function writeEscaped(character: string, out: ByteWriter): void {
  out.text(JSON.stringify(character).slice(1, -1));
}
