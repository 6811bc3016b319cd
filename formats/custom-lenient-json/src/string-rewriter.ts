import { Char } from './chars.js';
import type { Editor } from './editor.js';

const jsonEscape = /^\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/;
const pythonEscape = /^\\(?:x([\da-f]{2})|U(000[\da-f]{5}|0010[\da-f]{4}))/;
const longestEscape = '\\U0001f600'.length;
const windowsPath = /^(?:[a-z]:\\|\\\\\w)/i;

/** Makes a JSON string of the one whose quote, single or double, is at `start`. Gives its end, or -1 if it has none. */
export function rewriteString(editor: Editor, start: number): number {
  const { text } = editor;
  const quote = text[start];
  let end = start + 1;
  let isPlain = true;
  for (const { length } = text; ; end++) {
    if (end >= length) return -1;
    const byte = text[end];
    if (byte === quote) break;
    if (byte === Char.Backslash) end++;
    else if (byte >= Char.Space && byte !== Char.Quote) continue;
    isPlain = false;
  }

  if (quote === Char.Apostrophe) {
    editor.note('single-quotes');
    editor.replace(start, start + 1, '"');
  }
  if (!isPlain) rewriteContent(editor, start + 1, end, quote);
  if (quote === Char.Apostrophe) editor.replace(end, end + 1, '"');
  return end + 1;
}

function rewriteContent(editor: Editor, start: number, end: number, quote: number): void {
  const { text } = editor;
  const isVerbatim = isUnescapedPath(text, start, end);
  for (let at = start; at < end;) {
    const byte = text[at];
    if (byte === Char.Backslash) {
      at = isVerbatim ? keepBackslash(editor, at) : rewriteEscape(editor, at, quote);
      continue;
    }
    if (byte < Char.Space) editor.note('control-character');
    if (byte < Char.Space || byte === Char.Quote) editor.replace(at, at + 1, escaped(byte));
    at++;
  }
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

function rewriteEscape(editor: Editor, at: number, quote: number): number {
  const escape = escapeAt(editor.text, at);
  const valid = jsonEscape.exec(escape);
  if (valid) return at + valid[0].length;
  if (escape[1] === "'") {
    if (quote === Char.Quote) editor.note('stray-backslash');
    editor.replace(at, at + 1, '');
    return at + 2;
  }
  const python = quote === Char.Apostrophe ? pythonEscape.exec(escape) : null;
  if (!python) return keepBackslash(editor, at);
  editor.replace(at, at + python[0].length, escaped(parseInt(python[1] ?? python[2], 16)));
  return at + python[0].length;
}

function keepBackslash(editor: Editor, at: number): number {
  editor.note('stray-backslash');
  editor.replace(at, at + 1, '\\\\');
  return at + 1;
}

function escaped(codePoint: number): string {
  const units = String.fromCodePoint(codePoint).split('');
  return units.map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`).join('');
}
