import { DataError, quote } from '@rowcast/core';

/** Splits a pattern at its `%`s, into regular expressions that each match a fixed number of characters. */
function segmentsOf(pattern: string, escape: string | undefined): string[] {
  const segments = [''];
  const characters = Array.from(pattern);
  const literal = (char: string): string => char.replace(/[\\^$.*+?()[\]{}|]/, '\\$&');
  for (let index = 0; index < characters.length; index++) {
    const [char, next] = [characters[index], characters[index + 1]];
    // With no ESCAPE, Flink lets a backslash protect a wildcard, and takes any other backslash as text.
    const escapes = char === (escape ?? '\\') && ['%', '_', escape ?? '%'].includes(next);
    if (char === escape && !escapes) {
      throw new DataError({
        reason: `in the pattern ${quote(pattern)}, ${quote(char)} stands before neither %, _ nor itself`,
      });
    }
    if (escapes) segments[segments.length - 1] += literal(characters[++index]);
    else if (char === '%') segments.push('');
    else segments[segments.length - 1] += char === '_' ? '.' : literal(char);
  }
  return segments;
}

const maxPatternLength = 10_000;

/**
 * Compiles a LIKE pattern. One regular expression would backtrack for hours over `%a%a%a%a%a%b`; taking the first
 * match of each segment in turn gives the same answer.
 */
export function likeMatcher(pattern: string, escape?: string): (text: string) => boolean {
  // The engine cannot compile much longer expressions, and a pattern may come from the data.
  if (pattern.length > maxPatternLength) {
    throw new DataError({ reason: `a LIKE pattern is longer than ${maxPatternLength} characters` });
  }
  const segments = segmentsOf(pattern, escape).map(
    (source, index, { length }) =>
      new RegExp(index === length - 1 ? `${source}$` : source, index === 0 ? 'suy' : 'sug'),
  );
  return function matchesPattern(text) {
    let position = 0;
    for (const segment of segments) {
      segment.lastIndex = position;
      if (!segment.test(text)) return false;
      position = segment.lastIndex;
    }
    return true;
  };
}
