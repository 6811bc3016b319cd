import { expect, test } from 'vitest';
import { rowcast } from '../support/command.ts';

const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join();
const wideRow = `ROW<${repeat(100, (index) => `c${index} INT`)}>`;

// A quarter of the heap that the default limits are meant for, with records of a quarter of the size.
test.each([
  ['short arrays', ['--schema', 'v ARRAY<ARRAY<INT>>'], () => `{"v":[${repeat(330_000, () => '[1,2]')}]}`],
  [
    'empty objects and a bad value',
    ['--format', 'custom-lenient-json', '--schema', `v ARRAY<${wideRow}>`],
    () => `{"v":[${repeat(20_000, () => '{}')},1]}`,
  ],
  ['keys that are no columns', ['--schema', 'v INT'], () => `{${repeat(900_000, (index) => `"${index}k":1`)}}`],
  ['ids as keys', [], () => `{${repeat(8000, (index) => `"k${index}":{"a":[1]}`)}}`],
])('a record of %s is read in a small heap', (_, flags, record) => {
  const options = { input: record(), nodeFlags: ['--max-old-space-size=64'] };
  const { status, lines } = rowcast(['decode', ...flags], options);
  expect([status, lines.length]).toEqual([0, 1]);
});
