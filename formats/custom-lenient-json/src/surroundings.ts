// Judges the text around an object: is it only noise, or what is left of a larger value whose start or end was lost?
import { Char, isSpace, wordBytes } from './chars.js';

/** A quoted key with its colon, or the end of a string or an object with its comma. */
const fragmentBefore = /["']\s*:|["'}]\s*,\s*$|^\s*[,:]/;
const fragmentAfter = /^\s*,\s*(?:["'[]|[\w$]+\s*:)/;

const keyOrBrace = new Set<number>([Char.Quote, Char.Apostrophe, Char.Colon, Char.OpenObject, Char.CloseObject]);
const escape = 0x1b;

/**
 * The position of the first object from `from` on, or of the array that it is in, after text such as a log line's
 * prefix. Within such text, braces that hold no key, such as `{}` and `{main}`, are text too. -1 if there is none.
 */
export function findJson(text: Buffer, from: number): number {
  if (text[from] === Char.OpenObject && !isWordInBraces(text, from)) return from;
  let brace = text.indexOf(Char.OpenObject, from);
  while (brace >= 0 && text[skipToKeyOrBrace(text, brace)] === Char.CloseObject) {
    brace = text.indexOf(Char.OpenObject, brace + 1);
  }
  if (text[from] === Char.OpenArray && isArrayStart(text, from, brace)) return from;
  if (brace < 0) return -1;
  let before = brace - 1;
  while (before > from && isSpace(text[before])) before--;
  return before >= from && text[before] === Char.OpenArray ? before : brace;
}

function skipToKeyOrBrace(text: Buffer, brace: number): number {
  let at = brace + 1;
  while (at < text.length && !keyOrBrace.has(text[at])) at++;
  return at;
}

function isWordInBraces(text: Buffer, brace: number): boolean {
  return wordBytes[text[brace + 1]] === 1 && text[skipToKeyOrBrace(text, brace)] === Char.CloseObject;
}

/** A bracket that closes before the first object is a log line's, as in `[INFO]`. */
function isArrayStart(text: Buffer, bracket: number, brace: number): boolean {
  let depth = 0;
  for (let at = bracket; at < (brace < 0 ? text.length : brace); at++) {
    if (text[at] === Char.OpenArray) depth++;
    else if (text[at] === Char.CloseArray && --depth === 0) return false;
  }
  return true;
}

/** Whether the text before an object shows that it lies inside other JSON. */
export function enclosesFromBefore(prefix: Buffer): boolean {
  const { unopened, unclosed } = unmatchedBrackets(prefix);
  return unopened || unclosed || fragmentBefore.test(prefix.toString('latin1'));
}

/** Whether the text after an object shows that it lay inside other JSON. */
export function enclosesFromAfter(rest: Buffer): boolean {
  return unmatchedBrackets(rest).unopened || fragmentAfter.test(rest.toString('latin1'));
}

function unmatchedBrackets(text: Buffer): { unopened: boolean; unclosed: boolean } {
  let depth = 0;
  let unopened = false;
  for (let at = 0; at < text.length; at++) {
    const byte = text[at];
    // The bracket that starts a terminal's colour code is never closed.
    if (byte === Char.OpenObject || (byte === Char.OpenArray && text[at - 1] !== escape)) depth++;
    else if ((byte === Char.CloseObject || byte === Char.CloseArray) && --depth < 0) unopened = true;
  }
  return { unopened, unclosed: depth > 0 };
}
