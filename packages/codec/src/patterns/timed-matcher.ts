import { DefinitionError, quote } from '@rowcast/core';

/** Runs JavaScript's own engine, and stops it after a second on one text. */
export async function timedMatcher(expression: RegExp, name: string): Promise<(text: string) => boolean> {
  // Only a script's timeout can interrupt a match. The pattern and the text reach the script as values.
  const { createContext, Script } = await import('node:vm');
  const script = new Script('text.search(expression) >= 0');
  const context = createContext({ expression, text: '' });
  return function matchesInTime(text) {
    context.text = text;
    try {
      return script.runInContext(context, { timeout: 1000 });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      throw new DefinitionError({
        reason: `${name} took more than a second to match ${quote(text, 250)}`,
        fix: 'Write it without backreferences, lookarounds and counts above 1000, and it is matched in linear time.',
      });
    }
  };
}
