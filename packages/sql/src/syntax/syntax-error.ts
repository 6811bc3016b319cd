import { type DefinitionError, type ErrorDetails, quote } from '@rowcast/core';
import { nearest } from '@rowcast/core/internal';
import { showableFrom } from './excerpt.js';
import { errorAt, type Span } from './span.js';
import { isBlank, tokensOf } from './tokens.js';
import { unsupportedFeature, unsupportedForm } from './unsupported.js';

type Problem = Pick<ErrorDetails, 'reason' | 'fix'>;

const typographicQuote = /[\u2018-\u201f]/;
const straightQuotes = "Use straight quotes: 'text' for a string, `name` for a name.";

const codePointOf = (text: string): string => `U+${text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
const describeCharacter = (char: string): string => `${char} (${codePointOf(char)})`;

function typographicQuoteError({ source }: Span, offset: number): DefinitionError {
  const reason = `${describeCharacter(source.text[offset])} is a typographic quote, as word processors write them`;
  return errorAt({ source, offset }, { reason, fix: straightQuotes });
}

/** Finds a typographic quote that was meant to end a string, which then ran on to the next straight one. */
function runawayString({ source: { text }, offset }: Span): number | undefined {
  const last = [...tokensOf(text.slice(0, offset))].findLast((token) => !isBlank(token));
  const [unclosed] = text[offset] === "'" && isUnclosed(text.slice(offset)) ? tokensOf(text.slice(offset)) : [];
  const suspect = unclosed ? { ...unclosed, offset } : last;
  if (suspect?.kind !== 'string') return undefined;
  const index = suspect.text.search(/[\u2018-\u201f]\s*(?:[,;=)]|$)/);
  return index < 0 ? undefined : suspect.offset + index;
}

function isUnclosed(rest: string): boolean {
  if (rest.startsWith('/*')) return !rest.includes('*/', 2);
  const [{ text }] = tokensOf(rest);
  return /^['`]/.test(text) && text.split(text[0]).length % 2 === 0;
}

/** Explains characters that are wrong wherever they stand. */
export function characterError(at: Span): DefinitionError | undefined {
  const rest = at.source.text.slice(at.offset);
  if (typographicQuote.test(rest.charAt(0))) return typographicQuoteError(at, at.offset);
  const runaway = runawayString(at);
  if (runaway !== undefined) return typographicQuoteError(at, runaway);
  if (rest === '') return undefined;
  if (isUnclosed(rest)) {
    const what = { "'": 'string', '`': 'name in backticks' }[rest[0]] ?? 'comment';
    return errorAt(at, { reason: `the ${what} that starts here is never closed` });
  }
  if (rest[0] === '"')
    return errorAt(at, { reason: 'double quotes have no meaning in Flink SQL', fix: straightQuotes });
  if (/^[\uff08\uff09\uff0c\uff1b\uff1d]/.test(rest)) {
    const reason = `${describeCharacter(rest[0])} is a full-width character`;
    return errorAt(at, { reason, fix: `Write ${quote(rest[0].normalize('NFKC'))}.` });
  }
  if (/^[\p{Cf}\p{Cc}]/u.test(rest)) {
    return errorAt(at, { reason: `an invisible character (${codePointOf(rest)}) stands here`, fix: 'Delete it.' });
  }
  return undefined;
}

function expectation({ source: { text }, offset }: Span, expected: readonly string[]): Problem {
  const [next] = tokensOf(showableFrom(text, offset));
  const found = offset === text.length ? ', but the text ends' : next ? `, but found ${quote(next.text)}` : '';
  const wanted = expected.includes('an expression') ? ['an expression'] : expected;
  const list =
    wanted.length > 1 ? `${wanted.slice(0, -1).join(', ')} or ${wanted.at(-1)}` : (wanted[0] ?? 'something else');
  const reason = `expected ${list}${found}`;
  if (text.startsWith('/*+', offset)) return { reason, fix: "An OPTIONS hint stands right after a table's name." };
  if (expected.includes('an expression') && /^(?:FROM|WHERE|AS|AND|OR|WHEN|THEN|ELSE)$/i.test(next?.text ?? '')) {
    return { reason, fix: 'If that is the name of a column, put it in backticks.' };
  }
  if (expected.includes('";"') && /^(?:CREATE|INSERT|SELECT)$/i.test(next?.text ?? '')) {
    return { reason: `expected ";"${found}`, fix: 'End each statement with a semicolon.' };
  }
  const keywords = expected.filter((token) => /^[A-Z_]{4,}$/.test(token));
  const keyword = next?.kind === 'word' ? nearest(next.text, keywords) : undefined;
  return { reason, fix: keyword && `Did you mean ${keyword}?` };
}

/** The error for text that does not parse. `expected` describes the tokens that could have stood there. */
export function syntaxError(at: Span, expected: readonly string[]): DefinitionError {
  const rest = at.source.text.slice(at.offset, at.offset + 200);
  const unsupported = unsupportedFeature(rest, expected) ?? unsupportedForm(at.source.text, at.offset);
  return characterError(at) ?? errorAt(at, unsupported ?? expectation(at, expected));
}
