import { re2Source, re2Text } from './re2-syntax.js';

/** Matches with re2js, or gives undefined for an expression that it cannot take. */
export async function linearMatcher(expression: RegExp): Promise<((text: string) => boolean) | undefined> {
  if (expression.flags !== '') return undefined;
  const [{ RE2JS }, { RegExpParser }] = await Promise.all([import('re2js'), import('@eslint-community/regexpp')]);
  // re2js can look behind but not ahead. With the pattern and the text both reversed, the one becomes the other.
  for (const backwards of [false, true]) {
    try {
      const source = re2Source(new RegExpParser().parsePattern(expression.source), backwards);
      const compiled = RE2JS.compile(source, RE2JS.LOOKBEHINDS);
      return (text) => compiled.test(re2Text(text, backwards));
    } catch {
      // JavaScript has accepted the expression, so whatever is refused here is beyond re2js, not wrong.
    }
  }
  return undefined;
}
