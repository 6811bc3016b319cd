import { parseSchema } from '@rowcast/core';
import { expect, test } from 'vitest';
import { jsonLinesSink } from '../src/output/json-lines.ts';

test.each([
  [false, undefined, '{"kind":1}'],
  [true, '-U', '{"kind":"-U","row":{"kind":1}}'],
  [true, undefined, '{"kind":"+I","row":{"kind":1}}'],
])('with changes %s, a row of the kind %s is the line %s', (hasChanges, kind, line) => {
  expect(String(jsonLinesSink(parseSchema('kind BIGINT'), hasChanges).encode({ kind: 1n }, kind))).toBe(line);
});
