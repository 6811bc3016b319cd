import type { DefinitionError } from '@rowcast/core';
import { errorAt, type Span } from './span.js';

/** The parser, the compiler and the engine all recurse over an expression, and each must stay within the stack. */
export const maxDepth = 200;

export function tooDeep(at: Span): DefinitionError {
  return errorAt(at, {
    reason: `the expression is nested more than ${maxDepth} levels deep`,
    fix: 'Move a part of it into a computed column.',
  });
}
