import { DefinitionError, quote } from '@rowcast/core';
import type { CsvOptions } from './options.js';

/** Text with a meaning in the syntax. It is searched for as bytes, before anything is decoded. */
export interface Mark {
  readonly text: string;
  readonly bytes: Buffer;
}

/** How fields are told apart. */
export interface Dialect {
  readonly delimiter: Mark;
  readonly quote?: Mark;
  readonly escape?: Mark;
  readonly comment?: Mark;
  readonly nullLiteral?: Mark;
  readonly trimSpaces?: boolean;
}

/** The delimiters that are detected, the default first. */
export const usualDelimiters = [',', ';', '\t', '|'];

function mark(text: string): Mark {
  return { text, bytes: Buffer.from(text) };
}

function optionalMark(text: string | undefined): Mark | undefined {
  return text === undefined ? undefined : mark(text);
}

/** RFC 4180, in which `field-names` is written whatever the data's own dialect. */
export const standardDialect: Dialect = { delimiter: mark(','), quote: mark('"') };

function refuse(reason: string): never {
  throw new DefinitionError({ reason });
}

/** Throws a DefinitionError for options that contradict each other. */
export function dialectOf(options: CsvOptions, delimiter = options['field-delimiter'] ?? ','): Dialect {
  if (options['disable-quote-character'] && options['quote-character'] !== undefined) {
    refuse(`'quote-character' is set, but 'disable-quote-character' is true`);
  }
  const quoteCharacter = options['disable-quote-character'] ? undefined : (options['quote-character'] ?? '"');
  // Some tools describe the doubling of quotes by naming the quote as the escape character.
  const escape = options['escape-character'] === quoteCharacter ? undefined : options['escape-character'];
  const characters = { 'field-delimiter': delimiter, 'quote-character': quoteCharacter, 'escape-character': escape };
  for (const [key, character] of Object.entries(characters)) {
    if (character === undefined) continue;
    if (/[\n\r]/.test(character)) refuse(`'${key}' cannot be a line end`);
    if (key !== 'field-delimiter' && delimiter.includes(character)) {
      refuse(`'${key}' and 'field-delimiter' both have ${quote(character)}`);
    }
  }
  // Such as `tab` or `0x01`, which would never be found and leave each line as one field.
  if (delimiter.length > 1 && /[\p{L}\p{N}\\]/u.test(delimiter)) {
    refuse(`a 'field-delimiter' of several characters takes no letter, digit or backslash. A tab is written \\t`);
  }
  if (options['array-element-delimiter'] === '') refuse(`'array-element-delimiter' cannot be empty`);
  if (!fitsNullLiteral(options, delimiter) || (quoteCharacter && options['null-literal']?.startsWith(quoteCharacter))) {
    refuse(`'null-literal' cannot hold the delimiter or a line end, or start with a quote`);
  }
  return {
    delimiter: mark(delimiter),
    quote: optionalMark(quoteCharacter),
    escape: optionalMark(escape),
    comment: optionalMark(options['comment-prefix'] || (options['allow-comments'] ? '#' : undefined)),
    nullLiteral: optionalMark(options['null-literal'] || undefined),
    trimSpaces: options['trim-spaces'],
  };
}

function fitsNullLiteral(options: CsvOptions, delimiter: string): boolean {
  return ![...delimiter, '\n', '\r'].some((character) => options['null-literal']?.includes(character));
}

/** The dialects that data may be in: the one that the options give, or one for each usual delimiter. */
export function possibleDialects(options: CsvOptions): Dialect[] {
  if (options['field-delimiter'] !== undefined) return [dialectOf(options)];
  const taken = [options['quote-character'], options['escape-character']];
  return usualDelimiters
    .filter((delimiter) => !taken.includes(delimiter) && fitsNullLiteral(options, delimiter))
    .map((delimiter) => dialectOf(options, delimiter));
}
