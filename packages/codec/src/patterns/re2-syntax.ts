// The same text often means something else to RE2 than to JavaScript: `.`, `\s`, `[[:alpha:]]`, `\pL`, `\A` and `\Q` all
// do. So a pattern is written anew from its syntax tree, with every character and set spelled out by number.
import type { AST } from '@eslint-community/regexpp';

// Without the `u` flag JavaScript sees an emoji as two characters, and re2js as one. Moving each half of a surrogate
// pair to a code point of its own, in the pattern and in the text, makes them agree.
const [firstSurrogate, lastSurrogate, surrogateShift] = [0xd800, 0xdfff, 0x10000];
const codePointOf = (unit: number): number =>
  unit >= firstSurrogate && unit <= lastSurrogate ? unit + surrogateShift : unit;

const character = (unit: number): string => `\\x{${codePointOf(unit).toString(16)}}`;

/** RE2 refuses a larger count, or reads a very large one as plain text. */
const maxCount = 1000;

let everyUnit: string | undefined;

/** Asks JavaScript which characters a set such as `[^\s-z]` holds, and lists them as ranges. */
function characterSet(source: string): string {
  everyUnit ??= Buffer.from(new Uint16Array(0x10000).map((_, unit) => unit).buffer).toString('utf16le');
  const runs = new RegExp(`${source}+`, 'g');
  const blockStarts = [0, firstSurrogate, lastSurrogate + 1];
  const ranges = blockStarts.flatMap((start, block) =>
    [...everyUnit!.slice(start, blockStarts[block + 1]).matchAll(runs)].map(
      ({ index, 0: run }) => `${character(start + index)}-${character(start + index + run.length - 1)}`,
    ),
  );
  return `[${ranges.join('') || '^\\x{0}-\\x{10ffff}'}]`;
}

/**
 * The pattern in RE2's syntax, for texts that went through `re2Text`. With `backwards` it matches the reversed texts.
 * Throws for what RE2 has no words for.
 */
export function re2Source(pattern: AST.Pattern, backwards: boolean): string {
  function choice(alternatives: readonly AST.Alternative[]): string {
    return alternatives
      .map(({ elements }) => (backwards ? elements.toReversed() : elements).map(element).join(''))
      .join('|');
  }

  function element(node: AST.Element): string {
    if (node.type === 'Character') return character(node.value);
    if (node.type === 'CharacterSet' || node.type === 'CharacterClass') return characterSet(node.raw);
    if (node.type === 'CapturingGroup' || (node.type === 'Group' && !node.modifiers))
      return `(?:${choice(node.alternatives)})`;
    if (node.type === 'Quantifier' && node.min <= maxCount && (node.max <= maxCount || node.max === Infinity)) {
      return `(?:${element(node.element)}){${node.min},${node.max === Infinity ? '' : node.max}}`;
    }
    if (node.type === 'Assertion') {
      if (node.kind === 'word') return node.raw;
      if (node.kind === 'start' || node.kind === 'end') return (node.kind === 'start') !== backwards ? '\\A' : '\\z';
      if (node.kind === (backwards ? 'lookahead' : 'lookbehind'))
        return `(?<${node.negate ? '!' : '='}${choice(node.alternatives)})`;
    }
    throw new Error(`RE2 has nothing like ${node.raw}`);
  }

  return choice(pattern.alternatives);
}

/** The text as a pattern from `re2Source` expects it. */
export function re2Text(text: string, backwards: boolean): string {
  const units = backwards ? text.split('').reverse().join('') : text;
  return units.replace(/[\ud800-\udfff]/g, (half) => String.fromCodePoint(codePointOf(half.charCodeAt(0))));
}
