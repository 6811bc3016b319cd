import { DefinitionError, type ErrorDetails } from '@rowcast/core';
import { locate } from '@rowcast/core/internal';
import { excerptAt } from './excerpt.js';

export interface SourceText {
  readonly text: string;
  readonly file?: string;
}

/** Where a piece of SQL starts. */
export interface Span {
  readonly source: SourceText;
  readonly offset: number;
}

/** An error with the line, the column and a caret under the text. Without a span it is a plain error. */
export function errorAt(span: Span | undefined, details: Pick<ErrorDetails, 'reason' | 'fix'>): DefinitionError {
  const { reason, fix } = details;
  if (!span) return new DefinitionError({ reason, fix });
  const { source, offset } = span;
  const { line, character } = locate(source.text, offset);
  const place = { file: source.file, line, character };
  return new DefinitionError({ reason, fix, place, excerpt: excerptAt(source.text, offset) });
}
