import { linearMatcher } from './linear-matcher.js';
import { timedMatcher } from './timed-matcher.js';

/**
 * Gives a function that answers as `expression.test` does, but cannot hang the process. JavaScript's own engine
 * backtracks, and needs days to find that `(\w+_?)+\.json` does not match a name of 50 letters.
 *
 * It takes linear time if the expression has no flags and re2js can take it. Otherwise it throws a `DefinitionError`
 * when one text takes more than a second. `name` stands for the pattern in that error, as in `'topic-pattern'`.
 */
export async function patternMatcher(expression: RegExp, name: string): Promise<(text: string) => boolean> {
  return (await linearMatcher(expression)) ?? timedMatcher(expression, name);
}
