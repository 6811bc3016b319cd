import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzParameters } from '../../../test/support/fuzz.ts';
import { linearMatcher } from '../src/patterns/linear-matcher.ts';

const atoms =
  String.raw`a a b b - 😀 . \s \S \w \W \d \n \ud83d [ab] [^a] [] [^] [😀] [\s-a] \b \B ^ $ { ] \z \01`.split(' ');
const counts = ['*', '+', '?', '*?', '{2}', '{0}', '{1,}', '{0,2}'];

const { pattern } = fc.letrec((tie) => ({
  pattern: fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }).map((choices) => choices.join('|')),
  sequence: fc.array(tie('element'), { maxLength: 3 }).map((elements) => elements.join('')),
  element: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...atoms),
    fc.tuple(tie('pattern'), fc.constantFrom(...counts)).map(([inner, count]) => `(${inner})${count}`),
    fc
      .tuple(fc.constantFrom('?:', '?=', '?!', '?<=', '?<!'), tie('pattern'))
      .map(([kind, inner]) => `(${kind}${inner})`),
  ),
}));
const text = fc.string({ unit: fc.constantFrom(...'aaabbb-1 \n\r\u00a0😀', '\ud83d', '\ude00'), maxLength: 5 });

test("re2js answers as JavaScript's own engine does", async () => {
  let compared = 0;
  const property = fc.asyncProperty(
    pattern,
    fc.boolean(),
    fc.array(text, { minLength: 20, maxLength: 20 }),
    async (source, isWhole, texts) => {
      const expression = new RegExp(isWhole ? `^(?:${source})$` : source);
      const matches = await linearMatcher(expression);
      if (!matches) return;
      compared++;
      for (const each of texts)
        expect(matches(each), `${expression} on ${JSON.stringify(each)}`).toBe(expression.test(each));
    },
  );
  await fc.assert(property, fuzzParameters(200));
  expect(compared).toBeGreaterThan(50);
});
