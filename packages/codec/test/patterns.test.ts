import { describe, expect, test } from 'vitest';
import { linearMatcher } from '../src/patterns/linear-matcher.ts';
import { patternMatcher } from '../src/patterns/pattern-matcher.ts';

const whole = (source) => new RegExp(`^(?:${source})$`);
const longName = 'a'.repeat(200);

describe("a pattern keeps JavaScript's meaning, where RE2 has another", () => {
  test.each([
    ['a.b', 'a-b', 'a\rb'],
    ['a.b', 'a\u0085b', 'a\u2028b'],
    ['..', '😀', 'é'],
    ['😀+', '😀\ude00', '😀😀'],
    ['[^a]', '\ud83d', '😀'],
    ['\\s', '\u00a0', '\u0085'],
    ['[^\\S]', '\v', 'a'],
    ['[[:alpha:]]', 'a]', 'b'],
    ['\\pL', 'pL', 'a'],
    ['\\Aa\\z', 'Aaz', 'a'],
    ['\\Q.\\E', 'QxE', '.'],
    ['\\x{2}', 'xx', '\x02'],
    ['\\u0041\\cJ', 'A\n', 'u0041cJ'],
    ['[^]', '\n', ''],
    ['a[]|b', 'b', 'a'],
    ['[\\b]', '\b', 'b'],
    ['[\\w-.]', '-', ','],
    ['a{,2}', 'a{,2}', 'aa'],
    ['\\1', '\x01', '1'],
    ['(?<year>\\d{4})', '2024', '٢٠٢٤'],
    ['(?!tmp).*', 'orders', 'tmp-orders'],
    ['.*(?<!\\.bak)', 'a.json', 'a.bak'],
  ])('%s matches %j and not %j', async (source, hit, miss) => {
    const matches = await linearMatcher(whole(source));
    expect([matches(hit), matches(miss)]).toEqual([true, false]);
  });
});

test.each(['(\\w+_?)+\\.json', '(a|a)*\\.json', '(?!tmp)(a+)+\\.json', '(?=(a+)+\\.json).*', '(a+)+(?<!b)\\.json'])(
  '%s, which backtracks without end in JavaScript, gives its answer',
  async (source) => {
    const matches = await patternMatcher(whole(source), 'the pattern');
    expect([matches(`${longName}.json`), matches(`${longName}.jso`)]).toEqual([true, false]);
  },
);

describe('a pattern that re2js cannot take', () => {
  test.each([
    [whole('(a|b)-\\1'), 'b-b', 'a-b'],
    [whole('(?!b).*(?<!b)'), 'aba', 'ab'],
    [whole('a{1001}'), 'a'.repeat(1001), 'a'.repeat(1000)],
    [whole('a{0,99999999999999999999999}'), 'aa', 'b'],
    [whole('(a{100}){100}'), 'a'.repeat(10_000), 'a'],
    [/^a/gi, 'A', 'b'],
  ])('%s keeps working', async (expression, hit, miss) => {
    expect(await linearMatcher(expression)).toBeUndefined();
    const matches = await patternMatcher(expression, 'the pattern');
    expect([matches(hit), matches(hit), matches(miss)]).toEqual([true, true, false]);
  });

  test('is stopped at the time limit, and blames no record', async () => {
    const matches = await patternMatcher(whole('(a+)+\\1b'), "'topic-pattern'");
    expect(() => matches(longName)).toThrow(
      expect.objectContaining({
        name: 'DefinitionError',
        reason: `'topic-pattern' took more than a second to match "${longName}"`,
        fix: expect.stringContaining('without backreferences'),
      }),
    );
    expect(matches('aab')).toBe(true);
  });
});
