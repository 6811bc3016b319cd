// Shows the line that an error is on. Which options are secret is not known until their factories load, and a missing
// quote turns values into anything at all. So only what is known not to be an option's value is shown: before the
// error that is what the parser accepted, and after it, the text up to wherever a value could begin.
import { isSecretKey, locate } from '@rowcast/core/internal';
import { isBlank, tokensOf } from './tokens.js';

const optionKey = /^'[\w.#-]+'$/;
const mayLeadToValue = /['"\u2018-\u201f=:]|--|\/\*/;
const mayEndQuery = /;|--|\/\*|['"\u2018-\u201f]\s*=|\b(?:CREATE|OPTIONS|SET|WITH\s*\()/i;
const harmlessAmongOptions = /^(?:['"`\u2018-\u201f,;:=()\uff08\uff09\uff0c\uff1b]|(?:CREATE|INSERT|SELECT)(?=\s|$))/i;
const lookAhead = 100;

interface Context {
  /** The text up to the error, with values masked. */
  readonly before: string;
  readonly inOptions: boolean;
  readonly inQuery: boolean;
}

function contextAt(text: string, offset: number): Context {
  let shown = '';
  let statement = '';
  let previous = '';
  let inOptions = false;
  let secretIsNext = false;
  for (const token of tokensOf(text.slice(0, offset))) {
    const upper = token.text.toUpperCase();
    const isKey = optionKey.test(token.text) && /^(?:[(,]|SET)$/.test(previous);
    const isValue = inOptions && !isBlank(token) && !isKey && !/^[(),;=]$|^\*\/$/.test(token.text);
    // A comment may hold options that were switched off.
    if (token.kind === 'comment') shown += token.text.startsWith('--') ? '--' : '/* */';
    else if (isValue || (secretIsNext && token.kind === 'string')) shown += token.kind === 'string' ? "'***'" : '*';
    else shown += token.text;
    if (isBlank(token)) continue;
    statement ||= upper;
    if (statement === 'SET' || (upper === '(' && (previous === 'WITH' || previous === 'OPTIONS'))) inOptions = true;
    if (upper === ';' || upper === '*/') inOptions = false;
    if (upper === ';') statement = '';
    // `'password' = '…'` is hidden in a query too, as it is more likely a misplaced option than a comparison.
    secretIsNext = upper === '=' && optionKey.test(previous) && isSecretKey(previous);
    previous = upper;
  }
  return { before: shown, inOptions, inQuery: statement === 'SELECT' || statement === 'INSERT' };
}

function safePart(rest: string, { inOptions, inQuery }: Context): string {
  const end = inOptions ? 0 : rest.search(inQuery ? mayEndQuery : mayLeadToValue);
  if (end < 0) return rest;
  if (/^;\s*$/.test(rest.slice(end))) return rest;
  return rest.slice(0, end) || ((inOptions ? harmlessAmongOptions : /^(?:[A-Z]+|[^])/i).exec(rest)?.[0] ?? '');
}

const restOfLine = (text: string, offset: number): string =>
  /^[^\r\n]*/.exec(text.slice(offset, offset + lookAhead))![0];

/** As much of the line from `offset` on as is safe to show. */
export function showableFrom(text: string, offset: number): string {
  return safePart(restOfLine(text, offset), contextAt(text, offset));
}

/** The line at `offset`, and a caret below it. */
export function excerptAt(text: string, offset: number): string {
  const context = contextAt(text, offset);
  const rest = restOfLine(text, offset);
  const after = safePart(rest, context);
  return locate(`${context.before}${after}${after === rest ? '' : '…'}`, context.before.length).excerpt;
}
