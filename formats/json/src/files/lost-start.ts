import { Byte, isBlank, isLineEnd, isOpener } from '../scan/byte.js';
import type { FileText } from './file-text.js';

const lookahead = 64 * 1024;

/**
 * An indented file that has lost its start, as to `tail`, opens with inner objects that would pass for rows. What gives
 * them away is a later brace that closes nothing, further left than any line before it. Gives the position after the
 * last such brace, zero if there is none, or undefined if more input is needed.
 */
export function endOfLostStart(text: FileText, isLastChunk: boolean): number | undefined {
  const { bytes, unread: start } = text;
  const stop = Math.min(text.end, start + lookahead);
  const isAll = isLastChunk || stop === start + lookahead;
  let found = 0;
  let depth = 0;
  let followsWholeRecord = false;
  let leastIndent = Infinity;
  for (let at = start, indent = text.indent; at < stop; at++, indent = 0) {
    for (; at < stop && isBlank(bytes[at]); at++) indent++;
    if (at === stop || isLineEnd(bytes[at])) continue;
    if (followsWholeRecord && bytes[at] !== Byte.CloseArray && bytes[at] !== Byte.CloseObject) return 0;
    const isCloser = bytes[at] === Byte.CloseObject && (at > start || indent > 0);
    if (isCloser && depth === 0 && indent < leastIndent) found = at + 1;
    // The cut may have taken the first line's indentation.
    const isFirstLine = at === start;
    if (indent === 0 && !isFirstLine) return found;
    if (!isFirstLine) leastIndent = Math.min(leastIndent, indent);

    let last = 0;
    for (let isInString = false; at < stop && !isLineEnd(bytes[at]); at++) {
      const byte = bytes[at];
      if (byte === Byte.Quote && bytes[at - 1] !== Byte.Backslash) isInString = !isInString;
      else if (!isInString && isOpener(byte)) depth++;
      else if (!isInString && (byte === Byte.CloseObject || byte === Byte.CloseArray)) depth = Math.max(0, depth - 1);
      if (!isBlank(byte)) last = byte;
    }
    // A line that may be a whole record gets little or no waiting, which would hold up a live stream.
    if (isFirstLine && at < stop && indent === 0 && depth === 0) return 0;
    followsWholeRecord = isFirstLine && last === Byte.CloseObject && found === 0;
  }
  return isAll ? found : undefined;
}
